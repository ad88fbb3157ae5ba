// Our end of the pipes to a plugin's host.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

std::unique_ptr<ClipperUnderTest> start_plugin(const std::string& file, const std::string& option,
                                               const ClipperSpec& spec);

}  // namespace clipcheck::detail
