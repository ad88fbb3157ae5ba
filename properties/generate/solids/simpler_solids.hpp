// The changes that make a solid's camera or model simpler. Each keeps the camera a real one.
#pragma once

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

/// They have yet to be admitted, and not all of them are simpler.
std::vector<Case> with_plainer_camera_or_model(const Case& solid);

}  // namespace clipcheck::detail
