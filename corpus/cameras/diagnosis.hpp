// Explains why a matrix is not the camera that it was claimed to be.
#pragma once

#include "cameras/comparison.hpp"
#include "judge/viewing.hpp"

namespace clipcheck::detail {

/// A clause such as "it flips y, and has reversed Z". Nothing if no usual mistake explains it.
std::optional<std::string> usual_mistake(const CameraClaim& claim,
                                         const CameraComparison& comparison);

/// The viewing properties that the wrong entries break, with points in the camera's own view space.
/// Nothing for a camera that those properties do not describe: one with a pose in its matrix, a
/// clip plane or an epsilon.
std::optional<std::vector<ViewingFailure>> broken_viewing_properties(
    const CameraClaim& claim, const CameraComparison& comparison);

}  // namespace clipcheck::detail
