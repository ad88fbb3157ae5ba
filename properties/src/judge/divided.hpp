// Distances after the divide by w, for level strict. They take rationals, as M may be any size.
#pragma once

#include "judge/trial.hpp"

namespace clipcheck::detail {

/// A rounded polygon is not flat to this precision, and whole numbers have their own bound.
inline bool is_held_after_divide(const Trial& trial) {
  return trial.input.vertices.size() <= 3 && trial.input.scalar != Scalar::i32;
}

/// k u, times the size of a window.
inline Rational divided_bound(const Trial& trial, double k) {
  double size = trial.input.volume.convention == Convention::window ? 0x1p-100 : 1;
  for (const double side : trial.input.volume.window) size = std::max(size, std::abs(side));
  return Rational(k) * unit_roundoff(trial.input.scalar) * size;
}

/// Keeps the part where coordinate k over w is within `bound` of a value.
inline void keep_ratio(Region<Rational>& region, const Patch& patch, std::size_t k,
                       const Rational& value, const Rational& bound) {
  for (const int sign : {1, -1}) {
    region.cut(patch.function<Rational>([&](const Vertex& v) {
      return (bound + sign * value) * v.position[3] - Rational(sign * v.position[k]);
    }));
  }
}

/// The part of a region that is seen within `bound` of a point.
inline Region<Rational> seen_near(Region<Rational> region, const Patch& patch,
                                  const Point4<Rational>& p, const Rational& bound) {
  for (std::size_t k = 0; k < 3; ++k) keep_ratio(region, patch, k, p[k] / p[3], bound);
  return region;
}

/// The points of the input that a vertex of the output may stand for. A bridge's end needs none.
inline std::optional<Region<Rational>> origins_of(const Trial& trial, const Vertex& vertex,
                                                  double k) {
  const Patch& patch = trial.source.front();
  const Point4<Rational> p = widen<Rational>(vertex.position);
  const Region<Rational> part =
      seen_near(patch.domain<Rational>(), patch, p, divided_bound(trial, k));
  // Beyond the volume, or on a slanted plane, there is only the bound of level standard.
  const bool loose = trial.by_area || std::ranges::any_of(trial.must_keep, [&](const Wall& wall) {
                       return (wall.rounded || wall.attribute)
                                  ? wall.distance<Wide>(vertex) <= trial.delta() * wall.reach
                                  : wall.distance<Wide>(vertex) < 0;
                     });
  return loose && (part.empty() || !trial.by_area) ? std::nullopt : std::optional(part);
}

}  // namespace clipcheck::detail
