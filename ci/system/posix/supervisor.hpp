// The supervisor: a process between clipcheck and a clipper, which watches the clipper's memory and
// ends it, with all that it started, when clipcheck lets go or dies.
#pragma once

namespace clipcheck::detail {

/// `clipcheck SUPERVISOR_ARGUMENT MIB PROGRAM ARGUMENT...` runs a supervisor.
constexpr const char* supervisor_argument = "--internal-supervisor";

/// A socket. The supervisor ends when it closes, and sends an Ending on it.
constexpr int lifeline_descriptor = 3;

int run_supervisor(char** arguments);

}  // namespace clipcheck::detail
