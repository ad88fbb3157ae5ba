// The clipper of robust.h, for our own vertex type. Its answer is the exact one, correctly rounded.
#pragma once

#include <array>
#include <cstddef>

#include "clipcheck/impls/fixed_ring.hpp"
#include "clipcheck/impls/robust.h"
#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {
namespace detail {

template <class V, std::size_t Attributes>
struct RobustLayout {
  static constexpr clipcheck_span attributes{offsetof(V, attributes), Attributes};
  static constexpr clipcheck_layout value{CLIPCHECK_FLOAT, sizeof(V), offsetof(V, position),
                                          &attributes, 1};
};

constexpr clipcheck_depth robust_depth(const ClipSpace& space) {
  if (space.depth == Depth::zero_to_one) return CLIPCHECK_ZERO_TO_ONE;
  if (space.depth == Depth::minus_one_to_zero) return CLIPCHECK_MINUS_ONE_TO_ZERO;
  return CLIPCHECK_MINUS_ONE_TO_ONE;
}

}  // namespace detail

/// The visible part of a triangle, in the triangle's direction. It does not allocate.
template <std::size_t A>
auto robust_triangle(const Vertex<float, A>& a, const Vertex<float, A>& b,
                     const Vertex<float, A>& c, const ClipSpace& space = {}) {
  FixedRing<Vertex<float, A>, CLIPCHECK_MAX_CORNERS> ring;
  ring.overwrite([&](Vertex<float, A>* out) {
    return clipcheck_robust_triangle(&detail::RobustLayout<Vertex<float, A>, A>::value,
                                     detail::robust_depth(space), &a, &b, &c, out, nullptr);
  });
  return ring;
}

/// Cuts the segment from a to b to the volume, in place. Returns false if nothing is left.
template <std::size_t A>
bool robust_line(Vertex<float, A>& a, Vertex<float, A>& b, const ClipSpace& space = {}) {
  std::array<Vertex<float, A>, 2> ends;
  if (clipcheck_robust_line(&detail::RobustLayout<Vertex<float, A>, A>::value,
                            detail::robust_depth(space), &a, &b, ends.data()) == 0)
    return false;
  a = ends[0];
  b = ends[1];
  return true;
}

}  // namespace clipcheck::impls
