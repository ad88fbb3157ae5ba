// The files that `init` writes for each language, and the commands that check them.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace clipcheck::detail {

struct Starter {
  std::map<std::filesystem::path, std::string> files;  ///< relative to the user's folder
  std::string source;                                  ///< the file that has the user's function
  std::string build_step, test_command;                ///< either may be empty
  std::string program = "clipcheck";                   ///< how the user runs it
};

/// `folder` is only looked at. Throws InputError for a language that has no such template.
Starter starter_for(const std::string& language, bool is_culler,
                    const std::filesystem::path& folder);

}  // namespace clipcheck::detail
