// Polygons in the plane of a family's triangle (a, b, c), as points a + s (b - a) + t (c - a).
#include <algorithm>

#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

double quarters(Draw& draw, int low, int high) { return draw.integer(low, high) / 4.0; }

Outline2d star(Draw& draw, std::size_t size) {
  const int turns = draw.one_in(4) ? 2 : 1;
  const int innermost = draw.pick({1, 3, 4, 5});
  Outline2d shape;
  for (std::size_t i = 0; i < size; ++i) {
    shape.push_back(on_square(4.0 * turns * static_cast<double>(i) / static_cast<double>(size),
                              quarters(draw, innermost, 10)));
  }
  return shape;
}

Outline2d comb(Draw& draw, std::size_t size) {
  Outline2d shape{{2, -2}, {-2, -2}};
  for (std::size_t i = 2; i < size; ++i) {
    shape.push_back({4 * static_cast<double>(i - 2) / static_cast<double>(size - 3) - 2,
                     i % 2 == 0 ? quarters(draw, -4, 8) : quarters(draw, -7, -3)});
  }
  return shape;
}

// A band round some sides of the square of radius 1, which it may touch, cross or miss.
Outline2d horseshoe(Draw& draw) {
  const int first = draw.integer(0, 7);
  const int last = first + draw.integer(2, 9);
  const double inner = quarters(draw, 3, 6);
  Outline2d shape;
  for (int i = first; i <= last; ++i) shape.push_back(on_square(i / 2.0, 2));
  for (int i = last; i >= first; --i) shape.push_back(on_square(i / 2.0, inner));
  return shape;
}

Outline2d scribble(Draw& draw) {
  Outline2d shape(4 + draw.below(8));
  for (auto& point : shape) point = {quarters(draw, -8, 8), quarters(draw, -8, 8)};
  return shape;
}

}  // namespace

Points in_plane(const Outline2d& shape, const Points& triangle) {
  Points points;
  points.reserve(shape.size());
  for (const auto& [s, t] : shape) {
    points.push_back(combine(1, combine(1 - s - t, triangle[0], s, triangle[1]), t, triangle[2]));
  }
  return points;
}

std::array<double, 2> on_square(double turn, double radius) {
  const double along = (2 * (turn - std::floor(turn)) - 1) * radius;
  const std::array<std::array<double, 2>, 4> sides{
      {{radius, along}, {-along, radius}, {-radius, -along}, {along, -radius}}};
  return sides.at(static_cast<std::size_t>(turn) % 4);
}

Points convex_around(Draw& draw, const Points& triangle) {
  const Outline2d ring{{0, 0}, {0.5, -0.25}, {1, 0}, {1.25, 0.5},
                       {1, 1}, {0.5, 1.25},  {0, 1}, {-0.25, 0.5}};
  Outline2d shape;
  while (shape.size() < 4) {
    shape.clear();
    std::ranges::copy_if(ring, std::back_inserter(shape),
                         [&](const auto&) { return !draw.one_in(3); });
  }
  return in_plane(shape, triangle);
}

Points concave_around(Draw& draw, const Points& triangle) {
  std::size_t size = 5 + draw.below(12);
  if (draw.one_in(40)) size = draw.one_in(25) ? 10000 : 17 + draw.below(300);
  const std::size_t kind = draw.below(size > 16 ? 2 : 4);
  Outline2d shape = kind == 0   ? star(draw, size)
                    : kind == 1 ? comb(draw, size)
                    : kind == 2 ? horseshoe(draw)
                                : scribble(draw);
  if (draw.one_in(2)) std::ranges::reverse(shape);
  return in_plane(shape, triangle);
}

}  // namespace clipcheck::detail
