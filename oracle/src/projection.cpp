#include "clipcheck/oracle/detail/projection.hpp"

#include <stdexcept>

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {
namespace {

// A row of depth is the row of w times the depth at the near plane, plus some multiple of the near
// plane. So to move that plane, or the depth at infinity, changes only that second term.
ExactPoint depth_row(const ExactPoint& w, const Rational& at_near, const Rational& multiple,
                     const ExactPoint& near_plane) {
  ExactPoint row;
  for (std::size_t k = 0; k < 4; ++k) row[k] = at_near * w[k] + multiple * near_plane[k];
  return row;
}

// How far the farthest corner of the far plane is inside a plane, over that corner's w.
Rational deepest_corner(const ExactMatrix& m, const Rational& at_far, const ExactPoint& plane) {
  const ExactPoint in_clip_space = transform_plane(m, plane);
  return abs(in_clip_space[0]) + abs(in_clip_space[1]) + at_far * in_clip_space[2] +
         in_clip_space[3];
}

}  // namespace

std::array<int, 2> depths_at_planes(Convention convention, bool reversed_z) {
  const auto [low, high] = depth_range(convention);
  return space_of(convention).depth_descends() != reversed_z ? std::array{high, low}
                                                             : std::array{low, high};
}

ExactCamera camera_at_origin(const BasicLens<Rational>& lens, bool reversed_z) {
  const bool perspective = !lens.orthographic;
  if (perspective && lens.near_plane <= 0)
    throw std::invalid_argument("the near plane is not in front of the eye");
  std::array<Rational, 4> sides = sides_of(lens);
  for (Rational& side : sides) side *= perspective ? lens.near_plane : 1;
  return {sides[0],        sides[1],
          sides[2],        sides[3],
          lens.near_plane, has_far_plane(lens) ? std::optional(lens.far_plane) : std::nullopt,
          perspective,     reversed_z};
}

ExactMatrix projection_of(const BasicLens<Rational>& lens, const ClipMapping& mapping) {
  ExactMatrix m = projection(camera_at_origin(lens, mapping.reversed_z), mapping.convention);
  for (ExactPoint& row : m) row[2] *= lens.left_handed ? -1 : 1;
  for (Rational& entry : m[1]) entry *= mapping.flip_y ? -1 : 1;

  const auto [at_near, at_far] = depths_at_planes(mapping.convention, mapping.reversed_z);
  const Rational rise = (at_far - at_near) - (at_far < at_near ? -1 : 1) * mapping.depth_epsilon;
  if (lens.clip_plane) {
    const Rational deepest = deepest_corner(m, at_far, *lens.clip_plane);
    if (deepest <= 0) throw std::invalid_argument("the clip plane leaves nothing of the far plane");
    m[2] = depth_row(m[3], at_near, rise / deepest, *lens.clip_plane);
  } else if (!has_far_plane(lens)) {
    m[2] = depth_row(m[3], at_near, rise, {0, 0, m[3][2], -lens.near_plane});
  }
  return m;
}

BasicMatrix<double> rounded_projection_of(const Lens& lens, const ClipMapping& mapping) {
  return mapped<double>(projection_of(mapped<Rational>(lens, to_rational), mapping),
                        [](const Rational& x) { return round_to(Scalar::f64, x); });
}

}  // namespace clipcheck::detail
