// Reads a model with Assimp, in a program of its own: a broken file can make that crash or hang.
#pragma once

#include "golden/scene.hpp"

namespace clipcheck::detail {

/// Reads OBJ, glTF, PLY or STL. Throws InputError.
Scene load_scene(const std::string& path);

}  // namespace clipcheck::detail
