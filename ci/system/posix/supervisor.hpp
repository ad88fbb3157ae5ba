// The supervisor is a process between clipcheck and each program that it starts. It enforces the
// memory limit, and kills the program and all its descendants when clipcheck releases it or dies.
#pragma once

namespace clipcheck::detail {

/// `clipcheck SUPERVISOR_ARGUMENT MIB PROGRAM ARGUMENT...` runs a supervisor.
constexpr const char* supervisor_argument = "--internal-supervisor";

/// The descriptor of a socket to clipcheck. When the other end closes, for whatever reason, the
/// supervisor kills the program. It then sends an Ending on the socket.
constexpr int lifeline_descriptor = 3;

int run_supervisor(char** arguments);

}  // namespace clipcheck::detail
