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

/// The stroke of a sheet. There is none if no part of it is clearly in front of the eye.
std::optional<Stroke> stroke_of(Sheet sheet, const PixelGrid& grid);

/// Says for each pixel whether it must be drawn, may be, or must not be. A line that is not strict
/// has no single pixel that it must draw. So if `hits` lacks too many, the likeliest of the missing
/// pixels are marked as `must`.
std::vector<Cover> cover_of_stroke(const Footprint& footprint, const Contract& contract,
                                   const PixelGrid& grid, const std::vector<std::size_t>& hits);

}  // namespace clipcheck::detail
