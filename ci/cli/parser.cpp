#include "cli/parser.hpp"

#include <CLI/CLI.hpp>
#include <iostream>
#include <map>

namespace clipcheck::detail {
namespace {

// CLI11 instantiates many templates for each type of value, so it is given only strings.
CLI::Option* declare(CLI::App& app, const Option& option) {
  using enum Option::Takes;
  if (option.takes == nothing)
    return app.add_flag_callback(
        option.flags, [&option] { option.read({}); }, option.help);
  const CLI::callback_t read = [&option](const CLI::results_t& values) {
    option.read(values);
    return true;
  };
  CLI::Option* declared = app.add_option(option.flags, read, option.help);
  if (option.takes != one_value) {
    declared->expected(option.takes == three_values ? 3 : CLI::detail::expected_max_vector_size)
        ->allow_extra_args(option.takes == three_values || option.takes == all_values);
  }
  if (option.takes == comma_list || option.takes == three_values) declared->delimiter(',');
  // The option's text keeps the long lists of exclusions out of --help.
  return declared->type_name(option.type)->option_text(option.type);
}

}  // namespace

Option Option::required() && {
  is_required = true;
  return std::move(*this);
}

Option Option::needing(std::string flag) && {
  needed = std::move(flag);
  return std::move(*this);
}

Option Option::excluding(std::vector<std::string> others) && {
  excluded = std::move(others);
  return std::move(*this);
}

void Command::add(const char* heading, std::vector<Option> more) {
  for (Option& option : more) options.emplace_back(std::move(option)).heading = heading;
}

struct Parser::State {
  void define(CLI::App& app, const Command& command) {
    if (command.action) commands.emplace_back(&app, &command);
    for (const Option& option : command.options)
      options[declare(app, option)->group(option.heading)->required(option.is_required)] = &option;
    for (CLI::Option* declared : app.get_options()) {
      if (!options.contains(declared)) continue;
      const Option& option = *options[declared];
      if (!option.needed.empty()) declared->needs(app.get_option(option.needed));
      for (const std::string& flag : option.excluded) declared->excludes(app.get_option(flag));
    }
    if (!command.subcommands.empty()) app.require_subcommand(1);
    for (const Command& each : command.subcommands)
      define(*app.add_subcommand(each.name, each.help), each);
  }

  void print_all_help() const {
    std::cout << root.help();
    for (const auto& [app, command] : commands) {
      const CLI::App* parent = app->get_parent();
      std::cout << '\n'
                << app->help(root.get_name() + (parent == &root ? "" : ' ' + parent->get_name()));
    }
  }

  CLI::App root;
  std::vector<std::pair<CLI::App*, const Command*>> commands{};
  std::map<const CLI::Option*, const Option*> options{};
  std::pair<CLI::App*, const Command*> chosen{};
};

Parser::Parser(const Command& program, const std::string& version, const std::string& footer)
    : state_(new State{CLI::App(program.help, program.name)}) {
  CLI::App& root = state_->root;
  root.set_version_flag("--version", version);
  const auto help_all = [this] {
    state_->print_all_help();
    throw CLI::Success();
  };
  root.add_flag_callback("--help-all", help_all, "Print every option of every command")
      ->trigger_on_parse();
  state_->define(root, program);
  // A subcommand would inherit a footer that was set before it.
  root.footer(footer);
}

Parser::~Parser() = default;

std::optional<int> Parser::parse(const std::vector<std::string>& words) {
  try {
    // CLI11 takes the arguments in reverse, and without the program's name.
    state_->root.parse(std::vector(words.rbegin(), words.rend() - 1));
  } catch (const CLI::ParseError& error) {
    return state_->root.exit(error) == 0 ? 0 : 2;
  }
  state_->chosen = *std::ranges::find_if(state_->commands,
                                         [](const auto& each) { return each.first->parsed(); });
  return std::nullopt;
}

const Command& Parser::command() const { return *state_->chosen.second; }

const Option* Parser::option(const std::string& flag) const {
  const auto found = state_->options.find(state_->chosen.first->get_option_no_throw(flag));
  return found != state_->options.end() ? found->second : nullptr;
}

bool Parser::was_given(const std::string& flag) const {
  return option(flag) != nullptr && state_->chosen.first->count(flag) > 0;
}

void Parser::give(const std::string& flag, const Option::Values& values) {
  if (values.empty()) return;
  CLI::Option* declared = state_->chosen.first->get_option(flag);
  for (const std::string& value : values) declared->add_result(value);
  declared->run_callback();
}

std::vector<std::string> Parser::all_flags() const {
  std::vector<std::string> flags;
  for (const CLI::App* app : state_->root.get_subcommands({})) {
    for (const CLI::Option* declared : app->get_options())
      flags.insert(flags.end(), declared->get_lnames().begin(), declared->get_lnames().end());
  }
  return flags;
}

}  // namespace clipcheck::detail
