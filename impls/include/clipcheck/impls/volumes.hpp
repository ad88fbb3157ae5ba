// The volumes that the clippers cut to. A volume has `max_walls`, `walls()`, and
// `boundary(plane, position)`, which is linear in the position and not negative inside.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <span>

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
  [[nodiscard]] constexpr T boundary(std::size_t plane, const std::array<T, 4>& p) const {
    if (plane == 4 && depth == Depth::zero_to_one) return p[2];
    if (plane == 5 && depth == Depth::minus_one_to_zero) return -p[2];
    return plane % 2 == 0 ? p[3] + p[plane / 2] : p[3] - p[plane / 2];
  }
};

/// Clip space with depth clamp: the four side planes alone.
struct SideWalls : ClipSpace {
  [[nodiscard]] constexpr std::size_t walls() const { return 4; }
};

/// A closed 2D window.
template <class T>
struct Window {
  static constexpr std::size_t max_walls = 4;
  std::array<T, 2> min, max;

  [[nodiscard]] constexpr std::size_t walls() const { return max_walls; }
  [[nodiscard]] constexpr T boundary(std::size_t plane, const std::array<T, 2>& p) const {
    const std::size_t axis = plane / 2;
    return plane % 2 == 0 ? p[axis] - min[axis] : max[axis] - p[axis];
  }
};

/// The canonical parallel view volume, in 3D: -1 <= x, y <= 1 and -1 <= z <= 0.
struct CanonicalBox {
  static constexpr std::size_t max_walls = 6;

  [[nodiscard]] constexpr std::size_t walls() const { return max_walls; }
  template <class T>
  [[nodiscard]] constexpr T boundary(std::size_t plane, const std::array<T, 3>& p) const {
    return ClipSpace{Depth::minus_one_to_zero}.boundary<T>(plane, {p[0], p[1], p[2], 1});
  }
};

/// The canonical perspective view volume, in 3D: z <= x, y <= -z and -1 <= z <= z_min.
template <class T>
struct CanonicalFrustum {
  static constexpr std::size_t max_walls = 6;
  T z_min;

  [[nodiscard]] constexpr std::size_t walls() const { return max_walls; }
  [[nodiscard]] constexpr T boundary(std::size_t plane, const std::array<T, 3>& p) const {
    if (plane >= 4) return plane == 4 ? p[2] + 1 : z_min - p[2];
    return (plane % 2 == 0 ? p[plane / 2] : -p[plane / 2]) - p[2];
  }
};

/// A plane (a, b, c, d) keeps a x + b y + c z + d w >= 0. In 2D and 3D, w is 1.
template <class T>
using Plane = std::array<T, 4>;

template <class T, std::size_t D>
constexpr T boundary(const Plane<T>& plane, const std::array<T, D>& p) {
  T d = D < 4 ? plane[3] : 0;
  for (std::size_t i = 0; i < D; ++i) d += plane[i] * p[i];
  return d;
}

/// A volume cut further by up to eight user planes, which must outlive it.
template <class Volume, class T>
struct WithPlanes {
  static constexpr std::size_t max_walls = Volume::max_walls + 8;
  Volume volume;
  std::span<const Plane<T>> planes;

  [[nodiscard]] constexpr std::size_t walls() const {
    assert(planes.size() <= 8);
    return volume.walls() + planes.size();
  }
  template <std::size_t D>
  [[nodiscard]] constexpr T boundary(std::size_t plane, const std::array<T, D>& p) const {
    return plane < volume.walls() ? volume.boundary(plane, p)
                                  : impls::boundary(planes[plane - volume.walls()], p);
  }
};

/// The cone behind the eye, w < 0, with every inequality reversed. For projective mode, clip once
/// to the volume and once to this, and keep both pieces.
template <class Volume>
struct Mirrored : Volume {
  template <class Position>
  [[nodiscard]] constexpr auto boundary(std::size_t plane, const Position& p) const {
    return -Volume::boundary(plane, p);
  }
};

/// Bit i is set where the point is outside plane i. A point on a plane is inside.
template <class Volume, class Position>
constexpr unsigned outcode(const Volume& volume, const Position& p) {
  unsigned code = 0;
  for (std::size_t plane = 0; plane < volume.walls(); ++plane) {
    if (volume.boundary(plane, p) < 0) code |= 1U << plane;
  }
  return code;
}

}  // namespace clipcheck::impls
