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

/// The value of z / w at the near plane and at the far plane.
std::array<int, 2> depths_at_planes(Convention convention, bool reversed_z);

/// The lens as a right-handed camera, without its clip plane and its pose. Throws
/// std::invalid_argument if its near plane is impossible.
ExactCamera camera_at_origin(const BasicLens<Rational>& lens, bool reversed_z);

/// From view space to clip space, so the lens's `view` is left out. With a clip plane it is the
/// matrix of Lengyel, "Oblique view frustum depth projection and clipping" (2005), whose far plane
/// is tilted. Throws std::invalid_argument for an impossible camera.
ExactMatrix projection_of(const BasicLens<Rational>& lens, const ClipMapping& mapping);

/// The same, with each entry rounded to the nearest double.
BasicMatrix<double> rounded_projection_of(const Lens& lens, const ClipMapping& mapping);

}  // namespace clipcheck::detail
