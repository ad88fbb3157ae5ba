// Cohen-Sutherland line clipping, with one outcode bit a plane.
#pragma once

#include <bit>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {

/// Cuts the segment from a to b to the volume, in place. Returns false if nothing is left.
template <class V, class Volume = ClipSpace>
constexpr bool cohen_sutherland(V& a, V& b, const Volume& volume = {}) {
  // Rounding can leave a new end just outside the plane that made it, and the textbook loop then
  // never ends. Here a plane that has been cut is not looked at again.
  for (unsigned done = 0;;) {
    const unsigned code_a = outcode(volume, a.position) & ~done;
    const unsigned code_b = outcode(volume, b.position) & ~done;
    if ((code_a | code_b) == 0) return true;
    if ((code_a & code_b) != 0) return false;

    V& outside = code_a != 0 ? a : b;
    const V& inside = code_a != 0 ? b : a;
    const auto plane = static_cast<std::size_t>(std::countr_zero(code_a != 0 ? code_a : code_b));
    const auto d_in = volume.boundary(plane, inside.position);
    const auto d_out = volume.boundary(plane, outside.position);
    outside = lerp(inside, outside, d_in / (d_in - d_out));
    done |= 1U << plane;
  }
}

}  // namespace clipcheck::impls
