// Finds programs and makes temporary folders, for code that starts other people's tools.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace clipcheck::detail {

/// Finds a program as the shell would. A name that contains a slash is not looked up on the PATH.
std::optional<std::string> find_on_path(const std::string& name);

/// The supervisor names a folder in this environment variable, and removes it when its child ends.
constexpr const char* scratch_variable = "CLIPCHECK_SCRATCH";

/// A temporary folder, which is removed with the object. Under a supervisor it is removed even if
/// this process is killed. A process may have only one at a time.
class ScratchFolder {
 public:
  /// Throws std::system_error.
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  /// The absolute path of a file in the folder.
  [[nodiscard]] std::string file(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

}  // namespace clipcheck::detail
