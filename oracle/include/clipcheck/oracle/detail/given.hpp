// The numbers of a case that follow from others: the corners of a rectangle or a box, the product
// of a matrix and a vertex, and the sides of a camera.
//
// What is given is the truth. The oracle runs these templates in rationals. The judge runs them in
// floating point, and counts their rounding in its tolerance.
#pragma once

#include <cmath>
#include <numbers>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

/// Whether a clipper must work out the positions of the vertices for itself.
inline bool has_derived_vertices(const Case& input) {
  return input.matrix || input.rectangle || is_solid(input.primitive);
}

/// Whether the volume's planes are worked out from other numbers, so that doubles cannot hold them.
inline bool has_derived_planes(const Volume& volume) {
  return space_of(volume).has_polygon() || !volume.lens.is_plain();
}

inline bool is_derived(const Case& input) {
  return has_derived_vertices(input) || has_derived_planes(input.volume);
}

/// Leaves a case with just its vertices, in the space of its volume.
template <class N>
void drop_matrix_and_rectangle(BasicCase<N>& input) {
  input.matrix.reset();
  input.world.clear();
  input.rectangle.reset();
  if (input.primitive == Primitive::rectangle)
    input.primitive = primitive_of(input.vertices.size());
}

template <class N>
Point4<N> times_point(const BasicMatrix<N>& matrix, const Point4<N>& p) {
  Point4<N> image{};
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t k = 0; k < 4; ++k) image[i] += matrix[i][k] * p[k];
  }
  return image;
}

/// The plane that keeps a point if `plane` keeps the point's image.
template <class N>
Point4<N> plane_before(const BasicMatrix<N>& matrix, const Point4<N>& plane) {
  Point4<N> before{};
  for (std::size_t k = 0; k < 4; ++k) {
    for (std::size_t i = 0; i < 4; ++i) before[k] += plane[i] * matrix[i][k];
  }
  return before;
}

/// The cosine and the sine of an angle, which are seldom rational. So this takes the tangent t of
/// half the angle to the nearest double, and gives the point of the unit circle that has that t.
/// The rotation is then exact, and only its angle is off, by about one part in 2^53. A multiple of
/// 90 degrees has no error.
template <class N, class ToDouble>
std::array<N, 2> cosine_and_sine(double degrees, ToDouble to_double) {
  // None of these steps rounds.
  double rest = std::fmod(degrees, 360);
  int quarter_turns = 4;
  for (; rest > 45; rest -= 90) ++quarter_turns;
  for (; rest < -45; rest += 90) --quarter_turns;
  const N x = N(rest) * (N(std::numbers::pi) + N(0x1.1a62633145c07p-53)) / N(360);
  // Lambert's continued fraction. Here |x| <= pi / 8, so nine levels give over 64 digits.
  N tail(19);
  for (int odd = 17; odd > 0; odd -= 2) tail = N(odd) - x * x / tail;
  const N t(to_double(x / tail));
  std::array<N, 2> turn{(N(1) - t * t) / (N(1) + t * t), (t + t) / (N(1) + t * t)};
  for (int i = 0; i < quarter_turns % 4; ++i) turn = {N(0) - turn[1], N(turn[0])};
  return turn;
}

/// The corners turn left, from the one with the least x and y before the rotation.
template <class N, class ToDouble>
std::vector<Point4<N>> corners_of(const BasicRectangle<N>& rectangle, ToDouble to_double) {
  const auto [cosine, sine] = cosine_and_sine<N>(to_double(rectangle.angle_degrees), to_double);
  std::vector<Point4<N>> corners;
  for (const auto& [right, up] : {std::array{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}}) {
    const N x = N(right) * rectangle.size[0];
    const N y = N(up) * rectangle.size[1];
    corners.push_back({rectangle.center[0] + (cosine * x - sine * y),
                       rectangle.center[1] + (sine * x + cosine * y), N(0), N(1)});
  }
  return corners;
}

/// The box of a solid, or the cube round its sphere, before any model matrix.
template <class N>
BasicBox<N> box_round(const BasicCase<N>& solid) {
  if (!solid.sphere) return solid.box.value();
  const auto& [c, r] = *solid.sphere;
  return {{c[0] - r, c[1] - r, c[2] - r}, {c[0] + r, c[1] + r, c[2] + r}};
}

/// The corners of that box, in world space.
template <class N>
std::vector<Point4<N>> corners_of_solid(const BasicCase<N>& solid) {
  const BasicBox<N> box = box_round(solid);
  std::vector<Point4<N>> corners(8, {N(0), N(0), N(0), N(1)});
  for (std::size_t i = 0; i < corners.size(); ++i) {
    for (std::size_t k = 0; k < 3; ++k) corners[i][k] = (i >> k & 1) != 0 ? box.max[k] : box.min[k];
    if (solid.model) corners[i] = times_point(*solid.model, corners[i]);
  }
  return corners;
}

/// Sets every number of a case that follows from others. `to_double` rounds an N to the nearest.
template <class N, class ToDouble>
void derive(BasicCase<N>& input, ToDouble to_double) {
  if (input.volume.clip_rectangle)
    input.volume.corners = corners_of(*input.volume.clip_rectangle, to_double);
  const std::vector<Point4<N>> given = is_solid(input.primitive) ? corners_of_solid(input)
                                       : input.rectangle ? corners_of(*input.rectangle, to_double)
                                                         : input.world;
  if (given.empty()) return;
  if (input.matrix) input.world = given;
  input.vertices.resize(given.size());
  for (std::size_t i = 0; i < given.size(); ++i)
    input.vertices[i].position = input.matrix ? times_point(*input.matrix, given[i]) : given[i];
}

/// The x of the left and right sides of a camera's image, and the y of its bottom and top. They are
/// at a distance of 1 from the eye, and may be in either order.
template <class N>
std::array<N, 4> sides_of(const BasicLens<N>& lens) {
  if (lens.pinhole) {
    const auto& [fx, fy, cx, cy, width, height] = *lens.pinhole;
    return {-cx / fx, (width - cx) / fx, (height - cy) / fy, -cy / fy};
  }
  if (!lens.sides) return {-lens.x_slope, lens.x_slope, -lens.y_slope, lens.y_slope};
  std::array<N, 4> sides = *lens.sides;
  for (N& side : sides) side /= lens.orthographic ? N(1) : lens.near_plane;
  return sides;
}

template <class N>
bool has_far_plane(const BasicLens<N>& lens) {
  return lens.orthographic || lens.far_plane != 0;
}

/// Twice the area of a polygon in x and y: positive if it turns left.
template <class N>
N twice_area_of(const std::vector<Point4<N>>& corners) {
  N sum(0);
  for (std::size_t i = 2; i < corners.size(); ++i) {
    const Point4<N>& a = corners[0];
    sum += (corners[i - 1][0] - a[0]) * (corners[i][1] - a[1]) -
           (corners[i - 1][1] - a[1]) * (corners[i][0] - a[0]);
  }
  return sum;
}

}  // namespace clipcheck::detail
