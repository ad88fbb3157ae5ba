#include "cli/starter_files.hpp"

#include <vector>

#include "cli/project.hpp"
#include "formats/json.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

// The text of each template and library file, by its path under ci/.
using Embedded = std::map<std::string_view, std::string_view>;

Embedded embedded_files() {
  return {
#include "embedded/starter_files.inc"
  };
}

// In these texts and in the templates, @NAME@ stands for "clipper" or "culler".
struct Language {
  struct File {
    std::string_view from, to = from;
  };

  std::string_view name;
  std::vector<File> templates;      // the first has the user's function
  std::string_view way_in, target;  // a key of the project file, and its value
  std::string_view build_step{}, test_command{};
  std::string_view library{};  // the folder whose files are copied to clipcheck/
};

std::vector<Language> languages(bool is_culler) {
  constexpr std::string_view plugin = on_windows ? "@NAME@.dll" : "@NAME@.so";
  constexpr std::string_view python = on_windows ? "python @NAME@.py" : "python3 @NAME@.py";
  constexpr std::string_view header = "include/clipcheck/";
  std::vector<Language> all{
      {"c",
       {{"@NAME@.c"}},
       "plugin",
       plugin,
       on_windows ? "cl /O2 /LD /I . @NAME@.c"
                  : "cc -O2 -shared -fPIC -I . @NAME@.c -o @NAME@.so -lm",
       "",
       header},
      {"c++",
       {{"@NAME@.cpp"}},
       "plugin",
       plugin,
       on_windows ? "cl /O2 /LD /EHsc /std:c++17 /I . @NAME@.cpp"
                  : "c++ -O2 -shared -fPIC -I . @NAME@.cpp -o @NAME@.so",
       "",
       header},
      {"rust",
       {{"@NAME@.rs"}, {"cargo.toml.in", "Cargo.toml"}},
       "exec",
       "cargo run --release --quiet",
       "cargo build --release --quiet",
       "cargo test",
       "bindings/rust/src/"},
      {"go",
       {{"@NAME@.go"}, {"@NAME@_test.go"}, {"go.mod.in", "go.mod"}, {"go.work.in", "go.work"}},
       "exec",
       "go run .",
       "go build ./...",
       "go test",
       "bindings/go/clipcheck/"},
      {"python", {{"@NAME@.py"}}, "exec", python},
      {"numpy", {{"array_@NAME@.py", "@NAME@.py"}}, "exec", python},
      {"javascript",
       {{"@NAME@.mjs"}, {"@NAME@.test.mjs"}},
       "exec",
       "node @NAME@.mjs",
       "",
       "node --test",
       "bindings/javascript/src/"},
      {"glsl", {{"@NAME@.glsl"}}, "shader", "@NAME@.glsl"},
      {"hlsl", {{"@NAME@.hlsl"}}, "shader", "@NAME@.hlsl"},
      {"wgsl",
       {{"@NAME@.wgsl"}},
       "shader",
       "@NAME@.wgsl",
       "npm install --prefix . naga-wasm@30.1.0"}};
  if (!is_culler)
    all.push_back({"pixels",
                   {{"rasteriser.c"}},
                   "plugin",
                   plugin,
                   on_windows ? "cl /O2 /LD /I . rasteriser.c /Feclipper.dll"
                              : "cc -O2 -shared -fPIC -I . rasteriser.c -o clipper.so",
                   "",
                   header});
  return all;
}

Language language_named(const std::string& name, bool is_culler) {
  const std::map<std::string, std::string> aliases{
      {"cpp", "c++"}, {"js", "javascript"}, {"py", "python"}, {"rs", "rust"}, {"golang", "go"}};
  const std::vector<Language> all = languages(is_culler);
  std::vector<std::string_view> names(all.size());
  std::ranges::transform(all, names.begin(), &Language::name);
  const auto alias = aliases.find(lower_case(name));
  return all[choice_of(alias == aliases.end() ? name : alias->second, names,
                       is_culler ? "with --culling, the language" : "the language")];
}

// Node.js looks for a package in each folder above the file that imports it.
bool has_npm_package(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (auto above = std::filesystem::absolute(folder).lexically_normal();;
       above = above.parent_path()) {
    if (std::filesystem::exists(above / "node_modules/clipcheck/package.json", ignored))
      return true;
    if (!above.has_relative_path()) return false;
  }
}

// Nothing is published, so a project that lacks the library gets a copy of it.
void add_library(Starter& starter, std::string_view library, const Embedded& embedded) {
  for (auto& [path, text] : starter.files) {
    if (path.extension() == ".mjs")
      text = with_replaced(text, R"("clipcheck")", R"("./clipcheck/index.mjs")");
  }
  const std::filesystem::path copy = "clipcheck";
  for (const auto& [path, text] : embedded) {
    if (!path.starts_with(library)) continue;
    const std::string_view name = path.substr(library.size());
    // The root of a Rust module has another name than that of a crate.
    starter.files[copy / (name == "lib.rs" ? "mod.rs" : name)] = text;
  }
}

}  // namespace

Starter starter_for(const std::string& language, bool is_culler,
                    const std::filesystem::path& folder) {
  const Language chosen = language_named(language, is_culler);
  const auto named = [&](std::string_view text) {
    return with_replaced(std::string(text), "@NAME@", is_culler ? "culler" : "clipper");
  };
  const Embedded embedded = embedded_files();
  Starter starter{{},
                  named(chosen.templates.front().to),
                  named(chosen.build_step),
                  std::string(chosen.test_command)};
  for (const Language::File& file : chosen.templates)
    starter.files[named(file.to)] = named(embedded.at("templates/" + named(file.from)));
  const bool is_installed = chosen.name == "javascript" && has_npm_package(folder);
  if (is_installed) starter.program = "npx clipcheck";
  if (!chosen.library.empty() && !is_installed) add_library(starter, chosen.library, embedded);

  Json project{{"clipcheck_project", project_version}};
  project[std::string(chosen.way_in)] = named(chosen.target);
  // `cargo run` and `go run` may have to compile first.
  if (chosen.way_in == "exec" && !chosen.build_step.empty()) project["start_timeout"] = 120;
  project["failures"] = "failures.jsonl";
  starter.files["clipcheck.json"] = dump_pretty(project);
  return starter;
}

}  // namespace clipcheck::detail
