#include "system/shell.hpp"

#include <algorithm>
#include <cctype>

#include "system/windows/win32.hpp"

namespace clipcheck::detail {

// cmd.exe has its own rules for quotes, so this is a whole command line.
std::vector<std::string> through_shell(const std::string& line) {
  std::wstring folder(MAX_PATH, L'\0');
  folder.resize(GetSystemDirectoryW(folder.data(), MAX_PATH));
  return {'"' + to_utf8(folder) + R"(\cmd.exe" /d /s /c ")" + line + '"'};
}

// A quote is doubled, and not escaped, so that cmd.exe and the program agree on what is quoted. A
// percent sign is put outside the quotes, so that cmd.exe never sees the name of a variable.
std::string shell_quoted(std::string_view word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-./:+\\").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  std::string quoted = "\"";
  const auto double_slashes = [&quoted] {
    quoted.append(quoted.size() - 1 - quoted.find_last_not_of('\\'), '\\');
  };
  for (const char c : word) {
    if (c == '"' || c == '%') double_slashes();
    quoted += c == '"' ? R"("")" : c == '%' ? R"("%")" : std::string(1, c);
  }
  double_slashes();
  return quoted + '"';
}

std::string in_folder(const std::string& folder, const std::string& command) {
  return "cd /d " + shell_quoted(folder) + " && " + command;
}

std::string go_unless_here(const std::string& folder, const std::string& file) {
  // The quotes keep a forward slash from being read as a switch.
  const std::string word = shell_quoted(file);
  return "(if not exist " + (word == file ? '"' + file + '"' : word) + " cd /d " +
         shell_quoted(folder) + ") & ";
}

// The echo of cmd.exe has no quoting. But its special characters can occur only inside JSON
// strings, so they are written as \u escapes.
std::string fed_with(std::string_view json, const std::string& command) {
  std::string line = "echo ";
  bool escaped = false;
  for (const wchar_t c : to_utf16(json)) {
    if (c > 126 || std::wstring_view(L"%!^&|<>()").find(c) != std::wstring_view::npos ||
        (escaped && c == '"')) {
      line += escaped ? "u" : "\\u";
      for (const int shift : {12, 8, 4, 0}) line += "0123456789abcdef"[c >> shift & 15];
    } else {
      line += static_cast<char>(c);
    }
    escaped = !escaped && c == '\\';
  }
  return line + " | " + command;
}

}  // namespace clipcheck::detail
