// Projects the input and the answer onto the screen, as the figures that picture.hpp compares.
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

/// Whether points and lines are taken to be a pixel wide, as a viewer sees them. That is so only
/// when harm is assessed.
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

/// The most pixels by which rounding can move any point of the picture. That is at the point
/// nearest to the eye.
double pixels_of_rounding(const Contract& contract);

/// How many pixels a vertex is beyond the sides of the screen, where a rasteriser would write out
/// of bounds.
double pixels_off_screen(const Contract& contract, const Vertex& vertex);

}  // namespace clipcheck::detail
