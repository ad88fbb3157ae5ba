// The exact projection matrix of any camera that a case can have.
#pragma once

#include "clipcheck/oracle/viewing.hpp"

namespace clipcheck::detail {

/// The choices that change a camera's matrix, but not what the camera sees.
struct ClipMapping {
  Convention convention = Convention::gl;
  bool reversed_z = false;
  bool flip_y = false;
  /// With no far plane, the depth at infinity stops this far short of the end of its range.
  Rational depth_epsilon = 0;
};

/// From view space to clip space, so the lens's `view` is left out. With a clip plane it is the
/// matrix of Lengyel, "Oblique view frustum depth projection and clipping" (2005), whose far plane
/// is tilted. Throws std::invalid_argument for an impossible camera.
ExactMatrix projection_of(const BasicLens<Rational>& lens, const ClipMapping& mapping);

}  // namespace clipcheck::detail
