// Starts a clipper of any kind.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

/// Throws NotStarted, as does asking a clipper that cannot be started again after an incident.
std::unique_ptr<ClipperUnderTest> start(const ClipperSpec& spec);

}  // namespace clipcheck::detail
