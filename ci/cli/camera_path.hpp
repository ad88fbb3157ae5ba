// Places the cameras through which `corpus import` looks at a scene.
#pragma once

#include "cli/commands/commands.hpp"
#include "formats/gltf_cameras.hpp"
#include "golden/scene.hpp"

namespace clipcheck::detail {

/// Returns the camera that the request gives, or else a path of cameras through the middle of the
/// scene and out again. Throws InputError for an impossible camera.
std::vector<Matrix> cameras_for(const Scene& scene, const CorpusRequest& request,
                                Convention convention);

/// The matrix of one of a scene's own cameras, with any numbers of its lens that the request
/// replaces. Throws InputError for an impossible camera.
Matrix matrix_of(const SceneCamera& camera, const CorpusRequest& request, Convention convention);

/// Reads a ratio such as 1.5, 4:3 or 4/3. Throws InputError.
double parse_aspect(std::string text);

}  // namespace clipcheck::detail
