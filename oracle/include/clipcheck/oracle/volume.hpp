// View volumes as lists of closed half-spaces.
#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace clipcheck {

/// A homogeneous point (x, y, z, w). A 2D point has z = 0 and w = 1.
template <class Number>
using Point4 = std::array<Number, 4>;
using Vec4 = Point4<double>;

enum class Convention { gl, vulkan, d3d, metal, webgpu, phigs, window };

template <class Number>
struct BasicVolume {
  Convention convention = Convention::gl;
  std::array<Number, 4> window{};  ///< xmin, ymin, xmax, ymax, for Convention::window

  bool operator==(const BasicVolume&) const = default;
};
using Volume = BasicVolume<double>;

/// The points v with normal . v + offset >= 0.
template <class Number>
struct BasicHalfSpace {
  std::string_view name;
  Point4<Number> normal{};
  Number offset{};
};
using HalfSpace = BasicHalfSpace<double>;

/// How many coordinates a vertex has in a case file.
constexpr std::size_t dimensions(Convention convention) {
  return convention == Convention::window ? 2 : 4;
}

/// The range of z / w that a clip-space convention keeps.
constexpr std::array<int, 2> depth_range(Convention convention) {
  if (convention == Convention::gl) return {-1, 1};
  if (convention == Convention::phigs) return {-1, 0};
  return {0, 1};
}

/// The walls of a volume, in the order of their outcode bits.
template <class Number>
std::vector<BasicHalfSpace<Number>> half_spaces(const BasicVolume<Number>& volume) {
  std::vector<BasicHalfSpace<Number>> walls;
  walls.reserve(8);
  const auto add = [&](std::string_view name, const Point4<Number>& normal) {
    walls.push_back({name, normal, 0});
  };
  if (volume.convention == Convention::window) {
    add("left", {1, 0, 0, -volume.window[0]});
    add("right", {-1, 0, 0, volume.window[2]});
    add("bottom", {0, 1, 0, -volume.window[1]});
    add("top", {0, -1, 0, volume.window[3]});
    return walls;
  }
  const bool phigs = volume.convention == Convention::phigs;
  add("left", {1, 0, 0, 1});
  add("right", {-1, 0, 0, 1});
  add("bottom", {0, 1, 0, 1});
  add("top", {0, -1, 0, 1});
  // PHIGS looks down -z, so its near wall is z = 0. Direct3D's w > 0 adds no wall: left and right
  // imply w >= 0, and a volume is closed.
  const auto [low, high] = depth_range(volume.convention);
  add(phigs ? "far" : "near", {0, 0, 1, static_cast<Number>(-low)});
  add(phigs ? "near" : "far", {0, 0, -1, static_cast<Number>(high)});
  return walls;
}

}  // namespace clipcheck
