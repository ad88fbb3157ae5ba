// Decides whether a matrix is the camera that it is claimed to be, entry by entry.
#pragma once

#include "cameras/claim.hpp"
#include "clipcheck/oracle/detail/projection.hpp"

namespace clipcheck::detail {

struct WrongEntry {
  bool is_in_view = false;          ///< it is an entry of the separate view matrix
  std::size_t row = 0, column = 0;  ///< from 0
  double got = 0, expected = 0;
};

struct CameraComparison {
  std::vector<WrongEntry> wrong{};
  /// A matrix may be multiplied by any positive number without changing the picture.
  double scale = 1;
  /// How much of the range of depth an oblique matrix spends on the camera's volume. Over 1, its
  /// far plane cuts that volume, which is wrong. Under 1, it only wastes precision.
  double share_of_depth = 1;
  /// The digits leave some entry in doubt by over 1%, so a pass says little.
  bool is_coarse = false;

  [[nodiscard]] bool passes() const { return wrong.empty(); }
};

/// The claim must have a camera. `leniency` multiplies what is allowed for arithmetic. Throws
/// std::invalid_argument for an impossible camera.
CameraComparison compare_with_camera(const CameraClaim& claim, double leniency = 1);

}  // namespace clipcheck::detail
