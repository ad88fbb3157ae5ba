// Writes a working adapter for a user to put their clipper or culler in.
#include <fmt/ranges.h>

#include <set>

#include "cli/commands/commands.hpp"
#include "cli/starter_files.hpp"
#include "formats/error.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {

int init(const std::string& language, const std::string& folder, bool is_culler) {
  const std::filesystem::path root = folder;
  const Starter starter = starter_for(language, is_culler, root);
  for (const auto& [name, text] : starter.files) {
    if (std::filesystem::exists(root / name))
      throw InputError("{} is there already, and nothing was written; name a new folder",
                       (root / name).lexically_normal().string());
  }
  for (const auto& [name, text] : starter.files) {
    std::filesystem::create_directories((root / name).parent_path());
    OutputFile out((root / name).string());
    out.write(text);
    out.commit();
  }
  std::set<std::string> written;
  for (const auto& [name, text] : starter.files)
    written.insert(name.begin()->string() + (name.has_parent_path() ? "/" : ""));
  fmt::print("Wrote {}.\n{} passes as it is. Put your {} in it, and run:\n\n",
             fmt::join(written, ", "), starter.source, is_culler ? "culler" : "clipper");
  if (folder != ".") fmt::print("    cd {}\n", shell_quoted(folder));
  if (!starter.build_step.empty()) fmt::print("    {}\n", starter.build_step);
  fmt::print("    {} verify --project clipcheck.json\n", starter.program);
  if (!starter.test_command.empty())
    fmt::print("\nThe same check is also a test, which `{}` runs.\n", starter.test_command);
  if (starter.build_step.starts_with("cl "))
    fmt::print("\nWith MinGW, compile it by: {} -O2 -shared -static -I . {} -o {}{}\n",
               starter.source.ends_with(".c") ? "gcc" : "g++", starter.source,
               is_culler ? "culler" : "clipper", plugin_extension);
  return 0;
}

}  // namespace clipcheck::detail
