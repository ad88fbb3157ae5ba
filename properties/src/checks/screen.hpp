// The answer as it is seen: after the divide by w.
#pragma once

#include "checks/trial.hpp"

namespace clipcheck::detail {

/// The k of level strict, in units of u after the divide.
constexpr double strict_tolerance = 8;

/// Whether level strict demands that something be kept, however large the coordinates.
bool has_inner_part_after_divide(const Trial& trial);

/// The greatest distance in pixels from a corner of the answer or of the exact answer to the other.
/// If one is empty, it is the other's width. Nothing for what is seen edge-on or is concave.
std::optional<double> pixel_error(const Trial& trial);

}  // namespace clipcheck::detail
