// Cyrus and Beck, "Generalized two- and three-dimensional clipping" (1978).
#pragma once

#include <algorithm>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {

/// Cuts the segment from a to b, in place, to any convex volume, given as a range of inward planes.
/// Returns false if nothing is left.
template <class T, std::size_t A, std::size_t D, class Planes>
constexpr bool cyrus_beck(Vertex<T, A, D>& a, Vertex<T, A, D>& b, const Planes& planes) {
  T t_in = 0;
  T t_out = 1;
  for (const Plane<T>& plane : planes) {
    // A plane that both ends are inside is passed over, so that such ends keep their bits.
    const T d_a = boundary(plane, a.position);
    if (d_a >= 0 && boundary(plane, b.position) >= 0) continue;

    T approach = 0;  // the normal times the direction
    for (std::size_t i = 0; i < D; ++i) approach += plane[i] * (b.position[i] - a.position[i]);
    if (d_a < 0 && approach <= 0) return false;
    if (approach > 0) t_in = std::max(t_in, -d_a / approach);
    if (approach < 0) t_out = std::min(t_out, -d_a / approach);
    if (t_in > t_out) return false;
  }
  const Vertex<T, A, D> start = a;
  if (t_in > 0) a = lerp(start, b, t_in);
  if (t_out < 1) b = lerp(start, b, t_out);
  return true;
}

}  // namespace clipcheck::impls
