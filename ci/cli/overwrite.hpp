// Stops a command from overwriting one of its own inputs, or from writing two outputs to one file.
#pragma once

#include <string>
#include <vector>

namespace clipcheck::detail {

struct FileUse {
  std::string role;       ///< what a message calls it, such as "--json" or "the corpus"
  std::string path;       ///< empty if it was not given
  std::string updates{};  ///< for an output, the role of an input that it may update
};

/// The files that a shader includes, at any depth and in any branch of an #if. A file that cannot
/// be read or has errors does not stop the search, because a run that fails writes reports too.
std::vector<FileUse> files_included_by(const std::string& shader_file,
                                       const std::vector<std::string>& folders);

/// Throws InputError if an output is the same file as an input or an earlier output, whatever names
/// or links lead to it.
void refuse_overwriting(std::vector<FileUse> inputs, const std::vector<FileUse>& outputs);

}  // namespace clipcheck::detail
