#include "system/shell.hpp"

#include <algorithm>
#include <cctype>

namespace clipcheck::detail {

std::vector<std::string> through_shell(const std::string& line) { return {"/bin/sh", "-c", line}; }

std::string shell_quoted(std::string_view word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-./:,+").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string in_folder(const std::string& folder, const std::string& command) {
  // After &&, a lone & would put the cd into the background too.
  return "cd " + shell_quoted(folder) + (command.find(" & ") == std::string::npos ? " && " : "; ") +
         command;
}

std::string go_unless_here(const std::string& folder, const std::string& file) {
  return "test -e " + shell_quoted(file) + " || cd " + shell_quoted(folder) + "; ";
}

std::string fed_with(std::string_view json, const std::string& command) {
  // Some shells' echo reads escapes.
  const bool plain = json.find('\\') == std::string_view::npos;
  return (plain ? "echo " : "printf %s ") + shell_quoted(json) + " | " + command;
}

}  // namespace clipcheck::detail
