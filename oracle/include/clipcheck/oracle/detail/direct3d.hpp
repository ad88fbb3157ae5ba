// Where section 15.4 of the D3D11.3 specification sets the convention d3d apart from vulkan.
#pragma once

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

/// Whether w > 0 holds though no plane says so. Without depth clamp the six planes leave just one
/// point with w = 0, the apex, and a seventh would cost every case its fast path.
template <class Number>
bool omits_apex(const BasicVolume<Number>& volume) {
  return space_of(volume).needs_positive_w && !volume.depth_clamp;
}

/// Whether a case that is not finite need not be rejected, since all that it has is an infinite
/// x, y or z.
inline bool may_keep_infinity(const Case& input) {
  const auto is_lawful = [](const Vertex& v) {
    return std::isfinite(v.position[3]) &&
           std::ranges::none_of(v.position, [](double x) { return std::isnan(x); });
  };
  return space_of(input).may_keep_infinity && !is_finite(input) &&
         std::ranges::all_of(input.vertices, is_lawful);
}

}  // namespace clipcheck::detail
