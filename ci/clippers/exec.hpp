// Runs a program as a clipper, for --exec. The program's profile says whether it speaks in lines of
// JSON or in the binary protocol.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

std::unique_ptr<ClipperUnderTest> start_exec(std::vector<std::string> command,
                                             const ClipperSpec& spec);

}  // namespace clipcheck::detail
