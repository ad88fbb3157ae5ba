#include "clippers/parts.hpp"

#include "clippers/spec.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

std::array<std::filesystem::path, 2> folders_of_parts() {
  const std::filesystem::path folder = std::filesystem::canonical(own_program()).parent_path();
  return {folder, (folder / CLIPCHECK_PARTS).lexically_normal()};
}

std::string own_part(const std::string& name, std::string_view use, std::string_view needs) {
  for (const std::filesystem::path& folder : folders_of_parts()) {
    if (std::filesystem::exists(folder / name)) return (folder / name).make_preferred().string();
  }
  throw NotStarted("this clipcheck was built without {}, which needs {}", use, needs);
}

}  // namespace

std::string own_helper(const std::string& name, std::string_view use, std::string_view needs) {
  return own_part(name + program_extension, use, needs);
}

std::string own_plugin(const std::string& name, std::string_view use, std::string_view needs) {
  return own_part("plugins/" + name + plugin_extension, use, needs);
}

std::map<std::string, std::string> installed_adapters() {
  std::map<std::string, std::string> adapters;
  for (const std::filesystem::path& folder : folders_of_parts()) {
    std::error_code none;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "plugins", none)) {
      if (entry.path().extension() == plugin_extension)
        adapters.emplace(entry.path().stem().string(), entry.path().string());
    }
  }
  adapters.erase("shader");  // it is used through --shader, and is not an adapter
  return adapters;
}

std::string plugin_file(const std::string& given) {
  std::filesystem::path file = given;
  const auto is_there = [&file] {
    std::error_code ignored;
    return std::filesystem::is_regular_file(file, ignored);
  };
  if (is_there()) return given;
  // The extension is replaced so that one project file works on every system.
  for (const char* extension : {"", ".so", ".dll"}) {
    if (file.extension() == extension) file.replace_extension(plugin_extension);
  }
  if (is_there()) return file.string();
  const std::map<std::string, std::string> adapters = installed_adapters();
  return adapters.contains(given) ? adapters.at(given) : given;
}

}  // namespace clipcheck::detail
