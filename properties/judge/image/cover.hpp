// Which pixels a primitive must cover, and which it may.
#pragma once

#include "judge/image/judge_image.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The pixels that are judged, and where the viewport is among them. Coordinates are from the
/// corner of the tile, which in a small image is all of it.
struct PixelGrid {
  explicit PixelGrid(const Contract& contract);

  std::array<std::size_t, 2> origin;  ///< of the tile, in the image
  std::array<std::size_t, 2> size;
  double step;            ///< a vertex may be snapped by so many pixels
  Point2<double> middle;  ///< of the viewport
  Point2<double> half;    ///< of its width and height; negative where it is flipped

  [[nodiscard]] std::size_t pixels() const { return size[0] * size[1]; }
  [[nodiscard]] double scale() const { return std::max(half[0], std::abs(half[1])); }

  [[nodiscard]] Point2<double> centre(std::size_t pixel) const {
    const std::size_t row = pixel / size[0];
    return {static_cast<double>(pixel % size[0]) + 0.5, static_cast<double>(row) + 0.5};
  }

  /// Whether a coordinate is in the viewport and the tile, once each has grown by the margin.
  [[nodiscard]] bool sees(std::size_t axis, double at, double margin = 0) const {
    return std::abs(at - middle[axis]) <= std::abs(half[axis]) + margin && at >= -margin &&
           at <= static_cast<double>(size[axis]) + margin;
  }

  /// A coordinate in pixels, times w.
  [[nodiscard]] double place(std::size_t axis, const Vec4& p) const {
    return p[axis] * half[axis] + p[3] * middle[axis];
  }

  /// Finds a square of this side whose pixels are all marked, and returns its first pixel.
  [[nodiscard]] std::optional<std::size_t> square_among(const std::vector<bool>& marked,
                                                        std::size_t side) const;
};

/// A convex part of a primitive, with the map from its own two parameters to the screen.
struct Sheet {
  Region<double> part;
  std::array<Affine<double>, 2> place;  ///< in pixels, times w
  Affine<double> w;
  double slack;  ///< how far rounding may have moved `place`

  /// Keeps what may be seen within `radius` pixels of a coordinate.
  void keep_near(std::size_t axis, double at, double radius);
};

/// The part of a primitive that is certain to be kept (inner), and the part that may be (outer).
struct Footprint {
  Few<Sheet> inner, outer;
  bool spills = false;  ///< it may be drawn far outside the viewport
};

/// How far rounding may move a coordinate of a case that is drawn.
double delta_of_image(const Contract& contract);

/// The sheet of what is inside these planes, each moved inward by so much.
Sheet sheet_of(const Patch& patch, const Few<ContractPlane>& planes, double inward, double delta,
               const PixelGrid& grid);

/// The sheet of what is kept whichever way the cuts are rounded.
Sheet sure_sheet(const Contract& contract, const Patch& patch, double delta, const PixelGrid& grid);

Footprint rounded_footprint(const Contract& contract, const PixelGrid& grid);
Footprint exact_footprint(const Contract& contract, const PixelGrid& grid);

/// Marks each pixel within a radius of the outer set as `may`. If `filled`, it marks those that are
/// that far inside the inner set as `must`.
std::vector<Cover> cover_within(const Footprint& footprint, bool filled, const PixelGrid& grid,
                                double radius);

/// Says for each pixel whether it must be drawn, may be, or must not be.
std::vector<Cover> cover_of(const Footprint& footprint, const Contract& contract,
                            const PixelGrid& grid, const std::vector<std::size_t>& hits);

}  // namespace clipcheck::detail
