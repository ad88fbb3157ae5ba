// Writes a working adapter for a user to put their clipper or culler in.
#include <fmt/format.h>

#include <span>

#include "cli/commands/commands.hpp"
#include "cli/project.hpp"
#include "formats/json.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

struct Template {
  std::string_view language, file, text;
  std::string_view way_in, target;  // a key of the project file, and its value
  std::string_view first_step{};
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
constexpr std::string_view in_numpy =
#include "embedded/array_clipper.py.inc"
    ;
constexpr std::string_view in_javascript =
#include "embedded/clipper.mjs.inc"
    ;
constexpr std::string_view in_glsl =
#include "embedded/clipper.glsl.inc"
    ;
constexpr std::string_view in_hlsl =
#include "embedded/clipper.hlsl.inc"
    ;
constexpr std::string_view in_wgsl =
#include "embedded/clipper.wgsl.inc"
    ;
constexpr std::string_view rasteriser_in_c =
#include "embedded/rasteriser.c.inc"
    ;
constexpr std::string_view culler_in_c =
#include "embedded/culler.c.inc"
    ;
constexpr std::string_view culler_in_cpp =
#include "embedded/culler.cpp.inc"
    ;
constexpr std::string_view culler_in_rust =
#include "embedded/culler.rs.inc"
    ;
constexpr std::string_view culler_in_python =
#include "embedded/culler.py.inc"
    ;
constexpr std::string_view culler_in_numpy =
#include "embedded/array_culler.py.inc"
    ;
constexpr std::string_view culler_in_javascript =
#include "embedded/culler.mjs.inc"
    ;
constexpr std::string_view culler_in_glsl =
#include "embedded/culler.glsl.inc"
    ;
constexpr std::string_view culler_in_hlsl =
#include "embedded/culler.hlsl.inc"
    ;
constexpr std::string_view culler_in_wgsl =
#include "embedded/culler.wgsl.inc"
    ;

constexpr std::string_view plugin_name = on_windows ? "clipper.dll" : "clipper.so";

constexpr std::array templates{
    Template{"c", "clipper.c", in_c, "plugin", plugin_name,
             on_windows ? "cl /O2 /LD /I . clipper.c"
                        : "cc -O2 -shared -fPIC -I . clipper.c -o clipper.so"},
    Template{"c++", "clipper.cpp", in_cpp, "plugin", plugin_name,
             on_windows ? "cl /O2 /LD /EHsc /std:c++17 /I . clipper.cpp"
                        : "c++ -O2 -shared -fPIC -I . clipper.cpp -o clipper.so"},
    Template{"rust", "clipper.rs", in_rust, "plugin", plugin_name,
             on_windows ? "rustc -O --edition 2021 --crate-type cdylib clipper.rs"
                        : "rustc -O --edition 2021 --crate-type cdylib clipper.rs -o clipper.so"},
    Template{"python", "clipper.py", in_python, "exec",
             on_windows ? "python clipper.py" : "python3 clipper.py"},
    Template{"numpy", "clipper.py", in_numpy, "exec",
             on_windows ? "python clipper.py" : "python3 clipper.py"},
    Template{"javascript", "clipper.mjs", in_javascript, "exec", "node clipper.mjs"},
    Template{"glsl", "clipper.glsl", in_glsl, "shader", "clipper.glsl"},
    Template{"hlsl", "clipper.hlsl", in_hlsl, "shader", "clipper.hlsl"},
    Template{"wgsl", "clipper.wgsl", in_wgsl, "shader", "clipper.wgsl",
             "npm install --prefix . naga-wasm@30.1.0"},
    Template{"pixels", "rasteriser.c", rasteriser_in_c, "plugin", plugin_name,
             on_windows ? "cl /O2 /LD /I . rasteriser.c /Feclipper.dll"
                        : "cc -O2 -shared -fPIC -I . rasteriser.c -o clipper.so"}};

constexpr std::string_view culler_plugin_name = on_windows ? "culler.dll" : "culler.so";

constexpr std::array culling_templates{
    Template{"c", "culler.c", culler_in_c, "plugin", culler_plugin_name,
             on_windows ? "cl /O2 /LD /I . culler.c"
                        : "cc -O2 -shared -fPIC -I . culler.c -o culler.so -lm"},
    Template{"c++", "culler.cpp", culler_in_cpp, "plugin", culler_plugin_name,
             on_windows ? "cl /O2 /LD /EHsc /std:c++17 /I . culler.cpp"
                        : "c++ -O2 -shared -fPIC -I . culler.cpp -o culler.so"},
    Template{"rust", "culler.rs", culler_in_rust, "exec", on_windows ? ".\\culler.exe" : "./culler",
             "rustc -O --edition 2021 culler.rs"},
    Template{"python", "culler.py", culler_in_python, "exec",
             on_windows ? "python culler.py" : "python3 culler.py"},
    Template{"numpy", "culler.py", culler_in_numpy, "exec",
             on_windows ? "python culler.py" : "python3 culler.py"},
    Template{"javascript", "culler.mjs", culler_in_javascript, "exec", "node culler.mjs"},
    Template{"glsl", "culler.glsl", culler_in_glsl, "shader", "culler.glsl"},
    Template{"hlsl", "culler.hlsl", culler_in_hlsl, "shader", "culler.hlsl"},
    Template{"wgsl", "culler.wgsl", culler_in_wgsl, "shader", "culler.wgsl",
             "npm install --prefix . naga-wasm@30.1.0"}};

}  // namespace

int init(const std::string& language, const std::string& folder, bool is_culler) {
  const std::map<std::string, std::string> aliases{
      {"cpp", "c++"}, {"js", "javascript"}, {"py", "python"}, {"rs", "rust"}};
  using Templates = std::span<const Template>;
  const Templates choices = is_culler ? Templates(culling_templates) : Templates(templates);
  std::vector<std::string_view> languages(choices.size());
  std::ranges::transform(choices, languages.begin(), &Template::language);
  const auto alias = aliases.find(lower_case(language));
  const Template& chosen =
      choices[choice_of(alias == aliases.end() ? language : alias->second, languages,
                        is_culler ? "with --culling, the language" : "the language")];

  Json project{{"clipcheck_project", project_version}};
  project[std::string(chosen.way_in)] = chosen.target;
  project["failures"] = "failures.jsonl";
  const std::filesystem::path root = folder;
  std::map<std::filesystem::path, std::string> files{
      {root / chosen.file, std::string(chosen.text)},
      {root / "clipcheck.json", dump_pretty(project)}};
  const bool is_c = chosen.file.ends_with(".c");
  if (is_c || chosen.file.ends_with(".cpp")) files[root / "clipcheck/plugin.h"] = plugin_header;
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
  fmt::print("Wrote {} and clipcheck.json. It passes as it is; put your {} in it, and run:\n\n",
             chosen.file, is_culler ? "culler" : "clipper");
  if (folder != ".") fmt::print("    cd {}\n", shell_quoted(folder));
  if (!chosen.first_step.empty()) fmt::print("    {}\n", chosen.first_step);
  fmt::print("    clipcheck verify --project clipcheck.json\n");
  if (chosen.first_step.starts_with("cl "))
    fmt::print("\nWith MinGW, compile it by: {} -O2 -shared -static -I . {} -o {}\n",
               is_c ? "gcc" : "g++", chosen.file, chosen.target);
  return 0;
}

}  // namespace clipcheck::detail
