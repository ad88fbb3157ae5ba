// An image of real size is judged one tile at a time, so a case costs no more than in a small one.
#pragma once

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

using ImageSize = std::array<std::size_t, 2>;

/// The longest side of any image, and the longest side of one that is judged whole.
constexpr int most_image_side = 4096;
constexpr int most_tile_side = 256;

constexpr bool is_tiled(const ImageSize& image) {
  return image[0] > most_tile_side || image[1] > most_tile_side;
}

/// The x, y, width and height of the pixels that are judged.
constexpr std::array<int, 4> tile_of(const Raster& raster, const ImageSize& image) {
  if (raster.tile != Raster{}.tile) return raster.tile;
  return {0, 0, static_cast<int>(image[0]), static_cast<int>(image[1])};
}

/// Whether a fragment is in the image but not in the tile. It is then neither right nor wrong.
constexpr bool is_beside_tile(double x, double y, const Raster& raster, const ImageSize& image) {
  const auto holds = [x, y](const std::array<int, 4>& box) {
    return x >= box[0] && x < box[0] + box[2] && y >= box[1] && y < box[1] + box[3];
  };
  return !holds(tile_of(raster, image)) && holds(tile_of({}, image));
}

/// Gives a case of a large image a tile, unless it has one that fits. The choice depends on the
/// case alone. A case of a small image is left with none.
void fit_tile(Case& input, const ImageSize& image);

}  // namespace clipcheck::detail
