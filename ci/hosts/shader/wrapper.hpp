// Wraps the user's function in a compute shader.
#pragma once

#include "call_plan.hpp"

namespace clipcheck::shader {

/// Keeps the code that the calls use, turns its uniforms into plain variables, and limits its
/// loops. It adds a `main` that writes a Reply at binding 1 for each Question at binding 0.
Source wrap(const Source& source, const Outline& outline, const CallPlan& plan);

}  // namespace clipcheck::shader
