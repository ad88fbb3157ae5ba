// The answer as it is seen: after the divide by w.
#pragma once

#include "judge/trial.hpp"

namespace clipcheck::detail {

/// The k of level strict, in units of u after the divide.
constexpr double strict_tolerance = 8;

/// Whether level strict demands that something be kept, however large the coordinates.
bool has_inner_part_after_divide(const Trial& trial);

/// The exact corners over their w, rounded to doubles. Nothing if one of them has w = 0.
std::optional<std::vector<Vertex>> divided_corners(const Case& input, const Outline& outline);

/// The greatest distance in pixels from a corner of the answer or of the exact answer to the other.
/// If one is empty, it is the other's width. Nothing for what is seen edge-on. The input is convex,
/// and `exact` is its sketch if it has one. An error up to `known` may be given as 0.
std::optional<double> pixel_error(const Case& input, const Answer& answer, const Profile& profile,
                                  const Outline& outline, const std::optional<Sketch>& exact,
                                  double known);

}  // namespace clipcheck::detail
