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

/// These are the extensions that CMake gives. A MODULE library is a .so on macOS too.
constexpr const char* plugin_extension = on_windows ? ".dll" : ".so";
constexpr const char* program_extension = on_windows ? ".exe" : "";

/// main() must call this first. It returns the arguments in UTF-8, and puts the standard streams in
/// binary mode. If this process was started as a supervisor, it does that job and never returns.
std::vector<std::string> begin_program(int argc, char** argv);

/// The path that runs this program again.
std::filesystem::path own_program();

/// The number of cores that this process may use, which is at least 1.
unsigned usable_cores();

/// Whether standard error is a terminal that takes escape sequences.
bool errors_go_to_terminal();

}  // namespace clipcheck::detail
