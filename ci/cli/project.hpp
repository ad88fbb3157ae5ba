// The project file, clipcheck.json. Its keys are the long flags of the command line.
#pragma once

#include <filesystem>
#include <string>

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

class Parser;

constexpr int project_version = 1;

/// The flag that a key stands for, such as --write-baseline for "write_baseline".
std::string flag_of_key(const std::string& key);

/// Gives a flag of the chosen command a key's value, with its files taken from `folder`. Throws
/// std::runtime_error.
void give_value(Parser& parser, const std::string& flag, const Json& value,
                const std::filesystem::path& folder);

/// Gives the chosen command those options of the file that the command line left out. One file
/// serves every command, so a key that only another command takes is ignored. Throws InputError.
void apply_project(const std::string& file, Parser& parser);

}  // namespace clipcheck::detail
