// The keeper: a process between clipcheck and a clipper, which watches the clipper's memory and
// ends it, with all that it started, when clipcheck lets go or dies.
#pragma once

namespace clipcheck::detail {

/// `clipcheck KEEPER_ARGUMENT MIB PROGRAM ARGUMENT...` runs a keeper.
constexpr const char* keeper_argument = "--internal-keeper";

/// A socket. The keeper ends when it closes, and sends an Ending on it.
constexpr int lifeline_descriptor = 3;

int run_keeper(char** arguments);

}  // namespace clipcheck::detail
