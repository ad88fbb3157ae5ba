// Reads the cameras of a glTF file.
//
// Assimp reads the meshes, but it loses what is needed of a camera. The meaning of its
// mHorizontalFOV has changed between versions, it gives a camera with no far plane one at 100, and
// a camera that several nodes share keeps only the last of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/matrix.hpp"

namespace clipcheck::detail {

/// A camera at one node of a scene. In its own space it looks along -z, with y up.
struct SceneCamera {
  std::string name;  ///< for messages
  Matrix to_world = identity_matrix;
  bool orthographic = false;
  double fov_y_degrees = 0;  ///< if it is not orthographic
  double half_height = 0;    ///< if it is
  std::optional<double> aspect{};
  double near_plane = 0;
  double far_plane = 0;  ///< may be infinite
};

/// The cameras of the default scene, from the JSON of a .gltf file or the bytes of a .glb file.
/// Throws InputError.
std::vector<SceneCamera> parse_gltf_cameras(std::string_view bytes);

}  // namespace clipcheck::detail
