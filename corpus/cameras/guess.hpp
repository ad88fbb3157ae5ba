// Solves for the numbers of a camera, from its matrix and a guess at its kind.
#pragma once

#include "cameras/digits.hpp"

namespace clipcheck::detail {

struct CameraKind {
  bool has_pose = false;
  bool is_oblique = false;
  bool reversed_z = false;
  bool is_centred = true;
  /// Whether to take even the last digit as a sign of a far plane or an epsilon.
  bool trusts_last_digit = false;
};

/// The camera, in the shared schema. It is right only if the matrix is of that kind, and otherwise
/// may be impossible. Returns nothing if the guess is plainly wrong.
std::optional<Json> guess_camera(const PrintedMatrix& matrix, Convention convention,
                                 const CameraKind& kind);

}  // namespace clipcheck::detail
