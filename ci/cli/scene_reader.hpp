// Reads a 3D model with Assimp. That happens in a separate program, because a broken file can make
// Assimp crash or hang.
#pragma once

#include "formats/gltf_cameras.hpp"
#include "golden/scene.hpp"

namespace clipcheck::detail {

/// Reads OBJ, glTF, PLY or STL. Throws InputError.
Scene load_scene(const std::string& path);

/// The model's own cameras. Of those formats, only glTF has any. Throws InputError.
std::vector<SceneCamera> load_cameras(const std::string& path);

}  // namespace clipcheck::detail
