// View volumes.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

#include "clipcheck/oracle/convention.hpp"

namespace clipcheck {

/// A homogeneous point (x, y, z, w). A 2D point has z = 0 and w = 1.
template <class Number>
using Point4 = std::array<Number, 4>;
using Vec4 = Point4<double>;

/// Four rows. It acts on column vectors.
template <class Number>
using BasicMatrix = std::array<Point4<Number>, 4>;

/// A rectangle in the plane z = 0. Its angle turns +x toward +y.
template <class Number>
struct BasicRectangle {
  std::array<Number, 2> center{}, size{};
  Number angle_degrees{};

  bool operator==(const BasicRectangle&) const = default;
};

using RotatedRectangle = BasicRectangle<double>;

/// A camera at the origin of view space. At a distance d in front of it, it sees |x| <= x_slope d
/// and |y| <= y_slope d, unless it has `sides` or a `pinhole`.
template <class Number>
struct BasicLens {
  Number x_slope{1}, y_slope{1};
  Number near_plane{1};
  Number far_plane{0};        ///< 0 for none, unless it is orthographic
  bool left_handed = false;   ///< it looks along z, and not along -z
  bool orthographic = false;  ///< it has no perspective, and must have `sides`
  /// Left, right, bottom and top on the near plane.
  std::optional<std::array<Number, 4>> sides{};
  /// OpenCV's fx, fy, cx, cy, width and height. Such a camera looks along z, with y down.
  std::optional<std::array<Number, 6>> pinhole{};
  std::optional<Point4<Number>> clip_plane{};  ///< in view space; it replaces the near plane
  /// The camera's pose, from world space to view space. With it, a case is in world space.
  std::optional<BasicMatrix<Number>> view{};

  /// Whether the slopes, the two distances and the handedness are all there is to it.
  [[nodiscard]] bool is_plain() const { return !sides && !pinhole && !clip_plane && !view; }

  bool operator==(const BasicLens&) const = default;
};

using Lens = BasicLens<double>;

template <class Number>
struct BasicVolume {
  Convention convention = Convention::gl;
  std::array<Number, 4> window{};        ///< xmin, ymin, xmax, ymax, for Convention::window
  Number z_min{};                        ///< the front of Convention::frustum, between -1 and 0
  std::vector<Point4<Number>> planes{};  ///< user planes, each keeping plane . v >= 0
  bool half_open = false;                ///< a window leaves out x = xmax and y = ymax
  bool depth_clamp = false;              ///< clip space has no near or far plane
  bool projective = false;               ///< the mirrored cone, w < 0, is kept as well
  BasicLens<Number> lens{};              ///< for Convention::view
  /// A window of doubles has an infinity for a side without bound. Other numbers mark it here.
  std::array<bool, 4> infinite_sides{};
  /// For clip_polygon, its corners in either direction. For clip_box, the least corner and the
  /// greatest.
  std::vector<Point4<Number>> corners{};
  /// A clip_polygon may be given as a rectangle. Its `corners` then follow from this.
  std::optional<BasicRectangle<Number>> clip_rectangle{};

  [[nodiscard]] bool is_unbounded(std::size_t side) const {
    if constexpr (std::is_floating_point_v<Number>) return std::isinf(window[side]);
    return infinite_sides[side];
  }

  bool operator==(const BasicVolume&) const = default;
};
using Volume = BasicVolume<double>;

/// The most that a clipper is sent. The oracle takes any number.
constexpr std::size_t max_user_planes = 8;

namespace detail {

template <class Number>
constexpr const Space& space_of(const BasicVolume<Number>& volume) {
  return space_of(volume.convention);
}

}  // namespace detail
}  // namespace clipcheck
