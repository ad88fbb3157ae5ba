// Edges that run along a plane, and planes that graze a corner. These are made in the case's own
// coordinates, once it has its planes, so they hold for a slanted plane as for a side of the cube.
#include <algorithm>

#include "clipcheck/oracle/detail/planes.hpp"
#include "generate/draw.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

// The corners of what some planes leave of a ring.
Points corners_within(Points ring, std::span<const HalfSpace> planes) {
  for (const HalfSpace& plane : planes) {
    Points kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec4& next = ring[(i + 1) % ring.size()];
      const double a = dot(plane.normal, ring[i]);
      const double b = dot(plane.normal, next);
      if (a >= 0) kept.push_back(ring[i]);
      if ((a >= 0) != (b >= 0)) kept.push_back(combine(b / (b - a), ring[i], a / (a - b), next));
    }
    ring = std::move(kept);
  }
  return ring;
}

// The corners that a case's last plane may graze: the volume's, or those of what the other planes
// leave of the primitive.
Points corners_to_graze(Draw& draw, const Case& input) {
  Points corners;
  if (space_of(input).has_sides() && draw.one_in(3)) {
    for (unsigned i = 0; i < 8; ++i) {
      const auto side = [i](unsigned axis) { return (i >> axis & 1) != 0 ? 1.0 : -1.0; };
      corners.push_back(placed(draw, input.volume, draw.from_cube(side(0), side(1), side(2), 1)));
    }
  } else {
    for (const Vertex& vertex : input.vertices) corners.push_back(vertex.position);
    const HalfSpaces<double> planes = planes_of(input);
    corners = corners_within(corners, {planes.data(), planes.size() - 1});
  }
  const auto has_no_place = [](const Vec4& p) { return !is_finite(p) || p[3] <= 0; };
  corners.erase(std::remove_if(corners.begin(), corners.end(), has_no_place), corners.end());
  return corners;
}

}  // namespace

// The whole primitive is sheared along one axis, so that a polygon stays flat and a ring valid.
void lay_along_a_plane(Draw& draw, Case& input) {
  const std::size_t n = input.vertices.size();
  if (input.volume.planes.empty()) input.volume.planes = draw.profile->fixed_planes;
  const HalfSpaces<double> planes = planes_of(input);
  const std::size_t own = input.volume.planes.size();
  const Vec4 plane =
      planes[planes.size() - 1 - draw.below(own > 0 && draw.one_in(2) ? own : planes.size())]
          .normal;
  const std::size_t first = draw.below(has_parts(input.primitive) ? n - 1 : n);
  const Vec4 a = input.vertices[first].position;
  const Vec4 b = input.vertices[(first + 1) % n].position;
  const Vec4 edge = combine(1, b, -1, a);
  const std::size_t size = std::min<std::size_t>(dimensions(input.volume.convention), 3);
  const std::size_t axis = main_axis({plane[0], plane[1], size > 2 ? plane[2] : 0, 0});
  if (plane[axis] == 0 || dot(edge, edge) == 0) return;

  // The distances of the edge's ends are to be `gap` and `gap + rise`.
  const double length = std::abs(plane[axis]) * std::sqrt(dot(edge, edge));
  const double rise =
      is_whole(input.scalar) ? plane[axis] * draw.integer(-2, 2) : draw.slight(length);
  const double across = -rise * draw.real(0, 1);
  const double gap = draw.pick(
      {across, across, draw.slight(length), dot(plane, a), dot(plane, a), -dot(plane, a) / 4});
  const bool all_along = size > 2 && draw.one_in(8);
  const bool on_the_screen = Shape(input).is_simplex() && a[3] > 0 && draw.one_in(3);
  for (Vertex& vertex : input.vertices) {
    Vec4& p = vertex.position;
    const double along = dot(combine(1, p, -1, a), edge) / dot(edge, edge);
    const double height = dot(plane, p) - ((1 - along) * dot(plane, a) + along * dot(plane, b));
    const double distance =
        (gap + along * rise) * (on_the_screen ? p[3] / a[3] : 1) + (all_along ? 0 : height);
    p[axis] = 0;
    p[axis] = (distance - dot(plane, p)) / plane[axis] + 0.0;
  }
}

Points past_a_corner(Draw& draw) {
  Points points = through_corner(draw);
  const double miss = draw.slight(1);
  const Vec4 way = draw.point(1);
  for (Vec4& p : points) p = combine(1, p, miss, way);
  return points;
}

// Slides the last user plane along its normal until it nearly meets a corner. Mostly it then cuts
// off a tip, or leaves only a tip.
void graze_a_corner(Draw& draw, Case& input) {
  if (input.volume.planes.empty() || !draw.profile->fixed_planes.empty()) return;
  Vec4& plane = input.volume.planes.back();
  std::vector<double> heights;
  for (const Vec4& p : corners_to_graze(draw, input))
    heights.push_back(dot({plane[0], plane[1], plane[2], 0}, p) / p[3]);
  if (heights.empty()) return;
  const auto [low, high] = std::ranges::minmax(heights);
  const double height = draw.pick({low, low, low, high, draw.pick(heights), draw.pick(heights)});
  plane[3] = draw.slight(high - low) - height;
}

}  // namespace clipcheck::detail
