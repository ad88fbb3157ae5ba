// The families of solids. Each says where a solid goes on its stage, and how large it is.
#include "generate/solids/moves.hpp"
#include "generate/solids/stage.hpp"
#include "geometry/patch.hpp"
#include "model/solid.hpp"

namespace clipcheck::detail {
namespace {

// A cube, or a box whose sides differ by up to 16 times.
std::array<double, 3> proportions(Draw& draw, double size) {
  if (draw.one_in(4)) return {size, size, size};
  return {size * draw.any_size(-3, 0), size * draw.any_size(-3, 0), size * draw.any_size(-3, 0)};
}

// Mostly in view, and otherwise before the near plane, behind the eye or past the far plane.
double distance_about(const Stage& stage) {
  Draw& draw = stage.draw;
  const double in_view = stage.any_distance();
  if (!draw.one_in(4)) return in_view;
  const double depth = in_view - stage.near_plane();
  const double end = stage.far_plane().value_or(in_view);
  return draw.pick({stage.near_plane() - depth, stage.near_plane() - stage.unit() * draw.real(0, 1),
                    end + depth, end + (end - stage.near_plane()) * draw.real(0, 2)});
}

// A gap of any size, from under an ulp up to the size of the solid.
double any_gap(Draw& draw, double size) {
  return draw.one_in(2) ? draw.slight(size) : draw.either_sign(size * draw.any_size(-7, -1));
}

// A point on the frustum, where `count` of its planes meet.
Vec4 point_on_frustum(const Stage& stage, std::size_t count, double& distance) {
  Draw& draw = stage.draw;
  std::array seen{draw.real(-1, 1), draw.real(-1, 1)};
  distance = stage.any_distance();
  for (std::size_t first = draw.below(3), i = 0; i < count; ++i) {
    const std::size_t axis = (first + i) % 3;
    if (axis < 2) {
      seen[axis] = draw.sign();
    } else {
      distance =
          draw.one_in(2) ? stage.near_plane() : stage.far_plane().value_or(stage.near_plane());
    }
  }
  return stage.at(seen[0], seen[1], distance);
}

// The planes of the volume, with those that are nearest to a point first.
std::vector<Vec4> planes_by_distance(const Case& input, const Vec4& point) {
  std::vector<Vec4> planes = planes_in_world(input);
  std::ranges::stable_sort(planes, {},
                           [&](const Vec4& plane) { return std::abs(dot(plane, point)); });
  return planes;
}

}  // namespace

void place_anywhere(Stage& stage) {
  Draw& draw = stage.draw;
  const double distance = distance_about(stage);
  const Vec4 centre = stage.anywhere(draw.pick({1.0, 1.5, 3.0}), distance);
  stage.set_solid(centre, proportions(draw, stage.width_at(distance) * draw.any_size(-5, 0)));
}

void place_at_the_eye(Stage& stage) {
  Draw& draw = stage.draw;
  const double size = stage.unit() * draw.any_size(-2, 6);
  const double aside = size * draw.pick({0.0, 0.5, 1.5, 1.5});
  const Vec4 centre =
      stage.from_eye({aside * draw.real(-1, 1), aside * draw.real(-1, 1), size * draw.real(-1, 1)});
  std::array half = proportions(draw, size);
  if (draw.one_in(2)) half[draw.below(3)] = 2 * size;
  stage.set_solid(centre, half);
}

// Each side of the box is either narrow or far longer than the view is wide. That gives beams,
// walls and rooms.
void place_across(Stage& stage) {
  Draw& draw = stage.draw;
  const double distance = stage.any_distance();
  const double width = stage.width_at(distance);
  const double whole = std::max(width, stage.far_plane().value_or(distance) - stage.near_plane());
  const double length = (draw.one_in(3) ? whole : width) * draw.any_size(1, 4);
  std::array half{length, length, length};
  for (std::size_t first = draw.below(3), narrow = draw.below(3); narrow > 0; --narrow)
    half[(first + narrow) % 3] = width * draw.any_size(-5, -1);
  const Vec4 centre = stage.anywhere(draw.pick({1.0, 2.0}), distance);
  stage.set_solid(centre, half);
  // With its centre off the screen, a sphere or a room is in view only by its size.
  const Vec4 direction{draw.real(-1, 1), draw.real(-1, 1), draw.real(-1, 1)};
  const double share = draw.pick({0.0, draw.real(0, 1), draw.real(0.9, 1.1)});
  shift_solid(stage.input, combine(share, centre, -share, farthest_point(stage.input, direction)));
}

void place_on_a_plane(Stage& stage) {
  Draw& draw = stage.draw;
  double distance = 0;
  const Vec4 point = point_on_frustum(stage, 1, distance);
  const double size = stage.width_at(distance) * draw.any_size(-4, 1);
  stage.set_solid(point, proportions(draw, size));
  const std::vector<Vec4> planes = planes_by_distance(stage.input, point);
  if (planes.empty()) return;
  shift_solid(stage.input, combine(1, point, -1, farthest_point(stage.input, planes[0])));
  const double length = length_in_3d(combine(1, point, -1, farthest_point(stage.input)));
  bring_to_plane(stage.input, planes[0], any_gap(draw, length));
}

// The solid comes from a direction between those of the planes, so that none of them has all of it
// outside. The point that touches is a corner of a box, or is along one of its edges.
void place_on_an_edge(Stage& stage) {
  Draw& draw = stage.draw;
  const std::size_t count = draw.pick({2, 2, 3});
  double distance = 0;
  const Vec4 point = point_on_frustum(stage, count, distance);
  stage.set_solid(point, proportions(draw, stage.width_at(distance) * draw.any_size(-3, 3)));
  std::vector<Vec4> planes = planes_by_distance(stage.input, point);
  planes.resize(std::min(planes.size(), count));
  Vec4 inward{};
  for (const Vec4& plane : planes) inward = combine(1, inward, draw.real(0.2, 1), plane);
  Vec4 aside = inward;
  aside[draw.below(3)] *= -1;
  const double share = stage.input.sphere || draw.one_in(3) ? 0 : draw.real(0, 1);
  const Vec4 touching = combine(1 - share, farthest_point(stage.input, inward), share,
                                farthest_point(stage.input, aside));
  const double length = length_in_3d(combine(1, touching, -1, point));
  shift_solid(stage.input,
              combine(1, combine(1, point, -1, touching), any_gap(draw, length), inward));
}

void place_flat(Stage& stage) {
  Draw& draw = stage.draw;
  const double distance = distance_about(stage);
  const double size = stage.width_at(distance) * draw.any_size(-3, 2);
  std::array half = proportions(draw, size);
  for (std::size_t first = draw.below(3), flat = draw.pick({1, 1, 1, 2, 3}); flat > 0; --flat)
    half[(first + flat) % 3] = draw.one_in(3) ? std::abs(draw.slight(size)) : 0;
  stage.set_solid(stage.anywhere(1.5, distance), half);
}

void place_extreme(Stage& stage) {
  Draw& draw = stage.draw;
  const std::size_t kind = draw.below(3);
  const double distance = kind == 0 ? stage.unit() * draw.any_size(8, 22) : distance_about(stage);
  const double width = stage.width_at(distance);
  const Vec4 centre = stage.anywhere(1.5, distance);
  if (kind < 2)
    return stage.set_solid(centre, proportions(draw, width * (kind == 0 ? draw.any_size(-6, -1)
                                                                        : draw.any_size(-20, -6))));
  // A floor or a planet, whose surface passes through the point.
  std::array half = proportions(draw, width * draw.any_size(5, 16));
  const std::size_t axis = draw.below(3);
  if (!stage.input.sphere && draw.one_in(2)) half[axis] = width * draw.any_size(-4, 0);
  stage.set_solid(centre, half);
  Vec4 up{};
  up[axis] = draw.sign();
  const Vec4 outward = stage.input.model ? times_point(*stage.input.model, up) : up;
  shift_solid(stage.input, combine(1, centre, -1, farthest_point(stage.input, outward)));
}

void place_on_a_grid(Stage& stage) {
  Draw& draw = stage.draw;
  const double step = std::ldexp(1, std::ilogb(stage.unit()) - (draw.one_in(3) ? 1 : 0));
  const auto steps = [&](int low, int high) { return step * draw.integer(low, high); };
  const Vec4 corner = stage.from_eye({steps(-5, 4), steps(-5, 4), steps(-3, 10)});
  const auto on_grid = [&](std::size_t k) { return step * std::round(corner[k] / step) + 0.0; };
  const std::array place{on_grid(0), on_grid(1), on_grid(2)};
  Case& input = stage.input;
  if (input.primitive == Primitive::sphere) return void(input.sphere = {place, steps(0, 5)});
  input.box = {{}, {steps(0, 4), steps(0, 4), steps(0, 4)}};
  if (input.primitive == Primitive::oriented_box) {
    const std::array signs{draw.sign(), draw.sign(), draw.sign()};
    input.model = scaling(signs[0], signs[1], signs[2]);
    const std::size_t i = draw.below(3);
    std::swap((*input.model)[i], (*input.model)[draw.below(3)]);
  }
  shift_solid(input, {place[0], place[1], place[2]});
}

}  // namespace clipcheck::detail
