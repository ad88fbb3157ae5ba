// How the user's renderer shows a case: the size of its image, and which way its axes run.
#pragma once

#include "account/plane_names.hpp"
#include "formats/record.hpp"

namespace clipcheck::detail {

/// The width and the height of an image in pixels.
using ScreenSize = std::array<double, 2>;

struct Display {
  /// x, y, width and height in pixels, if they are known. A negative height flips the image.
  std::optional<std::array<Rational, 4>> viewport{};
  bool rows_from_top = false;  ///< pixel (0, 0) is at the top left, and not at the bottom left
  PlaneNaming naming{};
  bool knows_depth = true;  ///< false if `naming.reversed_z` is only the usual choice
};

/// Whether a volume is one that a renderer maps to an image.
bool has_image(const Space& space);

/// `object` is what the record was read from. `image` serves if the case gives no size of its own.
Display display_of(const Record& record, const Json& object, std::optional<ScreenSize> image);

/// What the perspective divide divides a point by. It is negative behind the eye.
Rational divisor_at(const Point4<Rational>& p, const BasicVolume<Rational>& volume);

/// Where a point is seen, from (-1, -1) at the bottom left of the image to (1, 1) at the top right.
/// A point in the plane of the eye is seen nowhere.
std::optional<std::array<Rational, 2>> place_in_image(const Point4<Rational>& p,
                                                      const BasicVolume<Rational>& volume,
                                                      const Display& display);

/// The same place in pixels, correctly rounded. The display must have a viewport.
std::array<double, 2> in_pixels(const std::array<Rational, 2>& place, const Display& display);

}  // namespace clipcheck::detail
