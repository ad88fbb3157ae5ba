// The kinds of option, and the groups of options that several commands share. Each option writes
// straight into the variable that it is given, which must outlive the parser.
#pragma once

#include "cli/commands/commands.hpp"
#include "cli/parser.hpp"

namespace clipcheck::detail {

/// The headings of --help.
namespace heading {
constexpr const char* general = "Options";
constexpr const char* clipper = "The clipper";
constexpr const char* cases = "The cases";
constexpr const char* demands = "What fails";
constexpr const char* scene = "Your own scene";
constexpr const char* baselines = "Baselines and saved failures";
constexpr const char* limits = "Time, memory and machines";
constexpr const char* output = "Output";
}  // namespace heading

/// Throws InputError, which names the flag.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least,
                          std::uint64_t most);

Option text_option(const char* flags, const char* type, const char* help,
                   std::function<void(const std::string&)> read);
Option text_option(const char* flags, const char* type, const char* help, std::string& target);
Option flag_option(const char* flag, const char* help, bool& target);
Option list_option(const char* flags, const char* type, const char* help,
                   std::vector<std::string>& target,
                   Option::Takes takes = Option::Takes::comma_list);
Option file_option(const char* flags, const char* help, std::string& target,
                   const char* type = "FILE");
Option number_option(const char* flags, const char* type, const char* help,
                     std::function<void(double)> set);
/// An empty value, as from a shell variable that is not set, leaves the default.
Option number_option(const char* flag, const char* type, const char* help,
                     std::optional<double>& target);
Option point_option(const char* flag, const char* help, std::vector<double>& target);

/// Takes a number above 0, up to 1,000,000.
Option amount_option(const char* flags, const char* unit, const char* help,
                     std::function<void(double)> set);

template <class Target>
Option count_option(const char* flag, const char* help, Target& target, std::uint64_t most,
                    std::uint64_t least = 1) {
  return text_option(flag, "N", help, [=, &target](const std::string& text) {
    target = static_cast<Target>(parse_count(flag, text, least, most));
  });
}

/// For number_option() and amount_option(): it converts the number and stores it in `target`.
template <class Target>
auto store_in(Target& target) {
  return [&target](double number) { target = Target(number); };
}

Option seed_option(std::uint64_t& seed);
Option jobs_option(unsigned& jobs);
Option profile_option(const char* help, std::string& overrides);
Option level_option(Demands& demands);
Option viewport_option(const char* help, std::function<void(std::array<double, 2>)> set);
Option window_option(FileHints& hints);
Option topology_option(FileHints& hints);

void add_clipper(Command& command, ClipperSpec& spec);
void add_limits(Command& command, Limits& limits);
void add_families(Command& command, Demands& demands);
void add_demands(Command& command, Demands& demands);
void add_scene(Command& command, std::optional<StatedScene>& scene);
void add_file_hints(Command& command, FileHints& hints);
void add_destinations(Command& command, Destinations& to);

}  // namespace clipcheck::detail
