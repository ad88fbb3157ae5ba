#include "second_opinion.hpp"

#include <CGAL/Intersections_3/Iso_cuboid_3_Segment_3.h>
#include <CGAL/Intersections_3/Iso_cuboid_3_Triangle_3.h>

#include <algorithm>
#include <map>
#include <span>

#include "clipcheck/oracle/detail/direct3d.hpp"
#include "problem.hpp"
#include "visit_shape.hpp"
#include "winding.hpp"

namespace clipcheck::detail::cgal {
namespace {

using Points = std::vector<Point>;

// Two coordinates in which the points span an area, ordered so that they turn left.
std::optional<std::pair<std::size_t, std::size_t>> chart_of(const Points& points) {
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto flat = [&](std::size_t k) { return Kernel::Point_2(points[k][i], points[k][j]); };
      for (std::size_t a = 1; a < points.size(); ++a) {
        for (std::size_t b = a + 1; b < points.size(); ++b) {
          const auto turn = CGAL::orientation(flat(0), flat(a), flat(b));
          if (turn != CGAL::COLLINEAR)
            return turn == CGAL::LEFT_TURN ? std::pair(i, j) : std::pair(j, i);
        }
      }
    }
  }
  return std::nullopt;
}

// The corners of the hull of points that lie in `primitive`, in the direction that it turns.
Points hull(const Points& points, const Points& primitive) {
  if (points.empty()) return {};
  const auto chart = chart_of(primitive);
  if (!chart) {
    const auto [low, high] = std::ranges::minmax(points);
    return low == high ? Points{low} : Points{low, high};
  }
  std::map<Kernel::Point_2, Point> lifted;
  for (const Point& p : points) lifted[{p[chart->first], p[chart->second]}] = p;
  std::vector<Kernel::Point_2> flat;
  flat.reserve(lifted.size());
  for (const auto& [in_chart, p] : lifted) flat.push_back(in_chart);
  Points corners;
  for (const Kernel::Point_2& p : hull_of(flat)) corners.push_back(lifted.at(p));
  return corners;
}

// The corners of the visible part of a triangle, as points a + s (b - a) + t (c - a).
void add_corners(const std::array<const Corner*, 3>& triangle, const Planes& planes,
                 Points& found) {
  std::vector<Kernel::Line_2> lines{{1, 0, 0}, {0, 1, 0}, {-1, -1, 1}};
  for (const auto& plane : planes) {
    const auto at_a = plane.distance<Number>(*triangle[0]);
    const auto at_b = plane.distance<Number>(*triangle[1]);
    const auto at_c = plane.distance<Number>(*triangle[2]);
    if (at_a < 0 && at_b < 0 && at_c < 0) return;
    if (at_a < 0 || at_b < 0 || at_c < 0) lines.emplace_back(at_b - at_a, at_c - at_a, at_a);
  }
  const Point& a = triangle[0]->position;
  const Point& b = triangle[1]->position;
  const Point& c = triangle[2]->position;
  for (const Kernel::Point_2& st : corners_of_region(std::move(lines))) {
    Point& p = found.emplace_back();
    for (std::size_t k = 0; k < 4; ++k)
      p[k] = a[k] + st.x() * (b[k] - a[k]) + st.y() * (c[k] - a[k]);
  }
}

Points in_parameter_plane(const std::vector<Corner>& ring, const Points& primitive,
                          const Planes& planes) {
  Points found;
  const std::size_t last = ring.size() - 1;
  for (std::size_t i = 1; i == 1 || i < last; ++i) {
    add_corners({ring.data(), &ring[std::min(i, last)], &ring[std::min(i + 1, last)]}, planes,
                found);
  }
  for (const auto& plane : planes) {
    const auto on_plane = [&](const Point& p) { return plane.distance<Number>(Corner{p}) == 0; };
    if (plane.open && std::ranges::all_of(found, on_plane)) return {};
  }
  return hull(found, primitive);
}

Points divided(Points points) {
  for (Point& p : points) p = {p[0] / p[3], p[1] / p[3], p[2] / p[3], 1};
  return points;
}

struct Collect {
  Points& found;
  explicit Collect(Points& points) : found(points) {}
  void operator()(const Kernel::Point_3& p) const { found.push_back({p.x(), p.y(), p.z(), 1}); }
  void operator()(const Kernel::Segment_3& s) const { (*this)(std::vector{s[0], s[1]}); }
  void operator()(const Kernel::Triangle_3& t) const { (*this)(std::vector{t[0], t[1], t[2]}); }
  void operator()(const std::vector<Kernel::Point_3>& ring) const {
    for (const Kernel::Point_3& p : ring) (*this)(p);
  }
};

// The volume after the divide by w, if that is a box with an inside. The range of depth is written
// out again here, so that a mistake in the table of conventions shows.
std::optional<Kernel::Iso_cuboid_3> cuboid_of(const Volume& volume) {
  if (volume.convention == Convention::clip_box) {
    const Vec4& low = volume.corners.at(0);
    const Vec4& high = volume.corners.at(1);
    const Kernel::Iso_cuboid_3 box(low[0], low[1], low[2], high[0], high[1], high[2]);
    return box.is_degenerate() ? std::nullopt : std::optional(box);
  }
  if (!space_of(volume).is_clip_space() || volume.depth_clamp || volume.projective)
    return std::nullopt;
  const bool phigs = volume.convention == Convention::phigs;
  const int low = phigs || volume.convention == Convention::gl ? -1 : 0;
  return Kernel::Iso_cuboid_3(-1, -1, low, 1, 1, phigs ? 0 : 1);
}

Points in_cube(const Points& projected, const Kernel::Iso_cuboid_3& cube) {
  // CGAL refuses degenerate shapes, so each goes in as what it really is.
  std::vector<Kernel::Point_3> p;
  for (const Point& q : hull(projected, projected)) p.emplace_back(q[0], q[1], q[2]);
  Points found;
  const auto collect = [&](const auto& meet) {
    if (meet) visit_shape(Collect(found), *meet);
  };
  if (p.size() == 3) collect(CGAL::intersection(cube, Kernel::Triangle_3(p[0], p[1], p[2])));
  if (p.size() == 2) collect(CGAL::intersection(cube, Kernel::Segment_3(p[0], p[1])));
  if (p.size() == 1 && !cube.has_on_unbounded_side(p[0])) found = {projected[0]};
  return hull(found, projected);
}

bool same_ring(Points a, const Points& b) {
  if (a.size() != b.size()) return false;
  if (!a.empty()) std::rotate(a.begin(), std::ranges::find(a, b.front()), a.end());
  return a == b;
}

Points points_of(std::span<const ExactVertex> piece) {
  Points points;
  for (const ExactVertex& vertex : piece)
    std::ranges::transform(vertex.position, points.emplace_back().begin(), from_rational);
  return points;
}

std::vector<Points> runs_of(const Case& input) {
  const Planes planes = planes_from_given(input);
  const std::vector<Corner> vertices = vertices_from_given(input);
  std::vector<Points> runs;
  for (const std::span<const Corner> chain : split_at(vertices, input.starts)) {
    Points before;
    for (std::size_t i = 0; i == 0 || i + 1 < chain.size(); ++i) {
      const BasicCase<Number> segment{
          .vertices = {chain[i], chain[std::min(i + 1, chain.size() - 1)]}, .roles = input.roles};
      const Points ends{segment.vertices[0].position, segment.vertices[1].position};
      const bool goes_on = !before.empty() && before.back() == ends[0];
      if (goes_on && ends[0] == ends[1]) continue;
      before = is_culled(segment) ? Points{} : in_parameter_plane(segment.vertices, ends, planes);
      if (ends[1] < ends[0]) std::ranges::reverse(before);
      if (before.empty()) continue;
      if (!goes_on) runs.emplace_back();
      runs.back().insert(runs.back().end(), before.begin() + (goes_on ? 1 : 0), before.end());
    }
  }
  return runs;
}

std::string objection_to_piece(const Case& input, const Planes& planes,
                               std::span<const ExactVertex> piece) {
  const std::vector<Corner> vertices = vertices_from_given(input);
  Points primitive;
  primitive.reserve(vertices.size());
  for (const Corner& vertex : vertices) primitive.push_back(vertex.position);
  const Points claimed = points_of(piece);

  if (!same_ring(in_parameter_plane(vertices, primitive, planes), claimed)) {
    return "CGAL finds other corners in the parameter plane";
  }
  if (primitive.size() == 2 && claimed.size() == 2 &&
      (primitive[0] < primitive[1]) != (claimed[0] < claimed[1])) {
    return "CGAL finds the other direction";
  }
  const bool in_front = std::ranges::all_of(primitive, [](const Point& p) { return p[3] > 0; });
  const std::optional<Kernel::Iso_cuboid_3> cube = cuboid_of(input.volume);
  if (in_front && primitive.size() <= 3 && cube && planes.size() == 6) {
    const Points projected = divided(primitive);
    if (in_cube(projected, *cube) != hull(divided(claimed), projected)) {
      return "CGAL finds other corners in the cube";
    }
  }
  return {};
}

std::string objection_to(const Case& input, const ExactAnswer& answer) {
  if (input.primitive == Primitive::rings) return objection_to_rings(input, answer);
  if (input.primitive == Primitive::polyline) {
    const auto claimed = split_at(answer.vertices, answer.starts);
    return std::ranges::equal(runs_of(input), claimed, {}, {}, points_of) ? ""
                                                                          : "CGAL finds other runs";
  }
  if (is_culled(input)) return answer.vertices.empty() ? "" : "the primitive is culled";
  const std::span<const ExactVertex> vertices = answer.vertices;
  Planes planes = planes_from_given(input);
  if (omits_apex(input.volume))
    planes.push_back({.role = PlaneRole::w, .normal = {0, 0, 0, 1}, .open = true});
  std::string why =
      objection_to_piece(input, planes, vertices.first(vertices.size() - answer.mirrored));
  if (!why.empty() || !input.volume.projective) return why;
  return objection_to_piece(input, reversed(planes), vertices.last(answer.mirrored));
}

}  // namespace
}  // namespace clipcheck::detail::cgal

std::string clipcheck::detail::cgal_objection(const Case& input, const ExactAnswer& answer) {
  if (is_solid(input.primitive))
    return cgal_objection_to_summary(input, exact_summary(to_exact(input)));
  return cgal::objection_to(input, answer);
}
