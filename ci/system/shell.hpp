// Commands for the system's own shell: /bin/sh, or cmd.exe.
#pragma once

#include <string>
#include <vector>

namespace clipcheck::detail {

/// The command for Process that runs one line in the shell.
std::vector<std::string> through_shell(const std::string& line);

/// Quotes text so that the shell reads it as one word.
std::string shell_quoted(std::string_view word);

/// A line that runs `command` in a folder.
std::string in_folder(const std::string& folder, const std::string& command);

/// A prefix for a line, which changes to `folder` unless `file` exists in the current folder.
std::string go_unless_here(const std::string& folder, const std::string& file);

/// A line that gives one line of JSON to a command's standard input.
std::string fed_with(std::string_view json, const std::string& command);

}  // namespace clipcheck::detail
