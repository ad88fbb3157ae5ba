// Writes a working adapter for a user to put their clipper in.
#include <fmt/format.h>

#include "commands/commands.hpp"

namespace clipcheck::detail {
namespace {

struct Template {
  std::string_view language, file, text;
  std::string_view build;  // makes clipper.so; empty for a program that speaks the line protocol
  std::string_view command{};
};

constexpr std::string_view plugin_header =
#include "embedded/plugin.h.inc"
    ;
constexpr std::string_view in_c =
#include "embedded/clipper.c.inc"
    ;
constexpr std::string_view in_cpp =
#include "embedded/clipper.cpp.inc"
    ;
constexpr std::string_view in_rust =
#include "embedded/clipper.rs.inc"
    ;
constexpr std::string_view in_python =
#include "embedded/clipper.py.inc"
    ;
constexpr std::string_view in_javascript =
#include "embedded/clipper.mjs.inc"
    ;

constexpr std::array templates{
    Template{"c", "clipper.c", in_c, "cc -O2 -shared -fPIC -I . clipper.c -o clipper.so"},
    Template{"c++", "clipper.cpp", in_cpp, "c++ -O2 -shared -fPIC -I . clipper.cpp -o clipper.so"},
    Template{"rust", "clipper.rs", in_rust,
             "rustc -O --edition 2021 --crate-type cdylib clipper.rs -o clipper.so"},
    Template{"python", "clipper.py", in_python, "", "python3 clipper.py"},
    Template{"javascript", "clipper.mjs", in_javascript, "", "node clipper.mjs"}};

}  // namespace

int init(const std::string& language, const std::string& folder) {
  const std::map<std::string, std::string> aliases{
      {"cpp", "c++"}, {"js", "javascript"}, {"py", "python"}, {"rs", "rust"}};
  std::vector<std::string_view> languages(templates.size());
  std::ranges::transform(templates, languages.begin(), &Template::language);
  const auto alias = aliases.find(lower_case(language));
  const Template& chosen = templates.at(
      choice_of(alias == aliases.end() ? language : alias->second, languages, "the language"));

  Json project{{"clipcheck_project", project_version}};
  project[chosen.build.empty() ? "exec" : "plugin"] =
      chosen.build.empty() ? chosen.command : "clipper.so";
  project["failures"] = "failures.jsonl";
  const std::filesystem::path root = folder;
  std::map<std::filesystem::path, std::string> files{
      {root / chosen.file, std::string(chosen.text)},
      {root / "clipcheck.json", dump_pretty(project)}};
  if (chosen.language.starts_with('c')) files[root / "clipcheck/plugin.h"] = plugin_header;
  for (const auto& [path, text] : files) {
    if (std::filesystem::exists(path))
      throw InputError("{} is there already, and nothing was written",
                       path.lexically_normal().string());
  }
  for (const auto& [path, text] : files) {
    std::filesystem::create_directories(path.parent_path());
    OutputFile out(path.string());
    out.write(text);
    out.commit();
  }
  fmt::print(
      "Wrote {} and clipcheck.json. It passes as it is; put your clipper in it, and run:\n\n",
      chosen.file);
  if (folder != ".") fmt::print("    cd {}\n", shell_quoted(folder));
  if (!chosen.build.empty()) fmt::print("    {}\n", chosen.build);
  fmt::print("    clipcheck verify --project clipcheck.json\n");
  return 0;
}

}  // namespace clipcheck::detail
