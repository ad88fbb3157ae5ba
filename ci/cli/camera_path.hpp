// Places the cameras through which `corpus import` looks at a scene.
#pragma once

#include "cli/commands/commands.hpp"
#include "golden/scene.hpp"

namespace clipcheck::detail {

/// Returns the camera that the request gives, or else a path of cameras through the middle of the
/// scene and out again. Throws InputError for an impossible camera.
std::vector<Matrix> cameras_for(const Scene& scene, const CorpusRequest& request,
                                Convention convention);

}  // namespace clipcheck::detail
