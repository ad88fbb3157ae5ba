// Reads a camera. One schema serves a case, a profile and the command `camera`, and
// docs/reference/cameras.md describes it.
#pragma once

#include "formats/keys.hpp"
#include "formats/literal.hpp"

namespace clipcheck::detail {

struct Camera {
  BasicLens<Literal> lens{};

  // These change the camera's matrix or its pixels, and not what it sees.
  bool reversed_z = false;
  bool flip_y = false;
  Literal depth_epsilon{};
  std::optional<std::array<double, 2>> image{};  ///< its width and height in pixels
};

KeyNames keys_of_a_camera();

/// Reads the keys of a camera from an object, which may have others too. Throws InputError.
Camera parse_camera(const Json& object, Scalar scalar);

/// The camera of a case or a profile. It may have no other key, and its planes must be in order.
BasicLens<Literal> parse_camera_volume(const Json& object, Scalar scalar);

}  // namespace clipcheck::detail
