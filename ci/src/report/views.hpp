// Where a case and its answers fall in a flat picture.
#pragma once

#include <string>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

using Shape = std::vector<Vec4>;

/// Every point is finite.
struct Figure {
  Volume volume;
  Shape input;
  std::vector<Shape> exact, answer;  ///< in pieces
};

struct Viewpoint {
  std::string title;
  std::array<std::size_t, 2> axes{0, 1};  ///< the coordinates that run right and up
  bool divided = false;                   ///< by w, or in the canonical frustum by -z
  std::array<Rational, 2> centre{};
  Rational radius = 1;
};

/// The screen, a side view with w (or all of the input, where w is 1), and a zoom on the error.
std::array<Viewpoint, 3> viewpoints(const Figure& figure);

/// The volume as it is seen from a viewpoint, without its user planes.
Shape volume_shape(const Figure& figure, const Viewpoint& view);

/// What is left of a shape in the picture and a margin round it. The picture runs from -1 to 1.
std::vector<std::array<double, 2>> in_picture(const Shape& shape, const Figure& figure,
                                              const Viewpoint& view);

}  // namespace clipcheck::detail
