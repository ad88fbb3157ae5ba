// A user's shader as one text, in which each line remembers where it came from.
#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace clipcheck::shader {

enum class Language { glsl, hlsl, wgsl };

struct Place {
  std::string file;
  std::size_t line = 0;  ///< 0 for the file as a whole
};

/// "FILE:LINE", as editors read it.
std::string to_string(const Place& place);

std::runtime_error error_at(const Place& place, const std::string& message);

struct Line {
  std::string text;
  Place place;
  bool is_ours = false;  ///< it belongs to the wrapper
  std::string narrow{};  ///< a word of it that asked for 16-bit floats, and has been replaced
};

/// What a `clipcheck:` comment says.
struct Note {
  nlohmann::json keys;
  Place place;
};

/// A name that an engine's own build would supply, such as one that is imported.
struct Absent {
  std::string advice;  ///< the rest of a sentence that starts with the name
  Place place;
};

struct Source {
  Language language = Language::glsl;
  std::string file;
  std::vector<Line> lines{};
  std::vector<Note> notes{};
  std::map<std::string, Absent> absent{};

  [[nodiscard]] std::string text() const;

  /// Where a line came from. `line` is counted from 0.
  [[nodiscard]] Place place_of(std::size_t line) const;
};

/// Puts the defines first and each included file in its place, and takes comments out. Macros and
/// conditions are left for a preprocessor.
Source read_source(const std::filesystem::path& file, const std::vector<std::string>& defines,
                   const std::vector<std::filesystem::path>& folders);

/// After the preprocessor: forgets the notes in branches that it did not take.
void settle_notes(Source& source);

}  // namespace clipcheck::shader
