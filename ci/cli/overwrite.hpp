// Keeps a command's outputs off its inputs, and off one another.
#pragma once

#include <string>
#include <vector>

namespace clipcheck::detail {

struct FileUse {
  std::string role;       ///< for a message: an option, or a few words
  std::string path;       ///< empty if it was not given
  std::string updates{};  ///< for an output, the role of an input that it may lawfully be
};

/// Compares the files themselves, however they are named. Throws InputError.
void refuse_overwriting(std::vector<FileUse> inputs, const std::vector<FileUse>& outputs);

}  // namespace clipcheck::detail
