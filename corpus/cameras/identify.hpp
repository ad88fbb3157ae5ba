// Says which camera a matrix is.
#pragma once

#include "cameras/claim.hpp"

namespace clipcheck::detail {

struct FoundCamera {
  Convention convention = Convention::gl;
  Json camera;  ///< in the shared schema, with numbers as short as the matrix allows
};

struct Identification {
  /// A camera for each range of depth that fits. Each passes when it is compared with the matrix.
  std::vector<FoundCamera> cameras{};
  bool is_transposed = false;         ///< they fit once its rows and columns are swapped
  std::string objection{};            ///< why it is no camera, if there is none
  std::vector<std::string> doubts{};  ///< what the digits leave open about the first camera
};

/// Uses the claim's matrix and tolerance, and its convention if it names one. If it has a separate
/// view matrix, that is the pose of each camera.
Identification identify_camera(const CameraClaim& claim);

/// A phrase such as "a left-handed perspective camera, with reversed Z".
std::string describe_camera(const Json& camera);

}  // namespace clipcheck::detail
