// Commands for the system's own shell: /bin/sh, or cmd.exe.
#pragma once

#include <string>
#include <vector>

namespace clipcheck::detail {

/// What Process takes to run a line of the shell.
std::vector<std::string> through_shell(const std::string& line);

/// One word.
std::string shell_quoted(std::string_view word);

/// A line that runs `command` in a folder.
std::string in_folder(const std::string& folder, const std::string& command);

/// The start of a line, which goes to a folder unless the current one has this file.
std::string go_unless_here(const std::string& folder, const std::string& file);

/// A line that gives one line of JSON to a command's standard input.
std::string fed_with(std::string_view json, const std::string& command);

}  // namespace clipcheck::detail
