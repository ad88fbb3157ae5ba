// Pieces of text that quote JSON. They are kept apart so that the text and HTML renderers need not
// include the JSON library, which is slow to compile.
#pragma once

#include <string>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// A number as a case file has it.
std::string number_text(double x);

/// A case's scalar, primitive and volume, such as "f32 triangle in gl, depth_clamp". Anything
/// unusual is named by its key in a case file.
std::string kind_text(const Case& input);

std::string profile_text(const Profile& profile);

}  // namespace clipcheck::detail
