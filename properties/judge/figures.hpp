// The way from a volume to the screen.
#pragma once

#include "model/contract.hpp"

namespace clipcheck::detail {

/// A corner as it is seen.
struct Spot {
  Point2<double> at;          ///< in pixels from the middle of the screen
  double q;                   ///< M / w, which is linear on the screen
  Attributes<double> values;  ///< the attributes, and then the depth
};
using Figure = Few<Spot>;

/// Whether the picture is of points or lines as a viewer sees them, with a width.
inline bool has_strokes(const Contract& contract) {
  return contract.forgives_rounding && !contract.shape.has_area();
}

/// What the input must show on the screen, and what it may.
std::array<Figure, 2> exact_figures(const Contract& contract, const FastExactResult* exact_result);

/// The same for one ring or segment of it.
std::array<Figure, 2> exact_figures(const Contract& contract, std::span<const Vertex> in,
                                    const FastExactResult* exact_result);

/// What one ring of an answer draws there. Its attributes must be finite, or not looked at.
Figure drawn_figure(const Contract& contract, std::span<const Vertex> ring);

/// Whether the input, which turns left in its chart, is seen to turn right. The sign is exact.
bool faces_away(const Contract& contract);

/// How many pixels it may move any point of the picture: most where that is nearest to the eye.
double pixels_of_rounding(const Contract& contract);

/// How many pixels a vertex is beyond the sides of the screen, where a rasteriser would write.
double pixels_off_screen(const Contract& contract, const Vertex& vertex);

}  // namespace clipcheck::detail
