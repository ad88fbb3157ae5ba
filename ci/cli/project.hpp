// The project file, clipcheck.json. Its keys are the long flags of the command line.
#pragma once

#include <string>

namespace clipcheck::detail {

class Parser;

constexpr int project_version = 1;

/// Gives the chosen command those options of the file that the command line left out. One file
/// serves every command, so a key that only another command takes is ignored. Throws InputError.
void apply_project(const std::string& file, Parser& parser);

}  // namespace clipcheck::detail
