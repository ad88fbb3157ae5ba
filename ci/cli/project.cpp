#include "cli/project.hpp"

#include "cli/parser.hpp"
#include "clippers/parts.hpp"
#include "clippers/spec.hpp"
#include "formats/case_reader.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array clipper_flags{"--impl",   "--plugin",  "--exec",
                                   "--shader", "--browser", "--caller"};

// A project's files are relative to its own folder, and its command is run there.
std::string placed_in(const std::filesystem::path& folder, const Option& option,
                      const std::string& value) {
  const bool names_adapter =
      option.flags == "--plugin" && installed_adapters().contains(value) &&
      !std::filesystem::is_regular_file(plugin_file((folder / "." / value).string()));
  if (names_adapter) return value;
  if (option.type == "FILE" || option.type == "FOLDER") return (folder / value).string();
  if (option.flags != "--exec" || folder.empty()) return value;
  return in_folder((std::filesystem::path(".") / from_here(folder)).make_preferred().string(),
                   value);
}

// Whether a flag means something else for this command than it does in a project. There, "html" is
// the report of a run, which the picture of one case must not replace. And "seconds" is the length
// of a search, which must not cut a gate short; the key for that is "time_limit".
bool is_for_other_command(const std::string& flag, const Command& command) {
  return (flag == "--html" && command.name == "show") ||
         (flag == "--seconds" && command.name == "verify");
}

// Whether a flag belongs to the project's clipper, which one on the command line replaces.
bool describes_own_clipper(const std::string& flag, const Parser& parser) {
  const bool is_for_shader = flag == "--entry" || flag == "--define" || flag == "--include";
  return std::ranges::count(clipper_flags, flag) > 0 || flag == "--plugin-option" ||
         (is_for_shader && !parser.was_given("--shader"));
}

}  // namespace

std::string flag_of_key(const std::string& key) {
  std::string flag = "--" + key;
  std::ranges::replace(flag, '_', '-');
  return flag;
}

void give_value(Parser& parser, const std::string& flag, const Json& value,
                const std::filesystem::path& folder) {
  Option::Values values;
  for (const Json& each : value.is_array() ? value : Json::array({value}))
    values.push_back(placed_in(folder, *parser.option(flag), text_of(each)));
  parser.give(flag, values);
}

void apply_project(const std::string& file, Parser& parser) {
  const Json project = read_versioned(file, "clipcheck_project", project_version);
  const std::filesystem::path folder = std::filesystem::path(file).parent_path();
  const auto is_given = [&](const char* flag) { return parser.was_given(flag); };
  const auto is_in_project = [&](const char* flag) { return project.contains(flag + 2); };
  const bool has_clipper = std::ranges::any_of(clipper_flags, is_given) || is_given("--answers");
  if (std::ranges::count_if(clipper_flags, is_in_project) > 1)
    throw InputError("{}: it names more than one of impl, plugin, exec, shader and browser", file);
  const std::vector<std::string> known = parser.all_flags();
  for (const auto& item : project.items()) {
    const std::string flag = flag_of_key(item.key());
    if (flag == "--clipcheck-project") continue;
    if (std::ranges::count(known, flag.substr(2)) == 0)
      throw InputError("{}: there is no option \"{}\"{}", file, printable(item.key()),
                       did_you_mean(item.key(), {known.begin(), known.end()}));
    const bool is_overridden =
        parser.was_given(flag) || (has_clipper && describes_own_clipper(flag, parser));
    if (parser.option(flag) == nullptr || is_overridden ||
        is_for_other_command(flag, parser.command()) || item.value() == false)
      continue;
    try {
      give_value(parser, flag, item.value(), folder);
    } catch (const std::runtime_error& error) {
      throw InputError("{}: \"{}\": {}", file, printable(item.key()), error.what());
    }
  }
}

}  // namespace clipcheck::detail
