// Reads a projection matrix and the camera that its user believes it to be. The keys are in
// docs/guide/debug-one-frame.md.
#pragma once

#include "clipcheck/oracle/viewing.hpp"
#include "formats/keys.hpp"

namespace clipcheck::detail {

struct CameraClaim {
  std::array<Vec4, 4> matrix{};  ///< by rows
  ExactCamera camera{};
  Convention convention = Convention::gl;
  bool flip_y = false;
  bool left_handed = false;
  double tolerance = 1e-5;                ///< enough for entries printed to six digits
  std::optional<double> fov_y_degrees{};  ///< set if the sides were given as an angle
};

KeyNames camera_keys();

/// Throws InputError.
CameraClaim parse_camera_claim(const Json& object);

}  // namespace clipcheck::detail
