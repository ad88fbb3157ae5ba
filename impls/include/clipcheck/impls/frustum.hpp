// Gribb and Hartmann, "Fast extraction of viewing frustum planes from the world-view-projection
// matrix" (2001), and the test of a solid against each of those planes.
//
// The planes are never normalised, so an infinite far plane, whose normal is zero, needs no special
// case. A solid is culled only if it is outside a plane by more than rounding can explain.
#pragma once

#include <algorithm>
#include <cmath>

#include "clipcheck/impls/detail/inexact.hpp"
#include "clipcheck/impls/matrix.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {

/// Its sides are along the axes. It may be flat.
template <class T>
struct AxisBox {
  Vector3<T> min, max;
};

/// The model takes the box into the world. It may scale, shear or mirror the box.
template <class T>
struct OrientedBox {
  AxisBox<T> box;
  Matrix<T> model;
};

template <class T>
struct Sphere {
  Vector3<T> center;
  T radius;
};

namespace detail {

// Each coefficient takes one rounding at most. So it is accurate even in a distant far plane, where
// two rows of the matrix nearly cancel.
template <class T, class Given>
constexpr InexactRow<T> world_plane(const Matrix<Given>& m, ClipSpace space, std::size_t plane) {
  InexactRow<T> row;
  for (std::size_t k = 0; k < 4; ++k)
    row[k] = space.boundary<T>(plane, {m[0][k], m[1][k], m[2][k], m[3][k]});
  return row;
}

// A plane goes into model space by the model itself, so the model needs no inverse.
template <class T, class Given>
constexpr InexactRow<T> in_model_space(const InexactRow<T>& plane, const Matrix<Given>& model) {
  InexactRow<T> row;
  for (std::size_t n = 0; n < 16; ++n) row[n % 4] += plane[n / 4] * T{model[n / 4][n % 4]};
  return row;
}

// No term of the three tests below takes more roundings than this.
constexpr int roundings_in_a_plane_test = 10;

template <class T>
bool is_outside(const InexactRow<T>& plane, const AxisBox<T>& box) {
  Inexact<T> deepest = plane[3];
  for (std::size_t k = 0; k < 3; ++k) {
    // Rounding may have changed a coefficient's sign, so the error allows for either end.
    const T size = std::max(std::abs(box.min[k]), std::abs(box.max[k]));
    deepest += plane[k] * Inexact<T>(plane[k].value < 0 ? box.min[k] : box.max[k], size);
  }
  return deepest.is_negative(roundings_in_a_plane_test);
}

template <class T>
bool is_outside(const InexactRow<T>& plane, const OrientedBox<T>& solid) {
  return is_outside(in_model_space(plane, solid.model), solid.box);
}

template <class T>
bool is_outside(const InexactRow<T>& plane, const Sphere<T>& sphere) {
  const auto& [a, b, c, d] = plane;
  const Inexact<T> length(std::hypot(a.value, b.value, c.value), a.size + b.size + c.size);
  const auto& [x, y, z] = sphere.center;
  return (a * x + b * y + c * z + d + length * sphere.radius)
      .is_negative(roundings_in_a_plane_test);
}

}  // namespace detail

/// What a camera sees. The matrix takes the world to clip space, and may be any matrix at all.
template <class T>
class Frustum {
 public:
  explicit constexpr Frustum(const Matrix<T>& matrix, const ClipSpace& space = {}) {
    for (std::size_t i = 0; i < planes_.size(); ++i)
      planes_[i] = detail::world_plane<T>(matrix, space, i);
  }

  /// Takes an AxisBox, an OrientedBox or a Sphere. It is true for every solid that is visible, and
  /// also for one that passes an edge of the frustum without being wholly outside any one plane.
  template <class Solid>
  [[nodiscard]] bool may_see(const Solid& solid) const {
    return std::ranges::none_of(planes_, [&](const detail::InexactRow<T>& plane) {
      return detail::is_outside(plane, solid);
    });
  }

 private:
  std::array<detail::InexactRow<T>, ClipSpace::max_walls> planes_;
};

}  // namespace clipcheck::impls
