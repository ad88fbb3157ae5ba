// The screen bounds and the range of depth of the visible part of a solid.
//
// The visible part of a box is convex, so its bounds are those of its corners. Each of those is
// either on a face of the box, and is found by clipping that face, or is a corner of the frustum.
// Nothing is divided by w until it has been clipped. A sphere starts from the bounds of the cube
// round it, and each side then moves in to a plane that touches the sphere.
//
// The work is done in double, and every step allows for its rounding by making the bounds larger.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "clipcheck/impls/frustum.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"

namespace clipcheck::impls {
namespace detail {

// Bounds after the divide by w. They hold nothing if a least value is above its greatest.
using Extent = AxisBox<double>;
constexpr Extent no_extent{{2, 2, 2}, {-2, -2, -2}};

// Enough for two transforms and six cuts, or for a determinant of transformed planes.
constexpr int roundings_in_bounds = 32;

constexpr Extent whole_extent(ClipSpace space) {
  return {{-1, -1, space.depth == Depth::zero_to_one ? 0.0 : -1.0},
          {1, 1, space.depth == Depth::minus_one_to_zero ? 0.0 : 1.0}};
}

constexpr void extend(Extent& extent, std::size_t axis, double x) {
  extent.min[axis] = std::min(extent.min[axis], x);
  extent.max[axis] = std::max(extent.max[axis], x);
}

// Clip space with each plane moved out, so that a point is kept if it might have been inside
// before its coordinates were rounded.
struct PaddedClipSpace : ClipSpace {
  std::array<double, 4> error{};

  [[nodiscard]] constexpr double boundary(std::size_t plane, const std::array<double, 4>& p) const {
    return ClipSpace::boundary(plane, p) + (error[plane / 2] + error[3]);
  }

  // A point that may be at the eye may be anywhere on the screen.
  constexpr void project(const std::array<double, 4>& p, Extent& extent) const {
    if (p[3] <= error[3]) {
      extent = whole_extent(*this);
      return;
    }
    for (std::size_t k = 0; k < 3; ++k) {
      for (const double w : {p[3] - error[3], p[3] + error[3]}) {
        extend(extent, k, (p[k] - error[k]) / w);
        extend(extent, k, (p[k] + error[k]) / w);
      }
    }
  }
};

// Bits 0, 1 and 2 of the index choose the greater x, y and z.
template <class T>
InexactRow<double> corner_in_clip_space(const Matrix<T>& matrix, const OrientedBox<T>& solid,
                                        std::size_t index) {
  const auto moved = [](const Matrix<T>& m, const InexactRow<double>& p) {
    InexactRow<double> image;
    for (std::size_t n = 0; n < 16; ++n) image[n / 4] += p[n % 4] * double{m[n / 4][n % 4]};
    return image;
  };
  InexactRow<double> corner{0, 0, 0, 1};
  for (std::size_t k = 0; k < 3; ++k)
    corner[k] = (index >> k & 1) == 0 ? solid.box.min[k] : solid.box.max[k];
  return moved(matrix, moved(solid.model, corner));
}

// The point where three planes meet, up to a factor of either sign.
inline InexactRow<double> where_planes_meet(const InexactRow<double>& a,
                                            const InexactRow<double>& b,
                                            const InexactRow<double>& c) {
  InexactRow<double> point;
  for (std::size_t k = 0; k < 4; ++k) {
    const auto rest = [&](const InexactRow<double>& p) {
      return Vector3<Inexact<double>>{p[(k + 1) % 4], p[(k + 2) % 4], p[(k + 3) % 4]};
    };
    const auto first = rest(a);
    const auto normal = cross(rest(b), rest(c));
    const auto minor = first[0] * normal[0] + first[1] * normal[1] + first[2] * normal[2];
    point[k] = k % 2 == 0 ? minor : -minor;
  }
  return point;
}

// Whether the point may be both in the box and in front of the eye. It is not divided by its last
// coordinate, which is zero at the corner of an infinite frustum, so each sign is tried.
template <class T>
bool may_hold(const AxisBox<T>& box, const InexactRow<double>& point,
              const InexactRow<double>& w_row) {
  const auto holds = [&](double sign) {
    const auto fails = [&](Inexact<double> x) {
      return (x * sign).is_negative(roundings_in_bounds);
    };
    Inexact<double> w = w_row[3] * point[3];
    for (std::size_t k = 0; k < 3; ++k) {
      if (fails(point[k] - point[3] * box.min[k])) return false;
      if (fails(point[3] * box.max[k] - point[k])) return false;
      w += w_row[k] * point[k];
    }
    return !fails(w) && !fails(point[3]);
  };
  return holds(1) || holds(-1);
}

// `crossed` has a bit for each plane that some corner of the box may be outside.
template <class T>
void add_frustum_corners(const Matrix<T>& matrix, const OrientedBox<T>& solid, ClipSpace space,
                         unsigned crossed, Extent& extent) {
  const auto& [a, b, c, d] = matrix[3];
  const auto w_row = in_model_space<double>({a, b, c, d}, solid.model);
  const auto plane = [&](std::size_t i) {
    return in_model_space(world_plane<double>(matrix, space, i), solid.model);
  };
  const Extent whole = whole_extent(space);
  for (std::size_t corner = 0; corner < 8; ++corner) {
    const std::array<std::size_t, 3> at{corner & 1, 2 + (corner >> 1 & 1), 4 + (corner >> 2)};
    // If the box does not cross one of these planes, it can hold the corner only on a face.
    if ((crossed >> at[0] & crossed >> at[1] & crossed >> at[2] & 1) == 0) continue;
    if (!may_hold(solid.box, where_planes_meet(plane(at[0]), plane(at[1]), plane(at[2])), w_row))
      continue;
    for (std::size_t k = 0; k < 3; ++k)
      extend(extent, k, at[k] % 2 == 0 ? whole.min[k] : whole.max[k]);
  }
}

inline void add_faces(const std::array<Vertex<double>, 8>& corners, const PaddedClipSpace& space,
                      Extent& extent) {
  constexpr std::array<std::array<std::size_t, 4>, 6> faces{
      {{0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}}};
  for (const auto& [a, b, c, d] : faces) {
    for (const std::size_t side : {b, d}) {
      for (const auto& vertex : sutherland_hodgman(corners[a], corners[side], corners[c], space))
        space.project(vertex.position, extent);
    }
  }
}

template <class T>
Extent extent_of(const Matrix<T>& matrix, const OrientedBox<T>& solid, ClipSpace space) {
  std::array<Vertex<double>, 8> corners{};
  PaddedClipSpace padded{space};
  for (std::size_t i = 0; i < 8; ++i) {
    const InexactRow<double> corner = corner_in_clip_space(matrix, solid, i);
    for (std::size_t k = 0; k < 4; ++k) {
      // The cuts add and subtract coordinates, which must not overflow.
      if (!std::isfinite(8 * corner[k].size)) return whole_extent(space);
      corners[i].position[k] = corner[k].value;
      padded.error[k] = std::max(padded.error[k], corner[k].error(roundings_in_bounds));
    }
  }
  PaddedClipSpace shrunk = padded;
  for (double& error : shrunk.error) error = -error;
  unsigned crossed = 0;
  for (const Vertex<double>& corner : corners) crossed |= outcode(shrunk, corner.position);

  Extent extent = no_extent;
  if (crossed == 0) {
    for (const Vertex<double>& corner : corners) padded.project(corner.position, extent);
  } else {
    add_faces(corners, padded, extent);
    add_frustum_corners(matrix, solid, space, crossed, extent);
  }
  return extent;
}

template <class T>
Extent extent_of(const Matrix<T>& matrix, const AxisBox<T>& box, ClipSpace space) {
  return extent_of(matrix, OrientedBox<T>{box, scaling<T>(1, 1, 1)}, space);
}

// The two values of t for which the plane x = t w touches the sphere, or NaN if there are none.
// They are the roots of (x - t w)^2 = r^2 |n|^2, with x and w at the centre and n the normal.
inline std::array<double, 2> tangents(const Plane<double>& x_row, const Plane<double>& w_row,
                                      const Sphere<double>& sphere) {
  const auto dot = [](const Vector3<double>& p, const Vector3<double>& q) {
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  };
  const double x = boundary(x_row, sphere.center);
  const double w = boundary(w_row, sphere.center);
  const double r = sphere.radius;
  const Vector3<double> n_x{x_row[0], x_row[1], x_row[2]};
  const Vector3<double> n_w{w_row[0], w_row[1], w_row[2]};
  // The usual form of the discriminant would cancel to nothing for a small sphere.
  Vector3<double> n{};
  for (std::size_t k = 0; k < 3; ++k) n[k] = w * n_x[k] - x * n_w[k];
  const Vector3<double> axis = cross(n_x, n_w);
  const double root = r * std::sqrt(dot(n, n) - r * r * dot(axis, axis));
  const double middle = x * w - r * r * dot(n_x, n_w);
  const double divisor = w * w - r * r * dot(n_w, n_w);
  return {(middle - root) / divisor, (middle + root) / divisor};
}

// A tangent is only a guess, as it is rounded and may touch the sphere behind the eye. So it is
// moved out until the frustum test proves that the sphere has nothing beyond it. `side` is 1 for an
// upper bound and -1 for a lower one.
inline void tighten(double& bound, double side, double tangent, const Plane<double>& x_row,
                    const Plane<double>& w_row, const Sphere<double>& sphere) {
  for (const double step : {1e-13, 1e-10, 1e-7, 1e-4}) {
    const double t = tangent + side * step;
    if (!(side * t < side * bound)) return;
    InexactRow<double> beyond;
    for (std::size_t k = 0; k < 4; ++k)
      beyond[k] = (x_row[k] - Inexact<double>(t) * w_row[k]) * side;
    if (is_outside(beyond, sphere)) bound = t;
  }
}

template <class T>
Extent extent_of(const Matrix<T>& matrix, const Sphere<T>& given, ClipSpace space) {
  const auto [x, y, z] = given.center;
  const T r = given.radius;
  // As an oriented box the cube is exact, whereas x + r would be rounded.
  const OrientedBox<T> cube{{{-r, -r, -r}, {r, r, r}}, translation(x, y, z)};
  Extent extent = extent_of(matrix, cube, space);

  const Sphere<double> sphere{{x, y, z}, r};
  const auto row = [&](std::size_t i) {
    return Plane<double>{matrix[i][0], matrix[i][1], matrix[i][2], matrix[i][3]};
  };
  for (std::size_t k = 0; k < 3; ++k) {
    for (const double tangent : tangents(row(k), row(3), sphere)) {
      tighten(extent.min[k], -1, tangent, row(k), row(3), sphere);
      tighten(extent.max[k], 1, tangent, row(k), row(3), sphere);
    }
  }
  return extent;
}

// The nearest T that is not on the wrong side of x. `side` is 1 to round up and -1 to round down.
template <class T>
T rounded_toward(T side, double x) {
  const auto nearest = static_cast<T>(x);
  return side * nearest < side * x ? std::nextafter(nearest, 2 * side) : nearest;
}

}  // namespace detail

/// Bounds on x / w, y / w and z / w over the visible part of an AxisBox, an OrientedBox or a
/// Sphere, or nothing if it is culled. The matrix takes the world to clip space.
///
/// For a box, and for a sphere that is wholly in view, they are the exact bounds but for rounding.
/// For any other sphere they are no larger than those of the cube round it.
template <class T, class Solid>
std::optional<AxisBox<T>> screen_bounds(const Matrix<T>& matrix, const Solid& solid,
                                        const ClipSpace& space = {}) {
  if (!Frustum<T>(matrix, space).may_see(solid)) return std::nullopt;
  const detail::Extent extent = detail::extent_of(matrix, solid, space);
  const detail::Extent whole = detail::whole_extent(space);
  AxisBox<T> bounds{};
  for (std::size_t k = 0; k < 3; ++k) {
    const double low = std::max(extent.min[k], whole.min[k]);
    const double high = std::min(extent.max[k], whole.max[k]);
    if (low > high) return std::nullopt;
    bounds.min[k] = detail::rounded_toward<T>(-1, low);
    bounds.max[k] = detail::rounded_toward<T>(1, high);
  }
  return bounds;
}

}  // namespace clipcheck::impls
