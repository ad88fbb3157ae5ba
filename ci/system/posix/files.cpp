#include "system/posix/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <system_error>

namespace clipcheck::detail {

std::optional<std::string> find_on_path(const std::string& name) {
  const auto is_program = [](const std::string& file) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos)
    return is_program(name) ? std::optional(name) : std::nullopt;
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (std::string file = std::filesystem::path(folder) / name; is_program(file)) return file;
  }
  return std::nullopt;
}

ScratchFolder::ScratchFolder() {
  const char* named = std::getenv(scratch_variable);
  std::string path =
      named != nullptr ? named : std::filesystem::temp_directory_path() / "clipcheck-XXXXXX";
  if (named != nullptr ? mkdir(named, 0700) != 0 : mkdtemp(path.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + path);
  path_ = std::filesystem::absolute(path);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace clipcheck::detail
