// The program, apart from its internal modes.
#pragma once

#include <string>
#include <vector>

namespace clipcheck::detail {

/// Runs the command that the words name, and returns its exit status. The first word is the
/// program. Throws InputError.
int run_command_line(const std::vector<std::string>& words);

}  // namespace clipcheck::detail
