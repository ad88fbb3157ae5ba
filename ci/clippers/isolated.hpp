// Runs a clipper in a process of its own, and starts it again after a crash or a hang.
#pragma once

#include <functional>

#include "clippers/spec.hpp"
#include "clippers/wire.hpp"

namespace clipcheck::detail {

/// Chooses the wire for a new process by its profile. It may change the key "protocol", which has
/// then done its job, to the value that parse_profile expects.
using WireFor = std::function<std::unique_ptr<Wire>(Json& hello)>;

/// The last lines that a process wrote to standard error.
std::string last_log_lines(Process& process);

/// Starts a program that first prints its profile. Throws InputError if it does not start.
std::unique_ptr<ClipperUnderTest> start_isolated(std::vector<std::string> command,
                                                 const ClipperSpec& spec, WireFor wire_for);

}  // namespace clipcheck::detail
