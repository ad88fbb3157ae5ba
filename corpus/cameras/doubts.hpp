// Finds what a matrix leaves open about a camera that it passes as.
#pragma once

#include "cameras/claim.hpp"

namespace clipcheck::detail {

/// Phrases such as `"far" in doubt by over 10%`. The arguments are those of `compare_with_camera`.
std::vector<std::string> doubts_about(const CameraClaim& claim, double leniency = 1);

}  // namespace clipcheck::detail
