// The volumes that the clippers cut to. A volume has `max_walls`, `walls()`, and
// `boundary(wall, position)`, which is linear in the position and not negative inside.
#pragma once

#include <array>
#include <cstddef>

namespace clipcheck::impls {

/// The range of z / w that is kept.
enum class Depth {
  minus_one_to_one,   ///< OpenGL
  zero_to_one,        ///< Vulkan, Direct3D, Metal and WebGPU, with or without reversed Z
  minus_one_to_zero,  ///< PHIGS
};

/// Homogeneous clip space: -w <= x, y <= w, and z by the depth convention.
struct ClipSpace {
  static constexpr std::size_t max_walls = 6;
  Depth depth = Depth::minus_one_to_one;

  [[nodiscard]] constexpr std::size_t walls() const { return max_walls; }

  /// Blinn's boundary coordinate. It takes one rounding at most, so its sign is exact.
  template <class T>
  [[nodiscard]] constexpr T boundary(std::size_t wall, const std::array<T, 4>& p) const {
    if (wall == 4 && depth == Depth::zero_to_one) return p[2];
    if (wall == 5 && depth == Depth::minus_one_to_zero) return -p[2];
    return wall % 2 == 0 ? p[3] + p[wall / 2] : p[3] - p[wall / 2];
  }
};

/// Bit i is set where the point is outside wall i. A point on a wall is inside.
template <class Volume, class Position>
constexpr unsigned outcode(const Volume& volume, const Position& p) {
  unsigned code = 0;
  for (std::size_t wall = 0; wall < volume.walls(); ++wall) {
    if (volume.boundary(wall, p) < 0) code |= 1U << wall;
  }
  return code;
}

}  // namespace clipcheck::impls
