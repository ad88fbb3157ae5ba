// Finds the files that a shader includes. The main program uses this header too, so that it knows
// which files no output may overwrite before the plugin has started.
#pragma once

#include <filesystem>
#include <optional>

#include "tokens.hpp"

namespace clipcheck::shader {

constexpr std::size_t most_file_bytes = 16 << 20;

struct PartedLine {
  std::string code, comment;
};

struct PartedText {
  std::vector<PartedLine> lines;
  std::size_t unclosed = 0;  ///< the line on which a comment without an end begins, or 0
};

/// Separates the code of each line from its comments. In WGSL, block comments are `nested`.
inline PartedText part_comments(std::string_view text, bool nested) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  std::vector<PartedLine> lines(1);
  std::size_t depth = 0, opened = 0;
  bool to_end = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view pair = text.substr(i, 2);
    if (text[i] == '\n') {
      lines.emplace_back();
      to_end = false;
    } else if (!to_end && pair == "/*" && (depth == 0 || nested)) {
      if (depth++ == 0) opened = lines.size();
      lines.back().code += ' ';
      ++i;
    } else if (depth > 0 && pair == "*/") {
      --depth;
      ++i;
    } else if (text[i] != '\r') {
      to_end = to_end || (depth == 0 && pair == "//");
      (to_end || depth > 0 ? lines.back().comment : lines.back().code) += text[i];
    }
  }
  return {std::move(lines), depth > 0 ? opened : 0};
}

/// The file name in what follows the word #include.
inline std::string_view included_name(std::string_view quoted) { return trimmed(quoted, "\"<>;"); }

/// Looks beside the file that has the #include, and then in each of the folders.
inline std::optional<std::filesystem::path> find_include(
    std::string_view name, const std::filesystem::path& includer,
    std::vector<std::filesystem::path> folders) {
  folders.insert(folders.begin(), includer.parent_path());
  for (const std::filesystem::path& folder : folders) {
    if (std::error_code ignored; std::filesystem::is_regular_file(folder / name, ignored))
      return folder / name;
  }
  return std::nullopt;
}

}  // namespace clipcheck::shader
