#include "source.hpp"

#include <fmt/format.h>

#include <fstream>
#include <functional>

#include "includes.hpp"
#include "tokens.hpp"

namespace clipcheck::shader {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_lines = 500'000;
constexpr std::string_view note_label = "clipcheck:";
// This placeholder replaces a note while the preprocessor runs, to show whether the note's branch
// was taken.
constexpr std::string_view note_mark = "clipcheck_note_";

Language language_of(const fs::path& file) {
  const std::string ending = folded(file.extension().string());
  if (is_one_of(ending, {".wgsl", ".wesl"})) return Language::wgsl;
  if (is_one_of(ending, {".hlsl", ".hlsli", ".fx", ".fxh", ".cginc", ".ush"}))
    return Language::hlsl;
  if (is_one_of(ending, {".glsl", ".vert", ".frag", ".comp", ".geom", ".tesc", ".tese", ".mesh",
                         ".vs", ".fs", ".vsh", ".fsh"}))
    return Language::glsl;
  throw error_at({file}, "its name must end in .glsl, .hlsl or .wgsl, to tell the language");
}

std::string read_shader_file(const fs::path& file) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) throw error_at({file}, "it cannot be read: " + error.message());
  if (size > most_file_bytes) throw error_at({file}, "it is larger than 16 MiB");
  std::string text(size, '\0');
  if (!std::ifstream(file).read(text.data(), static_cast<std::streamsize>(size)))
    throw error_at({file}, "it cannot be read");
  if (text.find('\0') != std::string::npos) throw error_at({file}, "it is not UTF-8 text");
  return text;
}

std::string_view words_of(const PartedLine& line) { return trimmed(line.comment, " \t/*!"); }

// Reads a `clipcheck:` comment, whose JSON may continue in the comments below it.
Note read_note(std::span<const PartedLine> lines, const Place& place) {
  constexpr std::size_t longest = 200;
  std::string text;
  for (const PartedLine& line : lines.first(std::min(lines.size(), longest))) {
    if (line.comment.empty()) break;
    text += words_of(line).substr(text.empty() ? note_label.size() : 0);
    text += '\n';
    nlohmann::json keys = nlohmann::json::parse(text, nullptr, false);
    if (keys.is_object()) return {std::move(keys), place};
  }
  throw error_at(place, R"(a JSON object must follow "clipcheck:", such as {"convention": "gl"})");
}

class SourceReader {
 public:
  SourceReader(Source& source, const std::vector<fs::path>& folders)
      : source_(source), folders_(folders) {}

  void read(const fs::path& file) {
    const fs::path identity = fs::weakly_canonical(file);
    // A file that is already being included is skipped, as its include guard would do.
    if (std::ranges::find(open_, identity) != open_.end()) return;
    open_.push_back(identity);
    const bool wgsl = source_.language == Language::wgsl;
    const auto [lines, unclosed] = part_comments(read_shader_file(file), wgsl);
    if (unclosed > 0) throw error_at({file, unclosed}, "this comment has no end");
    const bool once = wgsl || std::ranges::any_of(lines, asks_once, &PartedLine::code);
    if (once) {
      const std::size_t guard = fs::hash_value(identity);
      add(fmt::format("#ifndef CLIPCHECK_ONCE_{}", guard), {file});
      add(fmt::format("#define CLIPCHECK_ONCE_{}", guard), {file});
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const Place place{file, i + 1};
      if (words_of(lines[i]).starts_with(note_label)) {
        add(fmt::format("{}{}", note_mark, source_.notes.size()), place);
        source_.notes.push_back(read_note(std::span(lines).subspan(i), place));
      }
      const Directive directive(lines[i].code);
      if (directive.name == "include") {
        include(directive.rest, place);
      } else if (!is_one_of(directive.name, {"version", "line"}) && !asks_once(lines[i].code)) {
        add(lines[i].code, place);
      }
    }
    if (once) add("#endif", {file});
    open_.pop_back();
  }

 private:
  static bool asks_once(const std::string& line) {
    const Directive directive(line);
    return directive.name == "pragma" && directive.rest == "once";
  }

  void add(std::string text, const Place& place) {
    if (source_.lines.size() == most_lines)
      throw error_at(place, fmt::format("with its includes it has over {} lines", most_lines));
    source_.lines.push_back({std::move(text), place});
  }

  // A file that is missing is an error only if the preprocessor comes to it.
  void include(std::string_view quoted, const Place& place) {
    const std::string_view name = included_name(quoted);
    if (const std::optional<fs::path> file = find_include(name, place.file, folders_))
      return read(*file);
    add(fmt::format("#error \"{} was not found; give its folder with --include\"", name), place);
  }

  Source& source_;
  const std::vector<fs::path>& folders_;
  std::vector<fs::path> open_;
};

Line line_of_define(const std::string& define) {
  const Place place{"--define " + define};
  const std::size_t equals = define.find('=');
  const std::string name = define.substr(0, equals);
  if (!is_name(name.substr(0, name.find('('))) || define.find_first_of("\n\r\\") != define.npos)
    throw error_at(place, "it must be NAME or NAME=VALUE, on one line");
  return {"#define " + name + ' ' + (equals == define.npos ? "1" : define.substr(equals + 1)),
          place};
}

}  // namespace

std::string to_string(const Place& place) {
  return place.line == 0 ? place.file : fmt::format("{}:{}", place.file, place.line);
}

std::runtime_error error_at(const Place& place, const std::string& message) {
  return std::runtime_error(to_string(place) + ": error: " + message);
}

std::string Source::text() const {
  std::string all;
  for (const Line& line : lines) all += line.text + '\n';
  return all;
}

Place Source::place_of(std::size_t line) const {
  return line < lines.size() ? lines[line].place : Place{file};
}

Source read_source(const fs::path& file, const std::vector<std::string>& defines,
                   const std::vector<fs::path>& folders) {
  Source source{language_of(file), file};
  if (source.language == Language::glsl) source.lines.push_back({"#version 450", {file}});
  source.lines.push_back(line_of_define("CLIPCHECK"));
  for (const std::string& define : defines) source.lines.push_back(line_of_define(define));
  SourceReader(source, folders).read(file);
  return source;
}

void settle_notes(Source& source) {
  std::vector<Note> kept;
  for (Line& line : source.lines) {
    const std::string_view text = trimmed(line.text);
    if (!text.starts_with(note_mark)) continue;
    kept.push_back(source.notes.at(std::stoul(std::string(text.substr(note_mark.size())))));
    line.text.clear();
  }
  source.notes = std::move(kept);
}

}  // namespace clipcheck::shader
