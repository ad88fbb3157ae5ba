// Starts a clipper of any kind.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

/// Throws NotStarted. The clipper's clip() throws that too, if it cannot be restarted after an
/// incident.
std::unique_ptr<ClipperUnderTest> start(const ClipperSpec& spec);

}  // namespace clipcheck::detail
