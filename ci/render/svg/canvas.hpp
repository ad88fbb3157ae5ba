// A small rasteriser, which draws an answer as a renderer would.
#pragma once

#include "render/svg/views.hpp"

namespace clipcheck::detail {

// The channels of a texel are x, y, z and w, the depth, and then the attributes.
constexpr std::size_t depth_channel = 4;
constexpr std::size_t first_attribute_channel = 5;

constexpr double line_radius = 2.2;  ///< in texels

struct Texel {
  int front = 0, back = 0;  ///< how often it was drawn front-facing and back-facing
  bool behind = false;      ///< from behind the eye
  Attributes<double> channels{};

  [[nodiscard]] int hits() const { return front + back; }
};

/// The texels, row by row from the bottom up.
using Canvas = std::vector<Texel>;

enum class PolygonMode { fill, edges };

/// Draws `side` by `side` texels. A piece with a vertex that is not finite draws nothing. The front
/// of a polygon is anticlockwise, and that of a line is the input's direction.
Canvas rasterised(const std::vector<Path>& pieces, const Case& input, const Viewpoint& view,
                  std::size_t side, PolygonMode mode);

}  // namespace clipcheck::detail
