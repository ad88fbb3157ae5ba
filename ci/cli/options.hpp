// The groups of options that several commands have.
#pragma once

#include <CLI/CLI.hpp>

// From the Windows headers that CLI11 may include.
#undef near
#undef far

#include "cli/commands/commands.hpp"

namespace clipcheck::detail {

/// Throws InputError, which names the flag.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least,
                          std::uint64_t most);

template <class Target>
CLI::Option* add_count(CLI::App& command, const std::string& flag, Target& target,
                       std::uint64_t most, const std::string& help, std::uint64_t least = 1) {
  const auto read = [&target, flag, least, most](const std::string& text) {
    target = static_cast<Target>(parse_count(flag, text, least, most));
  };
  return command.add_option_function<std::string>(flag, read, help)->type_name("N");
}

CLI::Option* add_file(CLI::App& command, const std::string& flag, std::string& target,
                      const std::string& help);

/// A number above 0, up to 1,000,000.
CLI::Option* add_amount(CLI::App& command, const std::string& flag, const std::string& unit,
                        const std::function<void(double)>& set, const std::string& help);

void add_seed(CLI::App& command, std::uint64_t& seed);
void add_jobs(CLI::App& command, unsigned& jobs);
void add_overrides(CLI::App& command, std::string& overrides, const std::string& help);
void add_clipper(CLI::App& command, ClipperSpec& spec);
void add_level_and_families(CLI::App& command, Demands& demands);
void add_demands(CLI::App& command, Demands& demands);
void add_scene(CLI::App& command, std::optional<StatedScene>& scene);
void add_file_hints(CLI::App& command, FileHints& hints);
void add_destinations(CLI::App& command, Destinations& to);

/// Puts the options of a command that takes a clipper under headings, for --help.
void group_options(CLI::App& command);

/// Gives a parsed command the options of a project file that the command line left out. `program`
/// has every command, and so every key that a project may have.
void apply_project(const std::string& file, CLI::App& command, const CLI::App& program);

}  // namespace clipcheck::detail
