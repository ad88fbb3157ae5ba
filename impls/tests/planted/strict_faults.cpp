// Clippers that are sound at level standard, and fail when more is demanded.
#include <algorithm>
#include <cmath>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

R keeps_non_finite(const R& ring, const Input& input) {
  const auto is_nan = [](const P& p) { return std::isnan(p.position[2]); };
  if (std::ranges::any_of(ring, is_nan)) return ring;
  return robust_clip(ring, input);
}

// Direct3D lets an infinite x, y or z be kept, but not the NaN that a cut makes of it.
R cuts_infinity(const R& ring, const Input& input) {
  const auto is_infinite = [](const P& p) { return std::isinf(p.position[0]); };
  const auto may_be_kept = [](const P& p) {
    return std::isfinite(p.position[3]) && !std::isnan(p.position[0]) &&
           !std::isnan(p.position[1]) && !std::isnan(p.position[2]);
  };
  if (std::ranges::any_of(ring, is_infinite) && std::ranges::all_of(ring, may_be_kept))
    return cut_by(ring, [](const P& p) { return p.position[3] - p.position[0]; });
  return robust_clip(ring, input);
}

// Clamping puts each vertex exactly inside, but with huge coordinates it is still in the wrong
// place.
R clamped_after(const R& triangle, const Input& input) {
  R ring = textbook_clip(triangle, input);
  for (P& p : ring) {
    const float w = std::abs(p.position[3]);
    for (std::size_t k = 0; k < 3; ++k) p.position[k] = std::clamp(p.position[k], -w, w);
  }
  return ring;
}

}  // namespace

std::vector<Specimen> strict_faults() {
  const Clip plain = computing_in<float>(textbook_clip);
  return {
      {"keeps-nan-depth", "rejects-non-finite", "{}", computing_in<float>(keeps_non_finite), true,
       "--level strict"},
      {"makes-nan-of-infinity", "rejects-non-finite", R"({"convention": "d3d"})",
       computing_in<float>(cuts_infinity), false, "--level strict"},
      {"an-ulp-outside", "exactly-inside", "{}", plain, true, "--level strict"},
      {"loses-huge-triangles", "after-divide", "{}", computing_in<float>(clamped_after), true,
       "--level strict"},
      {"pixels-off", "pixel-error", "{}", plain, true, "--max-pixel-error 1"},
      {"cuts-in-ring-order", "no-cracks", "{}", meeting_by(intersection<float>), false,
       "--watertight"},
  };
}

}  // namespace clipcheck::planted
