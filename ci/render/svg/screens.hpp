// The exact picture, the clipper's and their difference, as colours on a grid.
#pragma once

#include <map>

#include "render/svg/views.hpp"

namespace clipcheck::detail {

/// How a texel of the clipper's picture differs.
enum class Difference { lost, extra, off_screen, behind, turned, overlap, value };

constexpr int ramp_steps = 6;

struct Screens {
  std::size_t columns = 0;
  Projected low{-1, -1}, high{1, 1};  ///< the grid's corners in the picture
  /// CSS colours by rows, from the bottom up. An empty one is not drawn.
  std::vector<std::string> exact{}, answer{}, difference{};
  std::map<Difference, std::string> differences{};  ///< those that occur, in words
  std::vector<Projected> specks{};                  ///< wrong pixels that are easily missed

  std::optional<std::size_t> attribute{};  ///< the one that is wrong
  std::string ramp{};                      ///< what the colours stand for, if anything
  std::array<double, 2> ramp_ends{};
  bool wireframe = false;
};

Screens screens_of(const Drawing& drawing, const Viewpoint& view);

/// The same for a rasteriser, which returned pixels. If only one tile was checked, it fills the
/// panel.
Screens screens_of_image(const ImageComparison& image, const Raster& raster, const Viewpoint& view);

std::string colour_of(Difference difference);

/// For a step from 0 to ramp_steps.
std::string ramp_colour(int step, bool dark);

}  // namespace clipcheck::detail
