#include "cli/overwrite.hpp"

#include <filesystem>

#include "formats/error.hpp"

namespace clipcheck::detail {
namespace {

// Writing to a device or a pipe destroys nothing.
bool would_replace(const std::string& output, const std::string& other) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (other.empty()) return false;
  if (fs::exists(output, error))
    return fs::is_regular_file(output, error) && fs::equivalent(output, other, error);
  const fs::path place = fs::weakly_canonical(fs::absolute(output), error);
  return !error && place == fs::weakly_canonical(fs::absolute(other), error);
}

}  // namespace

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
