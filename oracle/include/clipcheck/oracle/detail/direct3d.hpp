// Where section 15.4 of the D3D11.3 specification sets the convention d3d apart from vulkan.
#pragma once

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

/// Whether the point (0, 0, 0, 0) is outside, although no plane in the list says so. Direct3D
/// requires w > 0. Without depth clamp, that is the only point with w = 0 inside the six planes, so
/// it is treated as a special case. A seventh plane would keep every case off the fast path.
template <class Number>
bool omits_apex(const BasicVolume<Number>& volume) {
  return space_of(volume).needs_positive_w && !volume.depth_clamp;
}

/// Whether a clipper may keep a case that is not finite. Direct3D allows an infinite x, y or z, but
/// not a NaN or an infinite w.
inline bool may_keep_infinity(const Case& input) {
  const auto is_lawful = [](const Vertex& v) {
    return std::isfinite(v.position[3]) &&
           std::ranges::none_of(v.position, [](double x) { return std::isnan(x); });
  };
  return space_of(input).may_keep_infinity && !is_finite(input) &&
         std::ranges::all_of(input.vertices, is_lawful);
}

}  // namespace clipcheck::detail
