#include "cli/overwrite.hpp"

#include <filesystem>
#include <fstream>
#include <set>

#include "formats/error.hpp"
#include "formats/output_file.hpp"
#include "hosts/shader/includes.hpp"

namespace clipcheck::detail {
namespace {

// Writing to a device or a pipe destroys nothing.
bool would_replace(const std::string& output, const std::string& other) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (other.empty()) return false;
  if (fs::exists(output, error))
    return fs::is_regular_file(output, error) && fs::equivalent(output, other, error);
  if (fs::exists(other, error)) return false;
  const fs::path place = fs::weakly_canonical(file_behind(output), error);
  return !error && place == fs::weakly_canonical(file_behind(other), error);
}

// Returns no text for a file that the shader's plugin would refuse to read.
std::string shader_text(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error || size > shader::most_file_bytes) return "";
  std::string text(static_cast<std::size_t>(size), '\0');
  std::ifstream(file, std::ios::binary).read(text.data(), static_cast<std::streamsize>(size));
  return text;
}

}  // namespace

std::vector<FileUse> files_included_by(const std::string& shader_file,
                                       const std::vector<std::string>& folders) {
  namespace fs = std::filesystem;
  const std::string name = lower_case(shader_file);
  const bool is_wgsl = name.ends_with(".wgsl") || name.ends_with(".wesl");
  std::vector<FileUse> files;
  std::set<fs::path> seen;
  for (std::vector<fs::path> waiting{shader_file}; !waiting.empty();) {
    const fs::path file = std::move(waiting.back());
    waiting.pop_back();
    const shader::PartedText text = shader::part_comments(shader_text(file), is_wgsl);
    for (const shader::PartedLine& line : text.lines) {
      const shader::Directive directive(line.code);
      if (directive.name != "include") continue;
      const std::optional<fs::path> found = shader::find_include(
          shader::included_name(directive.rest), file, {folders.begin(), folders.end()});
      // A link to a file is kept apart from the file, because it looks for includes beside itself.
      if (!found ||
          !seen.insert(fs::canonical(fs::absolute(*found).parent_path()) / found->filename())
               .second)
        continue;
      files.push_back({"a file that the shader includes", found->string()});
      waiting.push_back(*found);
    }
  }
  return files;
}

void refuse_overwriting(std::vector<FileUse> inputs, const std::vector<FileUse>& outputs) {
  for (const FileUse& output : outputs) {
    const std::string& path = output.path;
    if (path.empty() || path == "-" || path == "/dev/stdout" || path == "/dev/stderr") continue;
    for (const FileUse& other : inputs) {
      if (other.role == output.updates ||
          !would_replace(path, other.path == "-" ? "/dev/stdin" : other.path))
        continue;
      throw InputError("{} {} would overwrite {} ({}); give it another name", output.role, path,
                       other.role, other.path);
    }
    inputs.push_back(output);
  }
}

}  // namespace clipcheck::detail
