#include "cli/options.hpp"

#include <fmt/ranges.h>

#include <charconv>
#include <random>

#include "clippers/parts.hpp"
#include "formats/assembler.hpp"
#include "formats/case_reader.hpp"
#include "formats/typed.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

double parse_real_argument(std::string_view flag, const std::string& text) {
  char* end = nullptr;
  const auto number = static_cast<double>(std::strtold(text.c_str(), &end));
  if (text.empty() || *end != 0)
    throw InputError("{} takes a number, not \"{}\"", flag, printable(text));
  return number;
}

// One of the options that name a clipper.
Option target_option(const char* flag, ClipperSpec::Kind kind, const char* type, const char* help,
                     ClipperSpec& spec) {
  return text_option(flag, type, help, [&spec, flag, kind](const std::string& target) {
    if (target.empty()) throw InputError("{} is empty", flag);
    if (kind == ClipperSpec::Kind::browser && target != "webgl2" && target != "webgpu" &&
        target != "all")
      throw InputError("--browser takes webgl2, webgpu or all, not \"{}\"", printable(target));
    spec.kind = kind;
    spec.target = kind == ClipperSpec::Kind::plugin ? plugin_file(target) : target;
    const bool is_installed_adapter = std::filesystem::path(target).is_relative() &&
                                      std::filesystem::path(spec.target).is_absolute();
    spec.adapter = is_installed_adapter ? target : "";
  });
}

}  // namespace

// Only decimal digits are accepted, so "010" is not octal and "-1" does not wrap round.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && value >= least && value <= most)
    return value;
  throw InputError("{} takes a whole number from {} to {}, not \"{}\"", flag, least, most,
                   printable(text));
}

Option text_option(const char* flags, const char* type, const char* help,
                   std::function<void(const std::string&)> read) {
  return {flags, type, help,
          [read = std::move(read)](const Option::Values& values) { read(values.at(0)); }};
}

Option text_option(const char* flags, const char* type, const char* help, std::string& target) {
  return text_option(flags, type, help, [&target](const std::string& text) { target = text; });
}

Option flag_option(const char* flag, const char* help, bool& target) {
  return {flag, "", help, [&target](const Option::Values& /*none*/) { target = true; },
          Option::Takes::nothing};
}

Option list_option(const char* flags, const char* type, const char* help,
                   std::vector<std::string>& target, Option::Takes takes) {
  return {flags, type, help, [&target](const Option::Values& values) { target = values; }, takes};
}

Option file_option(const char* flags, const char* help, std::string& target, const char* type) {
  return text_option(flags, type, help, [flags, &target](const std::string& text) {
    if (text.empty()) throw InputError("{}: the file name is empty", flags);
    target = text;
  });
}

Option number_option(const char* flags, const char* type, const char* help,
                     std::function<void(double)> set) {
  return text_option(flags, type, help, [flags, set = std::move(set)](const std::string& text) {
    set(parse_real_argument(flags, text));
  });
}

Option number_option(const char* flag, const char* type, const char* help,
                     std::optional<double>& target) {
  return text_option(flag, type, help, [flag, &target](const std::string& text) {
    if (!text.empty()) target = parse_real_argument(flag, text);
  });
}

Option point_option(const char* flag, const char* help, std::vector<double>& target) {
  const auto read = [flag, &target](const Option::Values& values) {
    for (const std::string& text : values) target.push_back(parse_real_argument(flag, text));
  };
  return {flag, "X,Y,Z", help, read, Option::Takes::three_values};
}

Option amount_option(const char* flags, const char* unit, const char* help,
                     std::function<void(double)> set) {
  return number_option(flags, unit, help, [flags, unit, set = std::move(set)](double amount) {
    if (!(amount > 0 && amount <= 1e6))
      throw InputError("{} takes {} above 0, up to 1000000", flags, lower_case(unit));
    set(amount);
  });
}

Option seed_option(std::uint64_t& seed) {
  const auto read = [&seed](const std::string& text) {
    seed = text == "random" ? std::random_device{}() : parse_count("--seed", text, 0, UINT64_MAX);
  };
  return text_option("--seed", "S", "The random seed: a whole number, or 'random' (default 1)",
                     read);
}

Option jobs_option(unsigned& jobs) {
  jobs = std::min(usable_cores(), 8U);
  return count_option("--jobs", "How many jobs to run at once (default: one a core, up to 8)", jobs,
                      256);
}

Option profile_option(const char* help, std::string& overrides) {
  return text_option("--profile", "JSON", help, [&overrides](const std::string& text) {
    overrides = dump(parse_overrides(text));
  });
}

Option level_option(Demands& demands) {
  const auto read = [&demands](const std::string& text) {
    demands.level =
        static_cast<Level>(choice_of(text, {level_names.begin(), level_names.end()}, "--level"));
  };
  return text_option(
      "--level", "LEVEL",
      "standard (the default), strict, or visible to fail only on what a viewer would see", read);
}

Option viewport_option(const char* help, std::function<void(std::array<double, 2>)> set) {
  return text_option("--viewport", "WxH", help, [set = std::move(set)](const std::string& text) {
    const std::size_t x = text.find('x');
    if (x == std::string::npos) throw InputError("--viewport takes a size such as 1920x1080");
    set({static_cast<double>(parse_count("--viewport", text.substr(0, x), 1, 1 << 20)),
         static_cast<double>(parse_count("--viewport", text.substr(x + 1), 1, 1 << 20))});
  });
}

Option window_option(FileHints& hints) {
  const auto read = [&hints](const Option::Values& sides) {
    hints.window = fmt::format("{}", fmt::join(sides, ","));
    try {
      parse_case({{"window", parse_typed_json('[' + hints.window + ']')}, {"vertices", {0, 0}}},
                 {});
    } catch (const InputError&) {
      throw InputError("--window takes X0,Y0,X1,Y1 with X0 <= X1 and Y0 <= Y1, not \"{}\"",
                       printable(hints.window));
    }
  };
  return {"--window", "X0,Y0,X1,Y1", "The clip window for 2D cases in a file that gives none", read,
          Option::Takes::comma_list};
}

Option topology_option(FileHints& hints) {
  return text_option(
      "--topology", "NAME",
      "How the rows of a table of vertices form primitives: triangles (the default),\n"
      "triangle-strip, triangle-fan, lines, line-strip or points",
      [&hints](const std::string& text) { parse_topology(hints.topology = text); });
}

void add_clipper(Command& command, ClipperSpec& spec) {
  using enum ClipperSpec::Kind;
  constexpr Option::Takes repeated = Option::Takes::one_value_each_time;
  command.add(
      heading::clipper,
      {target_option("--impl", impl, "NAME", "A built-in clipper, from `clipcheck list`", spec)
           .excluding({"--plugin", "--exec", "--shader", "--browser"}),
       target_option(
           "--plugin", plugin, "FILE",
           "A .so or .dll that implements clipcheck/plugin.h, or an adapter from `clipcheck list`",
           spec)
           .excluding({"--exec", "--shader", "--browser"}),
       target_option("--exec", exec, "COMMAND",
                     "A shell command that speaks the line protocol or the binary protocol", spec)
           .excluding({"--shader", "--browser"}),
       target_option("--shader", shader, "FILE",
                     "A GLSL, HLSL or WGSL function, which is run through Vulkan", spec)
           .excluding({"--browser"}),
       target_option("--browser", browser, "API",
                     "The clipping of an installed Chromium: webgl2, webgpu or all", spec),
       text_option("--entry", "NAME", "The function of the shader to check", spec.entry),
       list_option("-D,--define", "NAME[=VALUE]", "Define a macro for the shader", spec.defines,
                   repeated),
       list_option("-I,--include", "FOLDER", "Look here for the shader's includes", spec.includes,
                   repeated),
       text_option("--device", "TEXT", "Part of the name of the GPU or driver to use", spec.device),
       text_option("--plugin-option", "TEXT",
                   "Text that is passed to the plugin's clipcheck_profile()", spec.option)
           .needing("--plugin"),
       profile_option("Keys that replace those of the clipper's profile", spec.overrides)});
}

void add_limits(Command& command, Limits& limits) {
  command.add(
      heading::limits,
      {amount_option("--timeout", "SECONDS", "The time limit for one case (default 5)",
                     store_in(limits.timeout)),
       amount_option(
           "--start-timeout", "SECONDS",
           "The time limit for the clipper to start (default 10, or --timeout if that is more)",
           store_in(limits.start_timeout)),
       count_option("--memory", "The clipper's memory limit in MiB (default 1024)",
                    limits.memory_mib, 1 << 24)});
}

void add_families(Command& command, Demands& demands) {
  command.add(
      heading::cases,
      {list_option("--family,--families", "NAMES",
                   "Generate only these families of cases, separated by commas", demands.families),
       count_option("--edition",
                    "Use the cases and properties of an earlier release: 1 is the first",
                    demands.edition, static_cast<std::uint64_t>(Demands{}.edition))});
}

void add_demands(Command& command, Demands& demands) {
  const auto read_allowed = [&demands](const Option::Values& given) {
    std::vector<std::string_view> known;
    for (const Property* property : properties()) known.push_back(property->name);
    for (std::string name : given) {
      std::ranges::replace(name, '_', '-');
      demands.allowed.emplace_back(known[choice_of(name, known, "a name of --allow")]);
    }
    std::ranges::sort(demands.allowed);
  };
  add_families(command, demands);
  command.add(
      heading::demands,
      {level_option(demands),
       {"--allow", "NAMES", "Let these properties be broken, and check the others", read_allowed,
        Option::Takes::comma_list},
       flag_option("--watertight",
                   "Fail unless two triangles cut their shared edge to exactly the same point",
                   demands.watertight),
       viewport_option("The screen on which errors are measured in pixels (default 1920x1080)",
                       [&demands](std::array<double, 2> size) { demands.viewport = size; }),
       amount_option("--max-pixel-error", "PIXELS",
                     "Fail an answer that is more than this many pixels off",
                     store_in(demands.pixel_limit)),
       number_option(
           "--max-waste", "SHARE",
           "Fail a culler that keeps over this share of what is invisible, or whose bounds\n"
           "are on average over this share too large: 0.2 is 20%",
           [&demands](double share) {
             if (!(share >= 0 && share <= 1))
               throw InputError("--max-waste takes a share from 0 to 1, such as 0.2");
             demands.max_waste = share;
           })});
}

void add_scene(Command& command, std::optional<StatedScene>& scene) {
  // Any one of these options turns the scene on, with defaults for the others.
  const auto stated = [&scene]() -> StatedScene& { return scene ? *scene : scene.emplace(); };
  const auto length_option = [&](const char* flag, auto member, const char* help) {
    return number_option(flag, "LENGTH", help, [=](double length) {
      if (!(length >= 1e-9 && length <= 1e12))
        throw InputError("{} takes a length from 1e-9 to 1e12", flag);
      stated().*member = length;
    });
  };
  command.add(
      heading::scene,
      {length_option("--scene-size", &StatedScene::size,
                     "Also draw scenes of this size (default 1000), and fail if one is more than\n"
                     "--max-pixel-error off (default 1)"),
       length_option("--near", &StatedScene::near_plane,
                     "The distance to the scene's near plane (default 0.1)"),
       length_option("--far", &StatedScene::far_plane,
                     "The distance to the scene's far plane (default: infinite)"),
       length_option("--eye-distance", &StatedScene::eye_distance,
                     "How close the eye comes to the scene's surfaces (default 1.7)"),
       {"--reversed-z", "", "The scene's camera uses reversed Z",
        [=](const Option::Values& /*none*/) { stated().reversed_z = true; },
        Option::Takes::nothing}});
}

void add_file_hints(Command& command, FileHints& hints) {
  const auto read_convention = [&hints](const std::string& text) {
    hints.convention = name(parse_name<Convention>(text, "--convention"));
  };
  command.add(heading::cases,
              {window_option(hints), topology_option(hints),
               text_option("--convention", "NAME",
                           "The convention for cases in a file that gives none", read_convention)});
}

void add_destinations(Command& command, Destinations& to) {
  command.add(heading::baselines,
              {file_option("--baseline",
                           "Run the cases that this file records, and fail only if one is worse",
                           to.baseline),
               file_option("--write-baseline",
                           "Record the outcome of each case of this run, and accept its faults",
                           to.write_baseline),
               file_option("--failures", "Save failing cases here, and replay them first next time",
                           to.failures)});
  command.add(
      heading::output,
      {flag_option("--verbose",
                   "Also print harmless findings in full, all warnings, and what the cases covered",
                   to.verbose),
       file_option("--json", "Write the report as JSON", to.json),
       file_option("--junit", "Write the report as JUnit XML", to.junit),
       file_option("--html", "Write the report as one HTML page, with pictures", to.html)});
}

}  // namespace clipcheck::detail
