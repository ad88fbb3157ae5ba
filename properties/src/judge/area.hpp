// Compares a polygon of any shape with its answer by winding numbers, so that bridges do not count.
#pragma once

#include "judge/trial.hpp"

namespace clipcheck::detail {

/// Each fault is proved, in exact arithmetic, at a point that is more than delta = k u M from every
/// edge and wall. An answer may follow the non-zero rule or the even-odd rule.
AreaFaults compare_areas(const Trial& trial, double k);

/// Whether a brief search finds some of the polygon that must be kept.
bool has_area_to_lose(const Trial& trial);

}  // namespace clipcheck::detail
