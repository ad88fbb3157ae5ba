// One draw call into a fresh 32 by 32 target, by code that shares nothing with the adapters. It is
// for software drivers, which blend floats and have every feature that it uses.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace direct {

constexpr int side = 32;

struct Vertex {
  std::array<float, 4> position;
  float value = 0;
  std::array<float, 2> cull_distances{1, 1};
};

struct Call {
  std::vector<Vertex> vertices;  ///< a point, a line, or triangles, with 0 <= z <= w inside
  float point_size = 1;
  std::array<int, 4> viewport{0, 0, side, side};
};

/// Each member is a sum over the pixel's fragments. The last two are the vertices' value, under
/// those two kinds of interpolation.
struct Pixel {
  float hits, depth, smooth, noperspective;
};

using Image = std::array<std::array<Pixel, side>, side>;

/// The environment picks the driver. Each returns the name of its device.
std::string start_gl();
std::string start_vulkan();

Image draw_gl(const Call& call);
Image draw_vulkan(const Call& call);

/// What a depth buffer of floats has at a pixel, under a depth clamp. It must be the last call.
float clamped_depth_gl(const Call& call, int x, int y);

}  // namespace direct
