#include "cli.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace clipcheck::test {

void Cli::SetUp() {
  std::string pattern = testing::TempDir() + "clipcheck-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder = pattern;
}

void Cli::TearDown() { std::filesystem::remove_all(folder); }

CommandResult Cli::shell(const std::string& command) const {
  write(".command", "export SOURCE='" CLIPCHECK_SOURCE_DIR "' BUILD='" CLIPCHECK_BUILD_DIR
                    "'\n"
                    "export PLUGINS=\"$BUILD/plugins\" PATH=\"$BUILD:$BUILD/ci/tests/bin:$PATH\"\n"
                    "unset GITHUB_ACTIONS GITHUB_STEP_SUMMARY\n" +
                        command);
  const std::string line = "cd '" + folder.string() + "' && bash .command </dev/null >.out 2>.err";
  const int status = std::system(line.c_str());
  CommandResult outcome{WEXITSTATUS(status), read(".out"), read(".err")};
  // A sanitizer's report must not pass for an expected exit status.
  EXPECT_THAT(outcome.err, Not(testing::ContainsRegex("Sanitizer|runtime error:")));
  return outcome;
}

std::string Cli::must(const std::string& command) const {
  const CommandResult outcome = shell(command);
  EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.out << outcome.err;
  return outcome.out;
}

json Cli::report(const std::string& arguments, int status) const {
  std::filesystem::remove(folder / "report.json");
  const CommandResult outcome = shell("clipcheck " + arguments + " --json report.json");
  EXPECT_EQ(outcome.status, status) << outcome.out << outcome.err;
  return json::parse(read("report.json"));
}

std::string Cli::said(const std::string& arguments, int status) const {
  const CommandResult outcome = shell("clipcheck " + arguments);
  EXPECT_EQ(outcome.status, status) << arguments << '\n' << outcome.out << outcome.err;
  return outcome.out + outcome.err;
}

void Cli::copy_template(const std::string& name, const std::string& edits) const {
  must("cp \"$SOURCE\"/ci/templates/" + name + " .");
  std::istringstream commands(edits);
  for (std::string command; std::getline(commands, command);) {
    const std::string before = read(name);
    must("sed -i '" + command + "' " + name);
    EXPECT_TRUE(read(name) != before) << command << " matches nothing in " << name;
  }
}

void Cli::write(const std::string& name, const std::string& text) const {
  std::ofstream(folder / name) << text;
}

std::string Cli::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(folder / name).rdbuf();
  return text.str();
}

std::string Cli::specimen(const std::string& name) {
  return "--plugin \"$PLUGINS/specimens.so\" --plugin-option '" + name + "'";
}

std::vector<std::string> properties_of(const json& report) {
  std::vector<std::string> names;
  for (const json& failure : report.at("failures")) names.push_back(failure.at("property"));
  return names;
}

std::vector<std::string> broken_in(const json& report) {
  return properties_of({{"failures", report.at("subjects").at(0).at("broken")}});
}

std::vector<std::string> causes_of(const json& report) {
  std::vector<std::string> causes;
  for (const json& finding : report.at("failures"))
    causes.push_back(finding.value("/condition/when"_json_pointer, ""));
  return causes;
}

std::vector<json> json_lines(const std::string& text) {
  std::istringstream stream(text);
  std::vector<json> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(json::parse(line));
  return lines;
}

std::string identifier(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return text;
}

}  // namespace clipcheck::test
