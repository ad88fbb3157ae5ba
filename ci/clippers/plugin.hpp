// Runs a plugin as a clipper. This is clipcheck's end of the pipes, and plugin_host.hpp is the
// other.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

std::unique_ptr<ClipperUnderTest> start_plugin(const std::string& file, const std::string& option,
                                               const ClipperSpec& spec);

}  // namespace clipcheck::detail
