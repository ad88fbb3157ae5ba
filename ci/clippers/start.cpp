#include "clippers/start.hpp"

#include "clippers/built_in.hpp"
#include "clippers/caller.hpp"
#include "clippers/exec.hpp"
#include "clippers/parts.hpp"
#include "clippers/plugin.hpp"
#include "formats/json.hpp"

namespace clipcheck::detail {
namespace {

std::unique_ptr<ClipperUnderTest> start_shader(ClipperSpec spec) {
  spec.limits.start_timeout = spec.limits.start_timeout.value_or(Seconds(60));
  Json option{{"file", from_anywhere(spec.target)},
              {"defines", spec.defines},
              {"includes", Json::array()},
              {"entry", spec.entry},
              {"device", spec.device},
              {"profile", spec.overrides.empty() ? Json::object() : parse_json(spec.overrides)}};
  for (const std::string& folder : spec.includes)
    option["includes"].push_back(from_anywhere(folder));
  std::unique_ptr<ClipperUnderTest> shader = start_plugin(
      own_plugin("shader", "--shader", "libvulkan-dev and spirv-headers, on Linux or macOS"),
      dump(option), spec);
  const Profile& profile = shader->profile();
  const auto has_corners = [](Convention convention) { return space_of(convention).has_corners(); };
  if (profile.any_camera || (profile.lens && !profile.lens->is_plain()) ||
      std::ranges::any_of(profile.conventions, has_corners))
    throw InputError(
        "--shader cannot pass on a clip polygon, a clip box, or a camera that is more "
        "than its slopes; use --plugin or --exec");
  return shader;
}

// A browser is slow to start and large, so the limits that the user did not set are raised.
std::unique_ptr<ClipperUnderTest> start_browser(ClipperSpec spec) {
  Limits& limits = spec.limits;
  if (limits.timeout == Limits{}.timeout) limits.timeout = Seconds(20);
  if (limits.memory_mib == Limits{}.memory_mib) limits.memory_mib = 4096;
  limits.start_timeout = limits.start_timeout.value_or(Seconds(60));
  std::vector command{
      own_helper("clipcheck-browser", "--browser", "Linux; `clipcheck page` works anywhere"),
      spec.target};
  if (!spec.device.empty()) command.push_back(spec.device);
  return start_exec(std::move(command), spec);
}

}  // namespace

std::unique_ptr<ClipperUnderTest> start(const ClipperSpec& spec) {
  using Kind = ClipperSpec::Kind;
  if (spec.kind != Kind::shader &&
      !(spec.entry.empty() && spec.defines.empty() && spec.includes.empty()))
    throw InputError("--entry, --define and --include are for a --shader");
  if (!spec.device.empty() && (spec.kind == Kind::impl || spec.kind == Kind::exec))
    throw InputError("--device is for a --plugin, --shader or --browser");
  if (spec.kind == Kind::impl) return start_built_in(spec);
  if (spec.kind == Kind::exec) return start_exec(through_shell(spec.target), spec);
  if (spec.kind == Kind::caller) return start_caller(spec);
  if (spec.kind == Kind::shader) return start_shader(spec);
  if (spec.kind == Kind::browser) return start_browser(spec);
  if (std::error_code ignored; !std::filesystem::exists(spec.target, ignored)) {
    std::string names;
    for (const auto& adapter : installed_adapters()) names += ' ' + adapter.first;
    throw NotStarted("{} did not start: No such file, and no adapter has that name ({})",
                     printable(spec.target, 200),
                     names.empty() ? "none is installed" : "there are:" + names);
  }
  std::string option = spec.option;
  if (!spec.device.empty()) option += (option.empty() ? "device=" : " device=") + spec.device;
  // The loader would look for a bare name among the system's libraries.
  return start_plugin(std::filesystem::absolute(spec.target).string(), option, spec);
}

}  // namespace clipcheck::detail
