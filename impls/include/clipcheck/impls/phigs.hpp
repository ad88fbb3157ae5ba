// The PHIGS view and its normalising transforms, after Foley, van Dam, Feiner and Hughes, "Computer
// Graphics: Principles and Practice", chapter 6.
// An impossible view throws std::invalid_argument, which names the cause.
#pragma once

#include "clipcheck/impls/viewing.hpp"

namespace clipcheck::impls {

template <class T>
struct PhigsView {
  Vector3<T> vrp{0, 0, 0};  ///< view reference point, in the world
  Vector3<T> vpn{0, 0, 1};  ///< view plane normal
  Vector3<T> vup{0, 1, 0};
  Vector3<T> prp{0, 0, 1};  ///< projection reference point, in (u, v, n)
  Window<T> window{{-1, -1}, {1, 1}};
  T front = 0;  ///< along n, from the view plane
  T back = -1;
};

namespace detail {

template <class T>
constexpr T centre(const PhigsView<T>& view, std::size_t axis) {
  return (view.window.max[axis] + view.window.min[axis]) / 2;
}

// Takes the direction of projection, from the PRP to the window's centre, onto the z axis.
template <class T>
Matrix<T> shear(const PhigsView<T>& view) {
  require(view.window.min[0] < view.window.max[0] && view.window.min[1] < view.window.max[1],
          "the window has no area");
  require(view.front > view.back, "the front plane is not in front of the back plane");
  require(view.prp[2] != 0, "the PRP lies in the view plane");
  const Vector3<T> dop{centre(view, 0) - view.prp[0], centre(view, 1) - view.prp[1], -view.prp[2]};
  return {{{1, 0, -dop[0] / dop[2], 0}, {0, 1, -dop[1] / dop[2], 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

// The window's width and height.
template <class T>
constexpr std::array<T, 2> extent(const PhigsView<T>& view) {
  return {view.window.max[0] - view.window.min[0], view.window.max[1] - view.window.min[1]};
}

}  // namespace detail

/// From the world to CanonicalBox.
template <class T>
Matrix<T> to_canonical_box(const PhigsView<T>& view) {
  const auto [du, dv] = detail::extent(view);
  Matrix<T> m = product(detail::shear(view), orientation(view.vrp, view.vpn, view.vup));
  m = product(translation(-detail::centre(view, 0), -detail::centre(view, 1), -view.front), m);
  return product(scaling(2 / du, 2 / dv, 1 / (view.front - view.back)), m);
}

/// From the world to CanonicalFrustum{z_min(view)}.
template <class T>
Matrix<T> to_canonical_frustum(const PhigsView<T>& view) {
  const Matrix<T> shear = detail::shear(view);
  detail::require(view.prp[2] > 0, "the PRP is behind the view plane");
  detail::require(view.prp[2] > view.front, "the front plane is not in front of the PRP");
  const auto [du, dv] = detail::extent(view);
  const T p = -view.prp[2];
  const T depth = p + view.back;
  const Matrix<T> m = product(translation(-view.prp[0], -view.prp[1], p),
                              orientation(view.vrp, view.vpn, view.vup));
  return product(scaling(2 * p / (du * depth), 2 * p / (dv * depth), -1 / depth),
                 product(shear, m));
}

template <class T>
constexpr T z_min(const PhigsView<T>& view) {
  return -(view.front - view.prp[2]) / (view.back - view.prp[2]);
}

/// From CanonicalFrustum to ClipSpace{Depth::minus_one_to_zero}.
template <class T>
constexpr Matrix<T> frustum_to_box(T z_min) {
  detail::require(z_min > T{-1} && z_min < T{0}, "z_min is not between -1 and 0");
  return {
      {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1 / (1 + z_min), -z_min / (1 + z_min)}, {0, 0, -1, 0}}};
}

/// The parallel view that draws a unit of depth `length` long, at `angle` radians from the u axis.
template <class T>
PhigsView<T> oblique(PhigsView<T> view, T length, T angle) {
  view.prp = {detail::centre(view, 0) + length * std::cos(angle),
              detail::centre(view, 1) + length * std::sin(angle), 1};
  return view;
}

/// Projectors square to the view plane.
template <class T>
PhigsView<T> orthographic(const PhigsView<T>& view) {
  return oblique<T>(view, 0, 0);
}

/// Projectors at 45 degrees to the view plane: depth keeps its length.
template <class T>
PhigsView<T> cavalier(const PhigsView<T>& view, T angle) {
  return oblique<T>(view, 1, angle);
}

/// Projectors at arctan 2: depth is halved.
template <class T>
PhigsView<T> cabinet(const PhigsView<T>& view, T angle) {
  return oblique(view, T{1} / 2, angle);
}

/// Along the diagonal of the cube, so that all three axes are shortened alike.
template <class T>
PhigsView<T> isometric(PhigsView<T> view) {
  view.vpn = {1, 1, 1};
  return orthographic(view);
}

}  // namespace clipcheck::impls
