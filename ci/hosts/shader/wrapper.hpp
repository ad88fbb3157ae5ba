// Makes a compute shader of the user's function.
#pragma once

#include "call_plan.hpp"

namespace clipcheck::shader {

/// Keeps what the calls reach, turns its uniforms into plain variables, puts its loops on a budget,
/// and adds a `main` that makes a Reply at binding 1 for each Question at binding 0.
Source wrap(const Source& source, const Outline& outline, const CallPlan& plan);

}  // namespace clipcheck::shader
