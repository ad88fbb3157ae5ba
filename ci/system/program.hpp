// This program, and the machine that it runs on.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace clipcheck::detail {

#ifdef _WIN32
constexpr bool on_windows = true;
#else
constexpr bool on_windows = false;
#endif

/// As CMake names a MODULE library, on macOS too.
constexpr const char* plugin_extension = on_windows ? ".dll" : ".so";
constexpr const char* program_extension = on_windows ? ".exe" : "";

/// Call it first. It returns the arguments in UTF-8, and makes the standard streams carry bytes as
/// they are. In a process that is only there to watch another, it does not return.
std::vector<std::string> begin_program(int argc, char** argv);

/// The path that runs this program again.
std::filesystem::path own_program();

/// At least 1.
unsigned usable_cores();

/// Whether standard error is a terminal that takes escape sequences.
bool errors_go_to_terminal();

}  // namespace clipcheck::detail
