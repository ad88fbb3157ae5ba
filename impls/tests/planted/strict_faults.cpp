// Clippers that are sound at level standard, and fail when more is demanded.
#include <algorithm>
#include <cmath>

#include "clipcheck/impls/robust.hpp"
#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

R keeps_non_finite(const R& ring, const Input& input) {
  const auto is_nan = [](const P& p) { return std::isnan(p.position[2]); };
  if (std::ranges::any_of(ring, is_nan)) return ring;
  const auto clipped = impls::robust_triangle(ring[0], ring[1], ring[2], input.space);
  return {clipped.begin(), clipped.end()};
}

// Direct3D lets an infinite x, y or z be kept, but not the NaN that a cut makes of it.
R cuts_infinity(const R& ring, const Input& input) {
  const auto is_infinite = [](const P& p) { return std::isinf(p.position[0]); };
  const auto is_lawful = [](const P& p) {
    return std::isfinite(p.position[3]) && !std::isnan(p.position[0]) &&
           !std::isnan(p.position[1]) && !std::isnan(p.position[2]);
  };
  if (std::ranges::any_of(ring, is_infinite) && std::ranges::all_of(ring, is_lawful))
    return cut_by(ring, [](const P& p) { return p.position[3] - p.position[0]; });
  const auto clipped = impls::robust_triangle(ring[0], ring[1], ring[2], input.space);
  return {clipped.begin(), clipped.end()};
}

// Exactly inside, and still far off where the coordinates are huge.
R clamped_after(const R& triangle, const Input& input) {
  R ring = right(triangle, input);
  for (P& p : ring) {
    const float w = std::abs(p.position[3]);
    for (std::size_t k = 0; k < 3; ++k) p.position[k] = std::clamp(p.position[k], -w, w);
  }
  return ring;
}

}  // namespace

std::vector<Specimen> strict_faults() {
  const Clip plain = computing_in<float>(right);
  const Clip in_ring_order = meeting_by(
      [](const P& a, const P& b, float d_a, float d_b) { return lerp(a, b, d_a / (d_a - d_b)); });
  return {
      {"keeps-nan-depth", "rejects-non-finite", "{}", computing_in<float>(keeps_non_finite), true,
       "--level strict"},
      {"makes-nan-of-infinity", "rejects-non-finite", R"({"convention": "d3d"})",
       computing_in<float>(cuts_infinity), false, "--level strict"},
      {"an-ulp-outside", "exactly-inside", "{}", plain, true, "--level strict"},
      {"loses-huge-triangles", "after-divide", "{}", computing_in<float>(clamped_after), true,
       "--level strict"},
      {"pixels-off", "pixel-error", "{}", plain, true, "--max-pixel-error 1"},
      {"cuts-in-ring-order", "no-cracks", "{}", in_ring_order, false, "--watertight"},
  };
}

}  // namespace clipcheck::planted
