// Families that meet the planes exactly, or nearly.
#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

Vec4 any_point(Draw& draw, bool dyadic, int spread) {
  return dyadic ? draw.dyadic_point(spread) : draw.point(spread);
}

}  // namespace

Points on_plane(Draw& draw) {
  const bool dyadic = draw.one_in(2);
  const bool exact = draw.one_in(2);
  const std::size_t favourite = draw.below(6);
  Points points = draw.each([&] { return any_point(draw, dyadic, draw.one_in(3) ? 2 : 1); });
  const std::size_t surely = draw.below(draw.count);
  for (std::size_t i = 0; i < draw.count; ++i) {
    for (bool again = i == surely || draw.one_in(3); again; again = draw.one_in(4)) {
      const std::size_t plane = draw.one_in(3) ? favourite : draw.below(6);
      draw.put_on_plane(points[i], plane);
      if (!exact) draw.nudge(points[i], plane / 2);
    }
  }
  return points;
}

// The gap to the plane takes every size from an ulp up, so that some cases fall on each side of any
// epsilon.
Points near_plane(Draw& draw) {
  const std::size_t plane = draw.below(6);
  const double gap = draw.any_size(4 - draw.digits(), -3);
  const bool all = draw.one_in(2);
  bool first = true;
  Points points = draw.each([&] {
    Vec4 p = draw.point(draw.one_in(4) ? 2 : 1);
    if (all || first || draw.one_in(3)) {
      draw.put_on_plane(p, plane);
      p[plane / 2] += p[3] * gap * draw.real(-2, 2);
    }
    first = false;
    return p;
  });
  std::swap(points[0], points[draw.below(draw.count)]);
  return points;
}

Points through_corner(Draw& draw) {
  const bool dyadic = !draw.one_in(4);
  Vec4 target = any_point(draw, dyadic, 1);
  const std::size_t free_axis = draw.below(5);  // 3 and 4 leave none free: a corner, not an edge
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (axis != free_axis) draw.put_on_plane(target, 2 * axis + draw.below(2));
  }
  Points points = draw.each([&] { return any_point(draw, dyadic, draw.one_in(3) ? 2 : 1); });
  Vec4 from = points.front();
  if (draw.count == 3 && draw.one_in(3)) from = combine(0.5, from, 0.5, points[1]);
  const double beyond = draw.count == 1 ? 0 : draw.pick({0.0, 0.25, 0.5, 1.0, 2.0, 6.0});
  points.back() = draw.rounded(combine(1 + beyond, target, -beyond, from));
  if (draw.one_in(4)) draw.nudge(points.back(), draw.below(4));
  std::swap(points.back(), points[draw.below(draw.count)]);
  return points;
}

Points in_plane(Draw& draw) {
  const bool dyadic = draw.one_in(2);
  const bool behind = draw.one_in(4);
  const bool wavering = draw.one_in(8);
  const std::size_t plane = draw.below(6);
  const std::size_t second = draw.one_in(8) ? draw.below(6) : plane;
  const int spread = draw.pick({1, 2, 2, 4});
  return draw.each([&] {
    Vec4 p = any_point(draw, dyadic, spread);
    if (behind && draw.one_in(3)) p[3] = -p[3];
    draw.put_on_plane(p, second);
    draw.put_on_plane(p, plane);
    if (wavering) draw.nudge(p, plane / 2);
    return p;
  });
}

}  // namespace clipcheck::detail
