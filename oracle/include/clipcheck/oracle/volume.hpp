// View volumes.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "clipcheck/oracle/convention.hpp"

namespace clipcheck {

/// A homogeneous point (x, y, z, w). A 2D point has z = 0 and w = 1.
template <class Number>
using Point4 = std::array<Number, 4>;
using Vec4 = Point4<double>;

/// A camera at the origin of view space. At a distance d in front of it, it sees |x| <= x_slope d
/// and |y| <= y_slope d.
template <class Number>
struct BasicLens {
  Number x_slope{1}, y_slope{1};
  Number near_plane{1};
  Number far_plane{0};       ///< 0 for none
  bool left_handed = false;  ///< it looks along z, and not along -z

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

  [[nodiscard]] bool is_unbounded(std::size_t side) const {
    if constexpr (std::is_floating_point_v<Number>) return std::isinf(window[side]);
    return infinite_sides[side];
  }

  bool operator==(const BasicVolume&) const = default;
};
using Volume = BasicVolume<double>;

constexpr std::size_t max_user_planes = 8;

namespace detail {

template <class Number>
constexpr const Space& space_of(const BasicVolume<Number>& volume) {
  return space_of(volume.convention);
}

}  // namespace detail
}  // namespace clipcheck
