// Finds where a shader asks for floats of 16 bits. It is run with 32 all the same, because the
// judge allows only for the rounding of those, and the user is told so.
#pragma once

#include <optional>

#include "call_plan.hpp"

namespace clipcheck::shader {

struct NarrowUse {
  std::string word;
  Place place;
};

/// A statement such as `precision mediump float`. Call this before preprocessing, since such a
/// statement is often inside an #ifdef GL_ES, whose branch a phone takes and clipcheck does not.
std::optional<NarrowUse> narrow_default(const Source& source);

/// Replaces each type or qualifier of 16 bits with that of 32, and notes it in its line.
void widen_floats(Source& source);

/// The first word that was replaced in the code that the calls use.
std::optional<NarrowUse> first_narrow_use(const Source& source, const Outline& outline,
                                          const CallPlan& plan);

}  // namespace clipcheck::shader
