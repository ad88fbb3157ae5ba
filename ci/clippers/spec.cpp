#include "clippers/spec.hpp"

#include <fmt/ranges.h>

#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "judge/property.hpp"

namespace clipcheck::detail {
namespace {

// The overrides of --profile are to blame for an error if it names one of their keys, or if the
// profile is valid without them.
bool are_to_blame(const Json& overrides, const Json& hello, std::string_view error) try {
  for (const auto& item : overrides.items()) {
    if (error.starts_with('"' + item.key() + '"')) return true;
  }
  parse_profile(hello);
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace

std::string from_anywhere(const std::filesystem::path& file) {
  const std::filesystem::path whole = std::filesystem::absolute(file);
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::canonical(whole.parent_path(), error);
  return (error ? whole : folder / whole.filename()).string();
}

std::string from_here(const std::filesystem::path& file) {
  if (file.is_relative()) return file.string();
  const std::filesystem::path inner = std::filesystem::path(from_anywhere(file))
                                          .lexically_relative(std::filesystem::canonical("."));
  return (inner.empty() || *inner.begin() == ".." ? file : inner).string();
}

std::string ClipperSpec::arguments() const {
  if (kind == Kind::caller) return "--caller";
  constexpr std::array flags{"--impl ", "--plugin ", "--exec ", "--shader ", "--browser "};
  const bool is_file = kind == Kind::plugin || kind == Kind::shader;
  const std::string word = !adapter.empty() ? adapter : is_file ? from_here(target) : target;
  return flags.at(static_cast<std::size_t>(kind)) + shell_quoted(word) + settings();
}

std::string ClipperSpec::settings() const {
  std::string text;
  if (!option.empty()) text += " --plugin-option " + shell_quoted(option);
  if (!device.empty()) text += " --device " + shell_quoted(device);
  if (!entry.empty()) text += " --entry " + shell_quoted(entry);
  for (const std::string& define : defines) text += " --define " + shell_quoted(define);
  for (const std::string& folder : includes)
    text += " --include " + shell_quoted(from_here(folder));
  if (limits.timeout != Limits{}.timeout)
    text += fmt::format(" --timeout {}", limits.timeout.count());
  if (limits.start_timeout)
    text += fmt::format(" --start-timeout {}", limits.start_timeout->count());
  if (limits.memory_mib != Limits{}.memory_mib)
    text += fmt::format(" --memory {}", limits.memory_mib);
  if (!overrides.empty()) text += " --profile " + shell_quoted(overrides);
  if (demands.level != Level::standard) text += fmt::format(" --level {}", name_of(demands.level));
  if (!demands.allowed.empty()) text += fmt::format(" --allow {}", fmt::join(demands.allowed, ","));
  if (demands.edition != Demands{}.edition) text += fmt::format(" --edition {}", demands.edition);
  if (demands.watertight) text += " --watertight";
  if (demands.viewport != Demands{}.viewport)
    text += fmt::format(" --viewport {}x{}", demands.viewport[0], demands.viewport[1]);
  if (demands.pixel_limit) text += fmt::format(" --max-pixel-error {}", *demands.pixel_limit);
  if (demands.max_waste) text += fmt::format(" --max-waste {}", *demands.max_waste);
  if (const std::optional<StatedScene>& scene = demands.scene) {
    text += fmt::format(" --scene-size {} --near {} --eye-distance {}{}", scene->size,
                        scene->near_plane, scene->eye_distance,
                        scene->reversed_z ? " --reversed-z" : "");
    if (scene->far_plane) text += fmt::format(" --far {}", *scene->far_plane);
  }
  return text;
}

Profile profile_for(const ClipperSpec& spec, const Json& hello) {
  if (!hello.is_object()) throw InputError("it is not a JSON object");
  const Json overrides = spec.overrides.empty() ? Json::object() : parse_overrides(spec.overrides);
  Json merged = hello;
  merged.merge_patch(overrides);
  if (spec.kind == ClipperSpec::Kind::shader) {
    // These keys say how a shader is called. The shader's plugin has already used them.
    for (const char* key : shader_keys) merged.erase(key);
    // What a plugin prints is shown only if it fails, so its warnings come with its profile.
    for (const Json& warning : hello.value("warnings", Json::array()))
      spec.warnings.once(text_of(warning), text_of(warning));
    merged.erase("warnings");
  }
  check_settings(merged, profile_keys(), "the clipper's profile", spec.warnings);
  try {
    Profile profile = parse_profile(merged);
    profile.demands = spec.demands;
    return profile;
  } catch (const InputError& error) {
    if (!are_to_blame(overrides, hello, error.what())) throw;
    // This is not an InputError, because callers report one of those as a fault of the clipper's
    // own profile.
    throw std::runtime_error(fmt::format("--profile: {}", error.what()));
  }
}

}  // namespace clipcheck::detail
