// Runs a program as a clipper, for --exec. The program's profile says whether it speaks in lines of
// JSON or in the binary protocol.
#pragma once

#include <memory>

#include "clippers/spec.hpp"
#include "clippers/wire.hpp"

namespace clipcheck::detail {

/// The wire that a profile asks for. The keys that choose it are changed to what parse_profile
/// expects.
std::unique_ptr<Wire> wire_for(Json& hello, const Warnings& warnings);

std::unique_ptr<ClipperUnderTest> start_exec(std::vector<std::string> command,
                                             const ClipperSpec& spec);

}  // namespace clipcheck::detail
