// Describes a command line as plain data, and parses one. CLI11 does the work, and it is slow to
// compile, so only parser.cpp includes it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace clipcheck::detail {

struct Option {
  enum class Takes {
    nothing,
    one_value,
    one_value_each_time,  ///< -D A -D B
    comma_list,           ///< --allow A,B, which may also be repeated
    three_values,         ///< --eye X,Y,Z
    all_values,           ///< the remaining positional arguments
  };
  using Values = std::vector<std::string>;

  std::string flags;  ///< such as "--seconds,--time-limit", or the name of a positional argument
  std::string type;   ///< what --help calls the value, such as FILE
  std::string help;
  /// It is called once if the option is given, and may throw InputError.
  std::function<void(const Values&)> read;
  Takes takes = Takes::one_value;
  bool is_required = false;
  std::vector<std::string> excluded{};
  std::string needed{}, heading = "Options";

  Option required() &&;
  Option needing(std::string flag) &&;
  Option excluding(std::vector<std::string> others) &&;
};

/// A command has either an action or subcommands.
struct Command {
  std::string name, help;
  std::function<int()> action{};  ///< returns the exit status
  std::vector<Option> options{};
  std::vector<Command> subcommands{};

  /// --help lists the headings in the order in which they first appear.
  void add(const char* heading, std::vector<Option> more);
};

/// Every function but parse() is about the command that the user chose.
class Parser {
 public:
  /// `program` must outlive the parser. `footer` is the end of its --help.
  Parser(const Command& program, const std::string& version, const std::string& footer);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser();

  /// Reads the options that are given. If it has printed help or an error, so that no command
  /// should run, it returns the exit status.
  std::optional<int> parse(const std::vector<std::string>& words);

  [[nodiscard]] const Command& command() const;

  /// Returns null if the command does not take this flag.
  [[nodiscard]] const Option* option(const std::string& flag) const;
  [[nodiscard]] bool was_given(const std::string& flag) const;

  /// Reads an option as if the command line had had these values. Throws std::runtime_error.
  void give(const std::string& flag, const Option::Values& values);

  /// The long flags of all top-level commands, without their dashes.
  [[nodiscard]] std::vector<std::string> all_flags() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace clipcheck::detail
