// Liang-Barsky line clipping, in the homogeneous form of Blinn's "A trip down the graphics
// pipeline: line clipping" (1991).
#pragma once

#include <algorithm>
#include <optional>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {

/// The part a + t (b - a), t_in <= t <= t_out, of a segment.
template <class T>
struct Interval {
  T t_in = 0;
  T t_out = 1;
};

/// The candidate interval after every plane has narrowed it, or nothing once it is empty.
template <class T, std::size_t D, class Volume>
constexpr std::optional<Interval<T>> visible_interval(const std::array<T, D>& a,
                                                      const std::array<T, D>& b,
                                                      const Volume& volume) {
  Interval<T> candidate;
  for (std::size_t plane = 0; plane < volume.walls(); ++plane) {
    const T d_a = volume.boundary(plane, a);
    const T d_b = volume.boundary(plane, b);
    if (d_a < 0 && d_b < 0) return std::nullopt;
    if (d_a < 0) candidate.t_in = std::max(candidate.t_in, d_a / (d_a - d_b));
    if (d_b < 0) candidate.t_out = std::min(candidate.t_out, d_a / (d_a - d_b));
    if (candidate.t_in > candidate.t_out) return std::nullopt;
  }
  return candidate;
}

/// Cuts the segment from a to b to the volume, in place. Returns false if nothing is left.
template <class V, class Volume = ClipSpace>
constexpr bool liang_barsky(V& a, V& b, const Volume& volume = {}) {
  const auto visible = visible_interval(a.position, b.position, volume);
  if (!visible) return false;
  // An end that is inside keeps its bits: a + 1 (b - a) need not be b.
  const V start = a;
  if (visible->t_in > 0) a = lerp(start, b, visible->t_in);
  if (visible->t_out < 1) b = lerp(start, b, visible->t_out);
  return true;
}

}  // namespace clipcheck::impls
