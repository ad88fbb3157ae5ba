// Distances after the divide by w, for level strict.
#pragma once

#include "judge/trial.hpp"

namespace clipcheck::detail {

inline bool is_slanted(const ContractPlane& plane) { return plane.rounded || plane.attribute; }

/// A property's check from a definition that takes k u in any number type. Floating point can pass
/// an f32 answer whose w are not small beside M, and all else takes rationals. A rounded polygon is
/// not flat to this precision, and whole numbers have their own bound.
template <class Definition>
constexpr auto after_the_divide(Definition /*definition*/) {
  return [](const Trial& trial, Arithmetic /*any*/, double k) -> bool {
    const Case& input = trial.input;
    if (input.vertices.size() > 3 || has_parts(input.primitive) || is_whole(input.scalar))
      return true;
    const double share = k * unit_roundoff(input.scalar);
    const bool tame = input.scalar == Scalar::f32 && dimensions(input.volume.convention) == 4 &&
                      !trial.meets_apex();
    return (tame && Definition{}(trial, Wide{share})) || Definition{}(trial, Rational(share));
  };
}

/// What a share of the volume comes to: itself, but for a window, or for space that has no size.
template <class N>
N divided_bound(const Trial& trial, const N& share) {
  double size = trial.input.volume.convention == Convention::window ? 0x1p-100 : 1;
  for (const double side : trial.input.volume.window) size = std::max(size, std::abs(side));
  if (trial.input.volume.convention >= Convention::planes) size = largest_coordinate(trial.input);
  return share * N(size);
}

/// Keeps the part where coordinate k over w is within `bound` of a value.
template <class N>
void keep_ratio(Region<N>& region, const Patch& patch, std::size_t k, const N& value,
                const N& bound) {
  for (const int sign : {1, -1}) {
    region.cut(patch.function<N>([&](const Vertex& v) {
      return (bound + sign * value) * N(v.position[3]) - N(sign * v.position[k]);
    }));
  }
}

/// The part of a patch that is seen within `bound` of a point.
template <class N>
Region<N> seen_near(const Patch& patch, const Point4<N>& p, const N& bound) {
  Region<N> region = patch.domain<N>();
  for (std::size_t k = 0; k < 3; ++k) keep_ratio<N>(region, patch, k, p[k] / p[3], bound);
  return region;
}

/// The points of the input that a vertex of the output may stand for. It needs none if it is a
/// bridge's end, beyond the volume or on a slanted plane: there the bound is level standard's.
template <class N>
std::optional<Region<N>> origins_of(const Trial& trial, const Vertex& vertex, const N& share) {
  const auto is_past = [&](const ContractPlane& plane) {
    return plane.distance<Wide>(vertex) < (is_slanted(plane) ? trial.delta() * plane.reach : 0);
  };
  if (vertex.position[3] <= 0 || std::ranges::any_of(trial.must_keep, is_past)) return std::nullopt;
  Region<N> part =
      seen_near(trial.source.front(), widen<N>(vertex.position), divided_bound(trial, share));
  return trial.by_area && part.empty() ? std::nullopt : std::optional(std::move(part));
}

}  // namespace clipcheck::detail
