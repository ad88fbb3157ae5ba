#include "compiler.hpp"

#include <fmt/ranges.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "macros.hpp"
#include "tokens.hpp"
#include "workshop.hpp"

namespace clipcheck::shader {
namespace {

constexpr std::string_view naga_script =
#include "embedded/naga.mjs.inc"
    ;

struct Complaint {
  std::size_t line;  ///< of the text that was compiled, from 1
  std::string message;
};

std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::size_t number_at(const std::string& text, std::size_t at) {
  return std::strtoul(text.c_str() + at, nullptr, 10);
}

// "ERROR: FILE:LINE: 'x' : why" from glslangValidator, and "FILE:LINE: error: 'x' : why" from
// glslc.
std::vector<Complaint> glslang_complaints(const std::string& log, const std::string& file) {
  std::vector<Complaint> complaints;
  for (const std::string& line : lines_in(log)) {
    const std::size_t at = line.find(file + ':');
    if (at == line.npos || line.starts_with("WARNING") || line.find(": warning:") != line.npos ||
        line.find("compilation terminated") != line.npos)
      continue;
    const std::size_t number = at + file.size() + 1;
    std::string_view why = trimmed(std::string_view(line).substr(number), "0123456789");
    why = std::string_view(line).substr(why.data() - line.data());
    for (const std::string_view noise : {":", "error:", "'' :", "'#error' :"})
      if (why.starts_with(noise)) why = trimmed(why.substr(noise.size()));
    complaints.push_back({number_at(line, number), std::string(trimmed(why, "\""))});
  }
  return complaints;
}

// Naga names a whole function first, and then underlines the place in a numbered listing.
std::vector<Complaint> naga_complaints(const std::string& log) {
  Complaint complaint{0, ""};
  std::size_t listed = 0, underlined = 0;
  for (const std::string& line : lines_in(log)) {
    const std::string_view text = trimmed(line);
    if (text.starts_with("error: ") && complaint.message.empty()) {
      complaint.message = text.substr(7);
    } else if (text.starts_with("= ")) {
      complaint.message += fmt::format("; {}", text.substr(2));
    } else if (const std::size_t at = line.rfind("wgsl:");
               text.starts_with("┌") && at != line.npos) {
      if (complaint.line == 0) complaint.line = number_at(line, at + 5);
    } else if (!text.empty() && is_digit(text[0])) {
      listed = number_at(line, 0);
    } else if (underlined == 0 && line.find(" ^") != line.npos) {
      underlined = listed;
    }
  }
  if (underlined != 0) complaint.line = underlined;
  if (complaint.message.empty()) return {};
  return {complaint};
}

// The user's own line, since the one that was compiled has been changed.
std::string quote(const Place& place) {
  std::ifstream file(place.file);
  std::string line;
  for (std::size_t i = 0; i < place.line; ++i) std::getline(file, line);
  return std::string(trimmed(line).substr(0, 160));
}

std::runtime_error failure(const Source& source, const Workshop::Outcome& outcome,
                           const std::string& file) {
  constexpr std::size_t most_complaints = 3;
  const std::string log = outcome.out + outcome.err;
  const std::vector<Complaint> complaints =
      source.language == Language::wgsl ? naga_complaints(log) : glslang_complaints(log, file);
  if (complaints.empty())
    return error_at({source.file}, fmt::format("the compiler ended with status {}\n{}",
                                               outcome.status, trimmed(log.substr(0, 1000), "\n")));
  std::vector<std::string> lines;
  for (const auto& [number, message] :
       std::span(complaints).first(std::min(complaints.size(), most_complaints))) {
    const Place place = source.place_of(number - 1);
    const bool ours = number - 1 < source.lines.size() && source.lines[number - 1].is_ours;
    // After an error of the user's, those in the wrapper only follow from it.
    if (ours && !lines.empty()) break;
    lines.emplace_back(
        error_at(place, ours ? message + ", in the call that clipcheck makes" : message).what());
    if (place.line != 0)
      lines.push_back("    " +
                      (ours ? std::string(trimmed(source.lines[number - 1].text)) : quote(place)));
  }
  return std::runtime_error(fmt::format("{}", fmt::join(lines, "\n")));
}

std::optional<Workshop::Outcome> run_glslang(const Workshop& workshop, const std::string& file,
                                             bool hlsl, const std::string& output) {
  std::vector<std::string> validator{"glslangValidator", "-S", "comp", file};
  std::vector<std::string> glslc{"glslc", "-fshader-stage=comp", "-x", hlsl ? "hlsl" : "glsl",
                                 file};
  if (hlsl) validator.insert(validator.end(), {"-D", "-e", "main"});
  if (output.empty()) {
    validator.emplace_back("-E");
    glslc.emplace_back("-E");
  } else {
    // An optimiser would take what is unset for any value that suits it.
    validator.insert(validator.end(), {"-V", "-Od", "-o", output});
    glslc.insert(glslc.end(), {"-O0", "-o", output});
  }
  const std::optional<Workshop::Outcome> outcome = workshop.run(validator);
  return outcome ? outcome : workshop.run(glslc);
}

std::optional<Workshop::Outcome> run_naga(const Workshop& workshop, const std::string& file,
                                          const Source& source, const std::string& output) {
  namespace fs = std::filesystem;
  workshop.write("naga.mjs", std::string(naga_script));
  // The last folder is where ci/scripts/test installs it.
  std::error_code ignored;
  const std::optional<Workshop::Outcome> outcome = workshop.run(
      {"node", workshop.path("naga.mjs"), file, output, fs::absolute(source.file).parent_path(),
       fs::current_path(), fs::read_symlink("/proc/self/exe", ignored).parent_path() / "npm"});
  constexpr int no_package = 3;
  return outcome && outcome->status != no_package ? outcome : workshop.run({"naga", file, output});
}

// With no `output` it only preprocesses. Returns what the compiler printed.
std::string translate(const Workshop& workshop, const Source& source, const std::string& output) {
  const bool wgsl = source.language == Language::wgsl;
  const std::string name = wgsl ? "shader.wgsl" : "shader";
  workshop.write(name, source.text());
  const std::string file = workshop.path(name);
  const std::optional<Workshop::Outcome> outcome =
      wgsl ? run_naga(workshop, file, source, output)
           : run_glslang(workshop, file, source.language == Language::hlsl, output);
  if (!outcome)
    throw std::runtime_error(
        wgsl ? "WGSL needs a compiler. With Node.js, run `npm install naga-wasm@30.1.0` in the "
               "shader's folder or above it; or put naga on the PATH (cargo install naga-cli)"
             : "GLSL and HLSL need glslangValidator or glslc on the PATH. On Debian: apt-get "
               "install glslang-tools");
  if (outcome->status != 0) throw failure(source, *outcome, file);
  return outcome->out;
}

}  // namespace

void preprocess(Source& source) {
  if (source.language == Language::wgsl) {
    expand_macros(source);
  } else {
    std::vector<std::string> lines = lines_in(translate(Workshop(), source, ""));
    lines.resize(source.lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) source.lines[i].text = std::move(lines[i]);
  }
  settle_notes(source);
}

void check_syntax(const Source& source) try {
  compile(source);
} catch (const std::runtime_error& error) {
  const std::string_view all = error.what();
  const std::string_view first = all.substr(0, all.find('\n'));
  for (const std::string_view sign : {"syntax error", "error: expected", ": Expected"})
    if (first.find(sign) != first.npos) throw;
}

Spirv compile(const Source& source) {
  const Workshop workshop;
  translate(workshop, source, workshop.path("shader.spv"));
  const std::string bytes = workshop.read("shader.spv");
  constexpr std::string_view magic = "\x03\x02\x23\x07";
  if (!bytes.starts_with(magic) || bytes.size() < 24)
    throw error_at({source.file}, "the compiler wrote no SPIR-V");
  Spirv words(bytes.size() / sizeof(std::uint32_t));
  std::memcpy(words.data(), bytes.data(), words.size() * sizeof words[0]);
  return words;
}

}  // namespace clipcheck::shader
