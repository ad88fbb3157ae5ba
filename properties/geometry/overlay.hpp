// Compares two sets of rings by their winding numbers, at every point that is clear of their edges.
//
// A convex cell is split by the band round one edge, and each piece outside the band is searched in
// turn: Fuchs, Kedem and Naylor's binary space partition. A cell that no band meets has one pair of
// winding numbers throughout, so no point goes unseen. A cell with many edges is first halved along
// an axis, since no edge of a convex ring parts the others, and the tree would be a chain.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/region.hpp"

namespace clipcheck::detail {

struct Edge {
  Point2<double> a, b;
  bool of_answer = false;
  bool matched = false;  ///< another edge cancels it, so the windings' difference does not change
  bool done = false;     ///< it has no band in the cell
};
using Edges = std::vector<Edge>;

/// With `leftward`, a ring that turns right is reversed, so that it adds to the layers drawn.
void add_ring(Edges& edges, Few<Point2<double>> ring, bool of_answer, bool leftward = false);

/// Bends each edge of the input through the ends of an answer's edge that lies within `radius` of
/// it, and marks what then cancels. That leaves a right answer with nothing to split by.
/// With `may_turn`, an answer that mostly runs the other way is reversed first.
void match_edges(Edges& edges, double radius, bool may_turn);

/// A line along an axis that has a fair share of the edges that are not done on each side, and over
/// twice `radius` from it. Nothing if there is none, or if those edges are few.
std::optional<Affine<double>> halving_line(const Edges& edges, double radius);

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

/// Whether two winding numbers, the input's and the answer's, are a fault. Equal ones never are.
using WindingFault = bool (*)(int given, int kept);

template <class N>
struct Overlay {
  std::array<N, 2> radius;  ///< of the bands round the input's edges, and round the answer's
  WindingFault is_fault;

  /// Whether a point inside the planes has the fault. Edges outside a plane have no band.
  [[nodiscard]] bool finds(Edges edges, std::span<const Affine<N>> planes) const {
    double size = 0;
    for (const Edge& edge : edges)
      size = std::max({size, std::abs(edge.a[0]), std::abs(edge.a[1])});
    const N far(size);
    Region<N> cell{{{-far, -far}, {far, -far}, {far, far}, {-far, far}}};
    for (const Affine<N>& plane : planes) cell.cut(plane);
    if (cell.empty()) return false;
    for (const Affine<N>& plane : planes) edges = seen_from(edges, plane, {0, 0});
    match_edges(edges, static_cast<double>(std::min(radius[0], radius[1])), !is_fault(1, -1));
    for (const Affine<N>& plane : planes) edges = seen_from(edges, plane, {0, 0});
    return search(std::move(cell), std::move(edges));
  }

 private:
  // Where f >= 0, a run of edges on the other side winds as its chord does.
  static Edges seen_from(const Edges& edges, const Affine<N>& f, const std::array<N, 2>& margin) {
    const N slope = magnitude(f.s) + magnitude(f.t);
    const std::array<N, 2> limit{-margin[0] * slope, -margin[1] * slope};
    Edges kept;
    kept.reserve(edges.size());
    bool in_run = false;
    for (const Edge& edge : edges) {
      const N& most = limit[edge.of_answer ? 1 : 0];
      const bool beyond =
          f({N(edge.a[0]), N(edge.a[1])}) < most && f({N(edge.b[0]), N(edge.b[1])}) < most;
      if (beyond && in_run && kept.back().b == edge.a && kept.back().of_answer == edge.of_answer) {
        kept.back().b = edge.b;
      } else {
        kept.emplace_back(edge).done |= beyond;
      }
      in_run = beyond && kept.back().a != kept.back().b;
      if (beyond && !in_run) kept.pop_back();
    }
    return kept;
  }

  [[nodiscard]] double widest_radius() const {
    return static_cast<double>(std::max(radius[0], radius[1]));
  }

  static bool reaches(const Region<N>& cell, const Affine<N>& f) {
    return std::ranges::any_of(cell.corners, [&](const Point2<N>& p) { return f(p) > 0; });
  }

  // An edge whose band meets the cell. Starting part of the way round keeps the tree shallow.
  Edge* splitter(const Region<N>& cell, Edges& edges, bool matched) const {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      Edge& edge = edges[(i + edges.size() * 3 / 8) % edges.size()];
      if (edge.done || edge.matched != matched) continue;
      edge.done = true;
      if (std::ranges::all_of(band_of(edge, radius[edge.of_answer ? 1 : 0]),
                              [&](const Affine<N>& side) { return reaches(cell, side); }))
        return &edge;
    }
    return nullptr;
  }

  // Whether the cell is clear of the answer, which then can only have lost something there.
  static bool is_blank(const Region<N>& cell, const Edges& edges) {
    return std::ranges::none_of(edges,
                                [](const Edge& edge) { return edge.of_answer && !edge.done; }) &&
           windings_at(edges, cell.centre())[1] == 0;
  }

  [[nodiscard]] bool search(Region<N> cell, Edges edges) const {
    if (!is_fault(1, 0) && is_blank(cell, edges)) return false;
    Edge* edge = splitter(cell, edges, false);
    if (edge == nullptr) {
      const auto [given, kept] = windings_at(edges, cell.centre());
      if (given == kept) return false;
      edge = splitter(cell, edges, true);
      if (edge == nullptr) return is_fault(given, kept);
    }
    const auto search_where = [&](const Affine<N>& f) {
      if (!reaches(cell, f)) return false;
      Region<N> piece = cell;
      piece.cut(f);
      return search(std::move(piece), seen_from(edges, f, radius));
    };
    if (const std::optional<Affine<double>> line = halving_line(edges, widest_radius())) {
      const Affine<N> f{N(line->c), N(line->s), N(line->t)};
      edge->done = false;
      return search_where(f) || search_where(-f);
    }
    for (const Affine<N>& side : band_of(*edge, radius[edge->of_answer ? 1 : 0])) {
      if (!reaches(cell, -side)) continue;
      if (search_where(-side)) return true;
      cell.cut(side);
    }
    return false;
  }
};

}  // namespace clipcheck::detail
