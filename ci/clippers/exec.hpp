// The line protocol of --exec.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

std::unique_ptr<ClipperUnderTest> start_exec(std::vector<std::string> command,
                                             const ClipperSpec& spec);

}  // namespace clipcheck::detail
