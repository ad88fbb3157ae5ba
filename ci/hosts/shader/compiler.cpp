#include "compiler.hpp"

#include <fmt/ranges.h>

#include <fstream>
#include <spirv/unified1/spirv.hpp>
#include <sstream>

#include "imports.hpp"
#include "macros.hpp"
#include "system/posix/files.hpp"
#include "system/process.hpp"
#include "system/shell.hpp"
#include "tokens.hpp"

namespace clipcheck::shader {
namespace {

constexpr std::string_view naga_script =
#include "embedded/naga.mjs.inc"
    ;

using detail::ScratchFolder;

void write_file(const std::string& file, std::string_view text) {
  if (!(std::ofstream(file) << text << std::flush))
    throw std::runtime_error("cannot write " + file);
}

std::string read_file(const std::string& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

struct CompilerRun {
  int status;  ///< as in a shell, a signal is reported as its number plus 128
  std::string out, err;
};

// Returns nothing if the program is not on the PATH. It needs no limits of its own, because it
// counts towards those of the process that hosts this plugin.
std::optional<CompilerRun> run_compiler(const ScratchFolder& scratch,
                                        const std::vector<std::string>& command) {
  using detail::Process, detail::shell_quoted;
  if (!detail::find_on_path(command[0])) return std::nullopt;
  std::string line = "exec";
  for (const std::string& word : command) line += ' ' + shell_quoted(word);
  // Process keeps only the end of standard error, and the first errors are the useful ones.
  const std::string errors = scratch.file("errors");
  Process process(detail::through_shell(line + " 2>" + shell_quoted(errors)),
                  Process::unlimited_memory);
  process.close_input();
  const auto [cause, code] = process.run_to_end(Process::unlimited_time);
  return CompilerRun{cause == detail::Ending::Cause::exited ? code : 128 + code,
                     std::string(process.output()), read_file(errors)};
}

struct Diagnostic {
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
std::vector<Diagnostic> glslang_diagnostics(const std::string& log, const std::string& file) {
  std::vector<Diagnostic> diagnostics;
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
    diagnostics.push_back({number_at(line, number), std::string(trimmed(why, "\""))});
  }
  return diagnostics;
}

// Naga names a whole function first, and then underlines the place in a numbered listing.
std::vector<Diagnostic> naga_diagnostics(const std::string& log) {
  Diagnostic diagnostic{0, ""};
  std::size_t listed = 0, underlined = 0;
  for (const std::string& line : lines_in(log)) {
    const std::string_view text = trimmed(line);
    if (text.starts_with("error: ") && diagnostic.message.empty()) {
      diagnostic.message = text.substr(7);
    } else if (text.starts_with("= ")) {
      diagnostic.message += fmt::format("; {}", text.substr(2));
    } else if (const std::size_t at = line.rfind("wgsl:");
               text.starts_with("┌") && at != line.npos) {
      if (diagnostic.line == 0) diagnostic.line = number_at(line, at + 5);
    } else if (!text.empty() && is_digit(text[0])) {
      listed = number_at(line, 0);
    } else if (underlined == 0 && line.find(" ^") != line.npos) {
      underlined = listed;
    }
  }
  if (underlined != 0) diagnostic.line = underlined;
  if (diagnostic.message.empty()) return {};
  return {diagnostic};
}

// Quotes the line from the user's file, because the line that was compiled has been rewritten.
std::string quote(const Place& place) {
  std::ifstream file(place.file);
  std::string line;
  for (std::size_t i = 0; i < place.line; ++i) std::getline(file, line);
  return std::string(trimmed(line).substr(0, 160));
}

std::runtime_error compile_error(const Source& source, const CompilerRun& result,
                                 const std::string& file) {
  constexpr std::size_t most_diagnostics = 3;
  const std::string log = result.out + result.err;
  const std::vector<Diagnostic> diagnostics =
      source.language == Language::wgsl ? naga_diagnostics(log) : glslang_diagnostics(log, file);
  if (diagnostics.empty())
    return error_at({source.file}, fmt::format("the compiler ended with status {}\n{}",
                                               result.status, trimmed(log.substr(0, 1000), "\n")));
  std::vector<std::string> lines;
  for (const auto& [number, message] :
       std::span(diagnostics).first(std::min(diagnostics.size(), most_diagnostics))) {
    const Place place = source.place_of(number - 1);
    const bool ours = number - 1 < source.lines.size() && source.lines[number - 1].is_ours;
    // Errors in the wrapper that follow one in the user's code are only its consequences.
    if (ours && !lines.empty()) break;
    lines.emplace_back(
        error_at(place, ours ? message + ", in the call that clipcheck makes" : message).what());
    if (place.line != 0)
      lines.push_back("    " +
                      (ours ? std::string(trimmed(source.lines[number - 1].text)) : quote(place)));
  }
  return std::runtime_error(fmt::format("{}", fmt::join(lines, "\n")));
}

std::optional<CompilerRun> run_glslang(const ScratchFolder& scratch, const std::string& file,
                                       bool hlsl, const std::string& output) {
  std::vector<std::string> validator{"glslangValidator", "-S", "comp", file};
  std::vector<std::string> glslc{"glslc", "-fshader-stage=comp", "-x", hlsl ? "hlsl" : "glsl",
                                 file};
  if (hlsl) validator.insert(validator.end(), {"-D", "-e", "main"});
  if (output.empty()) {
    validator.emplace_back("-E");
    glslc.emplace_back("-E");
  } else {
    // Optimisation is off, because it may replace an unset variable with any value and so hide the
    // bug.
    validator.insert(validator.end(), {"-V", "-Od", "-o", output});
    glslc.insert(glslc.end(), {"-O0", "-o", output});
  }
  const std::optional<CompilerRun> result = run_compiler(scratch, validator);
  return result ? result : run_compiler(scratch, glslc);
}

std::optional<CompilerRun> run_naga(const ScratchFolder& scratch, const std::string& file,
                                    const Source& source, const std::string& output) {
  namespace fs = std::filesystem;
  write_file(scratch.file("naga.mjs"), naga_script);
  // The last folder is where ci/scripts/test installs it.
  std::error_code ignored;
  const std::optional<CompilerRun> result =
      run_compiler(scratch, {"node", scratch.file("naga.mjs"), file, output,
                             fs::absolute(source.file).parent_path(), fs::current_path(),
                             fs::read_symlink("/proc/self/exe", ignored).parent_path() / "npm"});
  constexpr int no_package = 3;
  return result && result->status != no_package ? result
                                                : run_compiler(scratch, {"naga", file, output});
}

// Compiles into the file `output`, or only preprocesses if that is empty. Returns what the compiler
// printed.
std::string translate(const ScratchFolder& scratch, const Source& source,
                      const std::string& output) {
  const bool wgsl = source.language == Language::wgsl;
  const std::string file = scratch.file(wgsl ? "shader.wgsl" : "shader");
  write_file(file, source.text());
  const std::optional<CompilerRun> result =
      wgsl ? run_naga(scratch, file, source, output)
           : run_glslang(scratch, file, source.language == Language::hlsl, output);
  if (!result)
    throw std::runtime_error(
        wgsl ? "WGSL needs a compiler. With Node.js, run `npm install naga-wasm@30.1.0` in the "
               "shader's folder or above it; or put naga on the PATH (cargo install naga-cli)"
             : "GLSL and HLSL need glslangValidator or glslc on the PATH. On Debian: apt-get "
               "install glslang-tools");
  if (result->status != 0) throw compile_error(source, *result, file);
  return result->out;
}

}  // namespace

void preprocess(Source& source) {
  if (source.language == Language::wgsl) {
    expand_macros(source);
    take_out_imports(source);
  } else {
    std::vector<std::string> lines = lines_in(translate(ScratchFolder(), source, ""));
    lines.resize(source.lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) source.lines[i].text = std::move(lines[i]);
  }
  settle_notes(source);
}

void check_syntax(const Source& source) try {
  // The compiler would take the syntax of imports for an error.
  if (source.absent.empty()) compile(source);
} catch (const std::runtime_error& error) {
  const std::string_view all = error.what();
  const std::string_view first = all.substr(0, all.find('\n'));
  for (const std::string_view sign : {"syntax error", "error: expected", ": Expected"})
    if (first.find(sign) != first.npos) throw;
}

Spirv compile(const Source& source) {
  const ScratchFolder scratch;
  translate(scratch, source, scratch.file("shader.spv"));
  const std::string bytes = read_file(scratch.file("shader.spv"));
  Spirv words(bytes.size() / sizeof(std::uint32_t));
  bytes.copy(reinterpret_cast<char*>(words.data()), words.size() * sizeof words[0]);
  if (words.size() <= header_words || words[0] != spv::MagicNumber)
    throw error_at({source.file}, "the compiler wrote no SPIR-V");
  return words;
}

}  // namespace clipcheck::shader
