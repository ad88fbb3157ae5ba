#include "second_opinion.hpp"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Intersections_2/Line_2_Line_2.h>
#include <CGAL/Intersections_3/Iso_cuboid_3_Segment_3.h>
#include <CGAL/Intersections_3/Iso_cuboid_3_Triangle_3.h>

#include <algorithm>
#include <map>
#include <span>

#include "clipcheck/oracle/detail/direct3d.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "winding.hpp"

namespace clipcheck::detail {
namespace {

// The rational kernel under Epeck. Laziness would gain nothing, as every result is compared
// exactly.
using Kernel = CGAL::Epeck::Exact_kernel;
using Number = Kernel::FT;
using Point = std::array<Number, 4>;
using Points = std::vector<Point>;

Number from_rational(const Rational& value) { return Number(value.backend().data()); }

Point point_of(const Vertex& vertex) {
  const Vec4& p = vertex.position;
  return {Number(p[0]), Number(p[1]), Number(p[2]), Number(p[3])};
}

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
  // Andrew's monotone chain, since CGAL's own hull is under the GPL.
  std::vector<Kernel::Point_2> extreme;
  const auto add_chain = [&extreme](auto first, auto last) {
    for (const std::size_t start = extreme.size(); first != last; ++first) {
      while (extreme.size() > start + 1 &&
             !CGAL::left_turn(extreme.end()[-2], extreme.back(), first->first))
        extreme.pop_back();
      extreme.push_back(first->first);
    }
    extreme.pop_back();
  };
  if (lifted.size() == 1) return {points.front()};
  add_chain(lifted.begin(), lifted.end());
  add_chain(lifted.rbegin(), lifted.rend());
  Points corners;
  for (const Kernel::Point_2& p : extreme) corners.push_back(lifted.at(p));
  return corners;
}

// Every point a + s (b - a) + t (c - a) where two constraints are tight and none is broken.
void add_basic_solutions(const std::array<const Vertex*, 3>& triangle,
                         const HalfSpaces<double>& planes, Points& found) {
  std::vector<Kernel::Line_2> lines{{1, 0, 0}, {0, 1, 0}, {-1, -1, 1}};
  for (const HalfSpace& plane : planes) {
    const Number at_a = plane.distance<Number>(*triangle[0]);
    const Number at_b = plane.distance<Number>(*triangle[1]);
    const Number at_c = plane.distance<Number>(*triangle[2]);
    if (at_a < 0 && at_b < 0 && at_c < 0) return;
    if (at_a < 0 || at_b < 0 || at_c < 0) lines.emplace_back(at_b - at_a, at_c - at_a, at_a);
  }
  const Point a = point_of(*triangle[0]);
  const Point b = point_of(*triangle[1]);
  const Point c = point_of(*triangle[2]);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto meet = CGAL::intersection(lines[i], lines[j]);
      const auto* st = meet ? boost::get<Kernel::Point_2>(&*meet) : nullptr;
      const auto breaks = [&](const Kernel::Line_2& line) {
        return line.has_on_negative_side(*st);
      };
      if (st == nullptr || std::ranges::any_of(lines, breaks)) continue;
      Point& p = found.emplace_back();
      for (std::size_t k = 0; k < 4; ++k) {
        p[k] = a[k] + st->x() * (b[k] - a[k]) + st->y() * (c[k] - a[k]);
      }
    }
  }
}

Points in_parameter_plane(const std::vector<Vertex>& ring, const Points& primitive,
                          const HalfSpaces<double>& planes) {
  Points found;
  const std::size_t last = ring.size() - 1;
  for (std::size_t i = 1; i == 1 || i < last; ++i) {
    add_basic_solutions({ring.data(), &ring[std::min(i, last)], &ring[std::min(i + 1, last)]},
                        planes, found);
  }
  for (const HalfSpace& plane : planes) {
    const auto on_plane = [&](const Point& p) {
      return plane.distance<Number>(BasicVertex<Number>{p}) == 0;
    };
    if (plane.open && std::ranges::all_of(found, on_plane)) return {};
  }
  return hull(found, primitive);
}

Points divided(Points points) {
  for (Point& p : points) p = {p[0] / p[3], p[1] / p[3], p[2] / p[3], 1};
  return points;
}

struct Collect : boost::static_visitor<> {
  Points& found;
  explicit Collect(Points& points) : found(points) {}
  void operator()(const Kernel::Point_3& p) const { found.push_back({p.x(), p.y(), p.z(), 1}); }
  void operator()(const Kernel::Segment_3& s) const { (*this)(std::vector{s[0], s[1]}); }
  void operator()(const Kernel::Triangle_3& t) const { (*this)(std::vector{t[0], t[1], t[2]}); }
  void operator()(const std::vector<Kernel::Point_3>& ring) const {
    for (const Kernel::Point_3& p : ring) (*this)(p);
  }
};

// The range of depth is written out again here, so that a mistake in the table of conventions
// shows.
Points in_cube(const Points& projected, Convention convention) {
  const bool phigs = convention == Convention::phigs;
  const Kernel::Iso_cuboid_3 cube(-1, -1, phigs || convention == Convention::gl ? -1 : 0, 1, 1,
                                  phigs ? 0 : 1);
  // CGAL refuses degenerate shapes, so each goes in as what it really is.
  std::vector<Kernel::Point_3> p;
  for (const Point& q : hull(projected, projected)) p.emplace_back(q[0], q[1], q[2]);
  Points found;
  const auto collect = [&](const auto& meet) {
    if (meet) boost::apply_visitor(Collect(found), *meet);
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
  const HalfSpaces<double> planes = planes_of(input);
  std::vector<Points> runs;
  for (const std::span<const Vertex> chain : split_at(input.vertices, input.starts)) {
    Points before;
    for (std::size_t i = 0; i == 0 || i + 1 < chain.size(); ++i) {
      const Case segment{.vertices = {chain[i], chain[std::min(i + 1, chain.size() - 1)]},
                         .roles = input.roles};
      const Points ends{point_of(segment.vertices[0]), point_of(segment.vertices[1])};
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

std::string objection_to_piece(const Case& input, const HalfSpaces<double>& planes,
                               std::span<const ExactVertex> piece) {
  Points primitive;
  std::ranges::transform(input.vertices, std::back_inserter(primitive), point_of);
  const Points claimed = points_of(piece);

  if (!same_ring(in_parameter_plane(input.vertices, primitive, planes), claimed)) {
    return "CGAL finds other corners in the parameter plane";
  }
  if (primitive.size() == 2 && claimed.size() == 2 &&
      (primitive[0] < primitive[1]) != (claimed[0] < claimed[1])) {
    return "CGAL finds the other direction";
  }
  const bool in_front = std::ranges::all_of(primitive, [](const Point& p) { return p[3] > 0; });
  const bool is_cube = space_of(input).is_clip_space() && planes.size() == 6 &&
                       !input.volume.depth_clamp && !input.volume.projective;
  if (in_front && primitive.size() <= 3 && is_cube) {
    const Points projected = divided(primitive);
    if (in_cube(projected, input.volume.convention) != hull(divided(claimed), projected)) {
      return "CGAL finds other corners in the cube";
    }
  }
  return {};
}

}  // namespace

std::string cgal_objection(const Case& input, const ExactAnswer& answer) {
  if (input.primitive == Primitive::rings) return objection_to_rings(input, answer);
  if (input.primitive == Primitive::polyline) {
    const auto claimed = split_at(answer.vertices, answer.starts);
    return std::ranges::equal(runs_of(input), claimed, {}, {}, points_of) ? ""
                                                                          : "CGAL finds other runs";
  }
  if (is_culled(input)) return answer.vertices.empty() ? "" : "the primitive is culled";
  const std::span<const ExactVertex> vertices = answer.vertices;
  HalfSpaces<double> planes = planes_of(input);
  if (omits_apex(input.volume))
    planes.push_back({.role = PlaneRole::w, .normal = {0, 0, 0, 1}, .open = true});
  std::string why =
      objection_to_piece(input, planes, vertices.first(vertices.size() - answer.mirrored));
  if (!why.empty() || !input.volume.projective) return why;
  return objection_to_piece(input, reversed(planes), vertices.last(answer.mirrored));
}

}  // namespace clipcheck::detail
