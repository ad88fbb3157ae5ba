// The geometry that the facts of a case are read from: how it lies against the planes of its
// volume.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {

/// A set of planes, with one bit for each role. All user planes share one bit.
using PlaneMask = unsigned;

template <class... Roles>
constexpr PlaneMask mask_of(Roles... roles) {
  return ((1U << static_cast<unsigned>(roles)) | ...);
}

/// For such a case, whatever needs the exact answer is estimated from the vertices. To clip each of
/// them once more would take nearly as long as the run itself, and rings take longest.
inline bool is_too_long_to_clip(const Case& input) {
  return longest_outline(input) > (Shape(input).has_parts() ? 8 : 32);
}

/// Calls visit(from, to) for each edge. A polyline is open, and a ring is closed.
void for_each_edge(const Case& input, const auto& visit) {
  for (const std::span<const Vertex> part : split_at(input.vertices, input.starts)) {
    for (std::size_t i = 1; i < part.size(); ++i) visit(part[i - 1], part[i]);
    if (part.size() > 2 && Shape(input).has_area()) visit(part.back(), part.front());
  }
}

/// How nearly the edges run along the planes. Each size is the least over all edges and planes.
struct Grazing {
  explicit Grazing(const Case& input);

  double slope = HUGE_VAL;  ///< the change of distance along an edge, over the edge's length
  double slope_outside = HUGE_VAL;  ///< the same, among the edges that are wholly outside
  double offset = HUGE_VAL;         ///< the distance of the farther end, over the edge's length
  double difference = HUGE_VAL;     ///< the change of distance, which a clipper divides by
  double crossing_difference = HUGE_VAL;  ///< the same, among the edges that cross
  std::size_t crossings = 0;

 private:
  void add(double d_from, double d_to, double length);
};

/// How a case lies on its clip polygon. The defaults are for any other volume.
struct WindowMeasures {
  explicit WindowMeasures(const Case& input);

  std::size_t sides = 0;
  double window_turn = 0;        ///< positive if the polygon turns left
  double corner_gap = HUGE_VAL;  ///< from a vertex to the nearest corner, over the polygon's size
};

/// Which planes a case is inside, outside or on, and what is left of it. Near and far are as the
/// user calls them.
struct PlaneRelations {
  PlaneRelations(const Case& input, bool reversed_z);

  Few<PlaneMask> outcodes;  ///< for each vertex, the planes that it is outside
  PlaneMask outside = 0, inside = 0, touched = 0;  ///< some vertex is outside, inside or on each
  PlaneMask lain_in = ~0U;                         ///< every vertex is on each of these
  PlaneMask cutting = 0;  ///< each of these cuts away something that the others would leave

  // These describe the visible part.
  Wide least_w = wide_infinity;
  Wide least_z = wide_infinity;
  double breadth = 0;  ///< as a share of the screen or the window
  bool shows_an_edge = false;

 private:
  void add(const Patch& patch, const Case& input);

  HalfSpaces<double> planes_;
  Few<PlaneMask> bits_;  // for each of those planes
};

/// The outline of the exact answer. For a long case, the vertices that are inside stand in for the
/// answer's corners.
Outline outline_for_facts(const Case& input, const PlaneRelations& relations);

/// Twice the signed area on the screen, times the three values of w. For a segment it is a size
/// that is zero if the segment is seen end-on.
Wide size_on_screen(const Case& input);

}  // namespace clipcheck::detail
