// What the specimens start from.
#pragma once

#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "specimens.hpp"

namespace clipcheck::planted {

using P = Point<float>;
using R = Ring<float>;

inline R right(const R& ring, const Input& input) {
  return impls::sutherland_hodgman(ring, input.space);
}

/// One pass of Sutherland-Hodgman. `meet` takes an edge's two ends and their distances.
template <class T, class Distance, class Meet>
Ring<T> cut_by(const Ring<T>& ring, Distance distance, Meet meet) {
  Ring<T> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point<T>& a = ring[i];
    const Point<T>& b = ring[(i + 1) % ring.size()];
    if (distance(a) >= 0) kept.push_back(a);
    if ((distance(a) >= 0) != (distance(b) >= 0))
      kept.push_back(meet(a, b, distance(a), distance(b)));
  }
  return kept;
}

template <class T, class Distance>
Ring<T> cut_by(const Ring<T>& ring, Distance distance) {
  return cut_by(ring, distance, [](const Point<T>& a, const Point<T>& b, T d_a, T d_b) {
    return lerp(a, b, d_a / (d_a - d_b));
  });
}

/// A clipper that is right but for the new vertex.
inline Clip meeting_by(const std::function<P(const P&, const P&, float, float)>& meet) {
  return computing_in<float>([meet](R ring, const Input& input) {
    for (std::size_t plane = 0; plane < 6; ++plane) {
      ring = cut_by(
          ring, [&](const P& p) { return input.space.boundary(plane, p.position); }, meet);
    }
    return ring;
  });
}

/// An early out that is taken too often.
inline Clip rejecting(const std::function<bool(const R&, const impls::ClipSpace&)>& rejects) {
  return computing_in<float>([rejects](const R& ring, const Input& input) {
    return rejects(ring, input.space) ? R{} : right(ring, input);
  });
}

}  // namespace clipcheck::planted
