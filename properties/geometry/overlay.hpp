// Compares two sets of rings by their winding numbers, at every point that is clear of their edges.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/region.hpp"

namespace clipcheck::detail {

struct Edge {
  Point2<double> a, b;
  bool of_answer = false;
  /// Another edge cancels it, so to cross it leaves the difference of the winding numbers
  /// unchanged.
  bool matched = false;
  bool done = false;  ///< its band does not meet the current cell
};
using Edges = std::vector<Edge>;

/// Appends the edges of a ring. With `leftward`, a ring that turns right is reversed first, so that
/// it counts as one more layer drawn and does not cancel another.
void add_ring(Edges& edges, Few<Point2<double>> ring, bool of_answer, bool leftward = false);

/// The band round an edge is the points within `radius` of it: where all six of these are positive.
template <class N>
std::array<Affine<N>, 6> band_of(const Edge& edge, const N& radius) {
  const auto [left, right] = std::minmax(edge.a[0], edge.b[0]);
  const auto [bottom, top] = std::minmax(edge.a[1], edge.b[1]);
  const Affine<N> across{0, N(edge.a[1]) - N(edge.b[1]), N(edge.b[0]) - N(edge.a[0])};
  const N middle = across({N(edge.a[0]), N(edge.a[1])});
  const N slack = edge.a == edge.b ? N(1) : radius * (magnitude(across.s) + magnitude(across.t));
  return {across + (slack - middle),           -across + (slack + middle),
          Affine<N>{radius - N(left), 1, 0},   Affine<N>{radius + N(right), -1, 0},
          Affine<N>{radius - N(bottom), 0, 1}, Affine<N>{radius + N(top), 0, -1}};
}

/// How often the input, and the answer, wind round a point.
template <class N>
std::array<int, 2> windings_at(const Edges& edges, const Point2<N>& p) {
  std::array<int, 2> windings{};
  for (const Edge& edge : edges) {
    const bool rises = edge.a[1] < edge.b[1];
    const Point2<double>& a = rises ? edge.a : edge.b;
    const Point2<double>& b = rises ? edge.b : edge.a;
    if (N(a[1]) <= p[1] && p[1] < N(b[1]) &&
        (N(b[0]) - N(a[0])) * (p[1] - N(a[1])) > (N(b[1]) - N(a[1])) * (p[0] - N(a[0])))
      windings[edge.of_answer ? 1 : 0] += rises ? 1 : -1;
  }
  return windings;
}

/// Says whether the input's winding number and the answer's are a fault. Equal numbers never are.
using WindingFault = bool (*)(int given, int kept);

/// N is double, Wide or Rational.
template <class N>
struct Overlay {
  std::array<N, 2> radius;  ///< of the bands round the input's edges, and round the answer's
  WindingFault is_fault;

  /// Whether some point has the fault that is inside the planes and outside every band. An edge
  /// that is outside a plane has no band.
  [[nodiscard]] bool finds(Edges edges, std::span<const Affine<N>> planes) const;
};

}  // namespace clipcheck::detail
