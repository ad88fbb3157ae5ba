// Reads a 3D model with Assimp. That happens in a separate program, because a broken file can make
// Assimp crash or hang.
#pragma once

#include "golden/scene.hpp"

namespace clipcheck::detail {

/// Reads OBJ, glTF, PLY or STL. Throws InputError.
Scene load_scene(const std::string& path);

}  // namespace clipcheck::detail
