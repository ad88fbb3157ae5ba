// Chains, rings and polygons of up to thousands of vertices, where buffers fill and counts wrap.
#include <algorithm>

#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

// Buffers and chunks mostly hold a power of two, so most lengths are next to one. The time that a
// case takes grows with its length, so the longest are few.
std::size_t long_length(Draw& draw, bool convex) {
  const int bits = draw.pick({3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 8, 9, 10, 10, 11, 12});
  // The triangles of a fan all meet at its hub, so the time to judge them grows with their square.
  // A convex polygon of thousands of vertices has edges of under a pixel.
  const int most_bits = draw.profile->output == Output::triangles ? 8 : convex ? 10 : 12;
  const int power = 1 << (bits > most_bits ? bits - 6 : bits);
  const int more = draw.pick({-1, 0, 1, 2, draw.integer(3, 3 + power / 4)});
  return std::min(static_cast<std::size_t>(power + more), draw.profile->max_vertices);
}

double share_of(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

Outline2d circle(std::size_t size) {
  Outline2d shape;
  for (std::size_t i = 0; i < size; ++i) {
    const auto [s, t] = on_square(4 * share_of(i, size), 1);
    const double radius = std::sqrt(s * s + t * t);
    shape.push_back({s / radius, t / radius});
  }
  return shape;
}

// Zigzag rows that go to and fro, and a way back beside them. The vertices are spread over an area,
// so that the loss of any one of thousands is several pixels wide.
Outline2d serpentine(Draw& draw, std::size_t size) {
  const std::size_t in_rows = size - 2;
  const auto rows = 2 * static_cast<std::size_t>(std::sqrt(static_cast<double>(in_rows)) / 2);
  Outline2d shape;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t length = in_rows * (row + 1) / rows - shape.size();
    for (std::size_t i = 0; i < length; ++i) {
      const double along = share_of(row % 2 == 0 ? i : length - 1 - i, length - 1);
      const double aside = (i % 2 == 0 ? 1 : -1) * draw.real(0.4, 0.8);
      shape.push_back(
          {1.9 * along - 0.9, share_of(2 * row + 1, rows) + aside / static_cast<double>(rows) - 1});
    }
  }
  shape.insert(shape.end(), {{-1, 1}, {-1, -1}});
  return shape;
}

// Every edge goes in or out, so a chain leaves half as many runs as it has vertices.
Outline2d saw(Draw& draw, std::size_t size) {
  Outline2d shape;
  for (std::size_t i = 0; i < size; ++i)
    shape.push_back(
        on_square(4 * share_of(i, size), i % 2 == 0 ? draw.real(0.5, 0.6) : draw.real(1.5, 2)));
  return shape;
}

// The middle of the shape and its two axes. The shape is about as large as the volume.
Points axes_of_shape(Draw& draw) {
  const double radius = draw.pick({0.6, 1.0, 1.1, 1.3});
  const Vec4 turn{0, 0, draw.one_in(2) ? 0 : draw.real(-1, 1), 1};
  const Vec4 middle{draw.real(-0.1, 0.1), draw.real(-0.1, 0.1), draw.real(-0.5, 0.5), 0};
  Points axes;
  for (const Vec4& axis : {Vec4{}, Vec4{1, 0, 0, 0}, Vec4{0, 1, 0, 0}}) {
    const Vec4 p = combine(1, middle, radius, turned(axis, turn));
    const std::array r{p[2] + draw.real(-0.4, 0.4), draw.real(0.9, 1.1)};
    axes.push_back(placed(draw, *draw.volume, draw.from_cube(p[0], p[1], r[0], r[1])));
  }
  return axes;
}

}  // namespace

Points long_shape(Draw& draw) {
  // Most windows of whole numbers have too few points for so many vertices.
  if (draw.convention == Convention::window && is_whole(draw.scalar) && draw.is_own_volume) {
    const double side = std::min(4096.0, std::ceil(most_whole(draw.scalar, *draw.profile) / 4));
    draw.volume->window = {0, 0, side, side};
  }
  const bool must_be_convex = draw.primitive == Primitive::polygon && !draw.profile->concave;
  const std::size_t size = long_length(draw, must_be_convex);
  // Past this, the vertices of a circle or a saw are too close for the loss of one to be seen. And
  // the judge is slow on a ring that the window parts into many pieces.
  const bool may_be_any = size < (draw.primitive == Primitive::polyline ? 700 : 300);
  Outline2d shape = must_be_convex || (may_be_any && draw.one_in(8)) ? circle(size)
                    : may_be_any && draw.one_in(3)                   ? saw(draw, size)
                                                                     : serpentine(draw, size);
  if (draw.one_in(2)) std::ranges::reverse(shape);
  const Points axes = axes_of_shape(draw);
  draw.placing.done = true;
  return in_plane(shape, axes);
}

}  // namespace clipcheck::detail
