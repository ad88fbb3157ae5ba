// Runs the program as a user would.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

namespace clipcheck::test {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

struct CommandResult {
  int status = 0;
  std::string out;
  std::string err;
};

/// Each test has a scratch folder, where its commands run. They find `clipcheck` on the path, the
/// checkout at $SOURCE and the built plugins at $PLUGINS.
class Cli : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  [[nodiscard]] CommandResult shell(const std::string& command) const;

  /// Expects status 0, and returns the standard output.
  std::string must(const std::string& command) const;

  /// Runs `clipcheck ARGUMENTS --json`, expects a status, and returns the report.
  [[nodiscard]] json report(const std::string& arguments, int status) const;

  /// Expects a status from `clipcheck ARGUMENTS`, and returns all that it printed.
  std::string said(const std::string& arguments, int status) const;

  /// Copies a file of ci/templates through sed, with one command on each line of `edits`. A command
  /// that changes nothing fails the test, which would otherwise go on without the planted fault.
  void copy_template(const std::string& name, const std::string& edits) const;

  void write(const std::string& name, const std::string& text) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// The arguments that name a clipper of impls/tests/planted.
  static std::string specimen(const std::string& name);

  std::filesystem::path folder;
};

/// The property of each finding.
std::vector<std::string> properties_of(const json& report);

/// Every property that some case breaks. One finding may stand for several of them.
std::vector<std::string> broken_in(const json& report);

/// The cause that each finding states, or "" if it states none.
std::vector<std::string> causes_of(const json& report);

std::vector<json> json_lines(const std::string& text);

/// A name that GoogleTest accepts.
std::string identifier(std::string text);

}  // namespace clipcheck::test
