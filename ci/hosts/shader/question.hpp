// Puts a case into the form that a shader is written for, and takes a culler's answer out of it.
#pragma once

#include <array>

#include "records.hpp"
#include "settings.hpp"

namespace clipcheck::shader {

/// Fills the matrix by rows.
void fill_projection(double (&rows)[4][4], const clipcheck_camera& camera, Depth depth,
                     bool left_handed);

/// A shader is written for one handedness. A case of the other is mirrored in z, which is exact.
bool is_mirrored(const clipcheck_case& input, const Settings& settings);

/// The call that takes this case's primitive.
const Call& call_for(const clipcheck_case& input, const CallPlan& plan);

Question question_for(const clipcheck_case& input, const CallPlan& plan, const Settings& settings);

/// The numbers of a culler's answer in clipcheck's own coordinates, or nothing if it culls.
std::optional<std::array<double, 4>> culler_answer(const Reply& reply, const Call& call,
                                                   const Settings& settings);

}  // namespace clipcheck::shader
