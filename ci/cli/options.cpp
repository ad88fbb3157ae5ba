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

KeyNames option_names(const CLI::App& program) {
  KeyNames names;
  for (const CLI::App* command : program.get_subcommands({})) {
    for (const CLI::Option* option : command->get_options())
      names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  return names;
}

// A project's files are found, and its command is run, in its own folder.
std::string placed_in(const std::filesystem::path& folder, const CLI::Option& option,
                      const std::string& value) {
  std::string file = (folder / value).string();
  if (option.check_lname("plugin") && installed_adapters().contains(value) &&
      !std::filesystem::is_regular_file(plugin_file((folder / "." / value).string())))
    return value;
  if (option.get_type_name().starts_with("FILE") || option.get_type_name() == "FOLDER") return file;
  if (!option.check_lname("exec") || folder.empty()) return value;
  return in_folder((std::filesystem::path(".") / from_here(folder)).make_preferred().string(),
                   value);
}

}  // namespace

// CLI11 reads "010" as octal and lets "-1" wrap round.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && value >= least && value <= most)
    return value;
  throw InputError("{} takes a whole number from {} to {}, not \"{}\"", flag, least, most,
                   printable(text));
}

CLI::Option* add_amount(CLI::App& command, const std::string& flag, const std::string& unit,
                        const std::function<void(double)>& set, const std::string& help) {
  const auto read = [=](double amount) {
    if (!(amount > 0 && amount <= 1e6))
      throw InputError("{} takes {} above 0, up to 1000000", flag, lower_case(unit));
    set(amount);
  };
  return command.add_option_function<double>(flag, read, help)->type_name(unit);
}

CLI::Option* add_file(CLI::App& command, const std::string& flag, std::string& target,
                      const std::string& help) {
  const auto named = [](const std::string& text) {
    return text.empty() ? "the file name is empty" : "";
  };
  return command.add_option(flag, target, help)->type_name("FILE")->check(named);
}

void add_seed(CLI::App& command, std::uint64_t& seed) {
  const auto read = [&seed](const std::string& text) {
    seed = text == "random" ? std::random_device{}() : parse_count("--seed", text, 0, UINT64_MAX);
  };
  command
      .add_option_function<std::string>("--seed", read, "A whole number, or 'random' (default 1)")
      ->type_name("S");
}

void add_jobs(CLI::App& command, unsigned& jobs) {
  jobs = std::min(usable_cores(), 8U);
  add_count(command, "--jobs", jobs, 256, "How many to run at once (default: the cores, up to 8)");
}

void add_overrides(CLI::App& command, std::string& overrides, const std::string& help) {
  const auto read = [&overrides](const std::string& text) {
    overrides = dump(parse_overrides(text));
  };
  command.add_option_function<std::string>("--profile", read, help)->type_name("JSON");
}

void add_clipper(CLI::App& command, ClipperSpec& spec) {
  const auto add = [&](const char* flag, ClipperSpec::Kind kind, const char* type,
                       const char* help) {
    const auto read = [&spec, flag, kind](const std::string& target) {
      if (target.empty()) throw InputError("{} is empty", flag);
      spec.kind = kind;
      spec.target = kind == ClipperSpec::Kind::plugin ? plugin_file(target) : target;
      const bool is_by_name = std::filesystem::path(target).is_relative() &&
                              std::filesystem::path(spec.target).is_absolute();
      spec.adapter = is_by_name ? target : "";
    };
    return command.add_option_function<std::string>(flag, read, help)->type_name(type);
  };
  auto* impl =
      add("--impl", ClipperSpec::Kind::impl, "NAME", "A built-in clipper, from `clipcheck list`");
  auto* plugin =
      add("--plugin", ClipperSpec::Kind::plugin, "FILE",
          "A .so or .dll behind clipcheck/plugin.h, or an adapter from `clipcheck list`");
  auto* exec = add("--exec", ClipperSpec::Kind::exec, "COMMAND",
                   "A shell command that speaks the line protocol or the binary one");
  auto* shader = add("--shader", ClipperSpec::Kind::shader, "FILE",
                     "A GLSL, HLSL or WGSL function, which is run through Vulkan");
  auto* browser = add("--browser", ClipperSpec::Kind::browser, "API",
                      "webgl2, webgpu or all, in an installed Chromium")
                      ->check(CLI::IsMember({"webgl2", "webgpu", "all"}).description(""));
  impl->excludes(plugin, exec, shader, browser);
  plugin->excludes(exec, shader, browser);
  exec->excludes(shader, browser);
  shader->excludes(browser);
  command.add_option("--entry", spec.entry, "The shader's function")->type_name("NAME");
  command.add_option("-D,--define", spec.defines, "A macro for the shader")
      ->allow_extra_args(false)
      ->type_name("NAME[=VALUE]");
  command.add_option("-I,--include", spec.includes, "Where the shader's includes are")
      ->allow_extra_args(false)
      ->type_name("FOLDER");
  command.add_option("--device", spec.device, "Part of the name of the GPU or driver to use");
  command.add_option("--plugin-option", spec.option, "Text for the plugin's clipcheck_profile")
      ->needs(plugin);
  add_overrides(command, spec.overrides, "Keys that replace those of the clipper's profile");
  add_amount(
      command, "--timeout", "SECONDS",
      [&spec](double seconds) { spec.limits.timeout = Seconds(seconds); },
      "The time for one case (default 5)");
  add_amount(
      command, "--start-timeout", "SECONDS",
      [&spec](double seconds) { spec.limits.start_timeout = Seconds(seconds); },
      "The time to start and print a profile (default 10, or --timeout if that is more)");
  add_count(command, "--memory", spec.limits.memory_mib, 1 << 24,
            "The clipper's memory in MiB (default 1024)");
}

void add_level_and_families(CLI::App& command, Demands& demands) {
  add_count(command, "--edition", demands.edition, static_cast<std::uint64_t>(Demands{}.edition),
            "1 for the cases and properties of the first release, without scenes and meshes");
  const auto read_level = [&demands](const std::string& text) {
    demands.level =
        static_cast<Level>(choice_of(text, {level_names.begin(), level_names.end()}, "--level"));
  };
  command
      .add_option_function<std::string>(
          "--level", read_level,
          "standard (the default); visible, to fail only on what a viewer would see; or strict")
      ->type_name("LEVEL");
  command
      .add_option("--family,--families", demands.families,
                  "Only these case families, with commas between")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAMES");
}

void add_demands(CLI::App& command, Demands& demands) {
  add_level_and_families(command, demands);
  const auto read_allowed = [&demands](const std::vector<std::string>& given) {
    std::vector<std::string_view> known;
    for (const Property* property : properties()) known.push_back(property->name);
    for (std::string name : given) {
      std::ranges::replace(name, '_', '-');
      demands.allowed.emplace_back(known[choice_of(name, known, "a name of --allow")]);
    }
    std::ranges::sort(demands.allowed);
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--allow", read_allowed, "Let these properties be broken, and check the others")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAMES");
  command.add_flag("--watertight", demands.watertight,
                   "Neighbours must cut a shared edge to the same bits");
  const auto read_viewport = [&demands](const std::string& text) {
    const std::size_t x = text.find('x');
    if (x == std::string::npos) throw InputError("--viewport takes a size such as 1920x1080");
    demands.viewport = {
        static_cast<double>(parse_count("--viewport", text.substr(0, x), 1, 1 << 20)),
        static_cast<double>(parse_count("--viewport", text.substr(x + 1), 1, 1 << 20))};
  };
  command
      .add_option_function<std::string>("--viewport", read_viewport,
                                        "For errors in pixels (default 1920x1080)")
      ->type_name("WxH");
  add_amount(
      command, "--max-pixel-error", "PIXELS",
      [&demands](double pixels) { demands.pixel_limit = pixels; },
      "Fail an answer that is farther off on the screen");
}

void add_scene(CLI::App& command, std::optional<StatedScene>& scene) {
  const auto stated = [&scene]() -> StatedScene& { return scene ? *scene : scene.emplace(); };
  const auto add = [&](const std::string& flag, auto member, const char* help) {
    const auto read = [=](double length) {
      if (!(length >= 1e-9 && length <= 1e12))
        throw InputError("{} takes a length from 1e-9 to 1e12", flag);
      stated().*member = length;
    };
    command.add_option_function<double>(flag, read, help)->type_name("LENGTH");
  };
  add("--scene-size", &StatedScene::size,
      "Gate on scenes of this size (default 1000): none may be over --max-pixel-error (then 1) "
      "off");
  add("--near", &StatedScene::near_plane, "Their near plane (default 0.1)");
  add("--far", &StatedScene::far_plane, "Their far plane (default: infinite)");
  add("--eye-distance", &StatedScene::eye_distance,
      "How close the eye is to their surfaces (default 1.7)");
  command.add_flag_callback(
      "--reversed-z", [=] { stated().reversed_z = true; }, "They have reversed Z");
}

void add_file_hints(CLI::App& command, FileHints& hints) {
  const auto read_window = [&hints](const std::vector<std::string>& sides) {
    hints.window = fmt::format("{}", fmt::join(sides, ","));
    try {
      parse_case({{"window", parse_typed_json('[' + hints.window + ']')}, {"vertices", {0, 0}}},
                 {});
    } catch (const InputError&) {
      throw InputError("--window takes X0,Y0,X1,Y1 with X0 <= X1 and Y0 <= Y1, not \"{}\"",
                       printable(hints.window));
    }
  };
  command
      .add_option_function<std::vector<std::string>>("--window", read_window,
                                                     "For 2D cases that have none")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("X0,Y0,X1,Y1");
  const auto read_topology = [&hints](const std::string& text) {
    parse_topology(hints.topology = text);
  };
  command
      .add_option_function<std::string>(
          "--topology", read_topology,
          "Of a table with one row a vertex: triangles (the default), triangle-strip, "
          "triangle-fan, lines, line-strip or points")
      ->type_name("NAME");
  if (command.get_option_no_throw("--convention") != nullptr) return;
  const auto read_convention = [&hints](const std::string& text) {
    hints.convention = name(parse_name<Convention>(text, "--convention"));
  };
  command
      .add_option_function<std::string>("--convention", read_convention,
                                        "For the cases of a file that name none")
      ->type_name("NAME");
}

void add_destinations(CLI::App& command, Destinations& to) {
  command.add_flag("--verbose", to.verbose,
                   "Also print the counts of what was covered, the whole reach, and warnings");
  add_file(command, "--json", to.json, "Write the report as JSON");
  add_file(command, "--junit", to.junit, "Write it as JUnit XML");
  add_file(command, "--html", to.html, "Write it as one page, with pictures");
  add_file(command, "--baseline", to.baseline,
           "Run the cases that this file records, and fail only if one is worse");
  add_file(command, "--write-baseline", to.write_baseline,
           "Record the outcome of each case of this run, and accept its faults");
  add_file(command, "--failures", to.failures,
           "Save failing cases here, and replay them first next time");
}

void group_options(CLI::App& command) {
  const std::initializer_list<std::pair<const char*, std::string_view>> groups{
      {"The clipper",
       " project impl plugin exec shader browser plugin-option profile device entry define "
       "include "},
      {"The cases",
       " cases seed family exhaustive corpus answers only window convention topology edition "
       "pool "},
      {"What fails", " level allow watertight viewport max-pixel-error "},
      {"Your own scene", " scene-size near far eye-distance reversed-z "},
      {"Baselines and saved failures", " baseline write-baseline failures "},
      {"Time, memory and machines", " seconds first timeout start-timeout memory jobs shard "},
      {"Output", " verbose json junit html out id "}};
  for (CLI::Option* option : command.get_options()) {
    for (const auto& [group, names] : groups) {
      const bool is_member = !option->get_lnames().empty() &&
                             names.find(' ' + option->get_lnames().front() + ' ') != names.npos;
      if (is_member) option->group(group);
    }
  }
}

void apply_project(const std::string& file, CLI::App& command, const CLI::App& program) {
  const Json project = read_versioned(file, "clipcheck_project", project_version);
  const std::filesystem::path folder = std::filesystem::path(file).parent_path();
  const auto given = [&](const char* flag) {
    return command.get_option_no_throw(flag) != nullptr && command.count(flag) > 0;
  };
  constexpr std::array clippers{"--impl", "--plugin", "--exec", "--shader", "--browser"};
  const bool has_clipper = std::ranges::any_of(clippers, given) || given("--answers");
  if (std::ranges::count_if(clippers,
                            [&](const char* flag) { return project.contains(flag + 2); }) > 1)
    throw InputError("{}: it names more than one of impl, plugin, exec, shader and browser", file);
  for (const auto& item : project.items()) {
    std::string flag = "--" + item.key();
    std::ranges::replace(flag, '_', '-');
    const auto knows = [&](const CLI::App* other) {
      return other->get_option_no_throw(flag) != nullptr;
    };
    if (flag == "--clipcheck-project") continue;
    if (program.get_subcommands(knows).empty())
      throw InputError("{}: there is no option \"{}\"{}", file, printable(item.key()),
                       did_you_mean(item.key(), option_names(program)));
    // That is the page of a run, which the picture of one case must not replace.
    if (flag == "--html" && command.get_name() == "show") continue;
    // A project's "seconds" are a search's. They must not cut a gate short: that is "time_limit".
    if (flag == "--seconds" && command.get_name() == "verify") continue;
    CLI::Option* option = command.get_option_no_throw(flag);
    const bool names_clipper =
        std::ranges::count(clippers, flag) > 0 || flag == "--plugin-option" ||
        (!given("--shader") && (flag == "--entry" || flag == "--define" || flag == "--include"));
    if (option == nullptr || option->count() > 0 || (has_clipper && names_clipper) ||
        item.value() == false)
      continue;
    try {
      for (const Json& value :
           item.value().is_array() ? item.value() : Json::array({item.value()})) {
        option->add_result(placed_in(folder, *option, text_of(value)));
      }
      option->run_callback();
    } catch (const std::runtime_error& error) {
      throw InputError("{}: \"{}\": {}", file, printable(item.key()), error.what());
    }
  }
}

}  // namespace clipcheck::detail
