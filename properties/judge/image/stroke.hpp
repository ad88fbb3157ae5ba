// Which pixels a point or a line must cover, and which it may.
#pragma once

#include "judge/image/cover.hpp"

namespace clipcheck::detail {

/// The part of a point or line that is sure to be drawn, on the screen.
struct Stroke {
  Point2<double> from, to;
  double error;  ///< of each end, in pixels, from rounding and snapping

  [[nodiscard]] double length() const { return std::hypot(to[0] - from[0], to[1] - from[1]); }
  [[nodiscard]] std::size_t major() const {
    return std::abs(to[0] - from[0]) >= std::abs(to[1] - from[1]) ? 0 : 1;
  }

  /// How far a point is along it, and how far to its side.
  [[nodiscard]] Point2<double> measure(const Point2<double>& p) const;
};

/// Nothing if the sheet is empty, or if rounding could move all of it by over a pixel.
std::optional<Stroke> stroke_of(Sheet sheet, const PixelGrid& grid);

/// For each pixel. A line that is not strict has no one pixel that it must draw, so if too many are
/// missing among the `hits`, the likeliest of those are named.
std::vector<Cover> cover_of_stroke(const Footprint& footprint, const Contract& contract,
                                   const PixelGrid& grid, const std::vector<std::size_t>& hits);

}  // namespace clipcheck::detail
