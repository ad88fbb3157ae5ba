// The command line.
#include <sched.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <random>

#include "commands/commands.hpp"
#include "subjects/keeper.hpp"
#include "subjects/plugin_wire.hpp"
#include "subjects/profile_json.hpp"

namespace {

using namespace clipcheck::detail;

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

template <class Target>
CLI::Option* add_count(CLI::App& command, const std::string& flag, Target& target,
                       std::uint64_t most, const std::string& help) {
  const auto read = [&target, flag, most](const std::string& text) {
    target = static_cast<Target>(parse_count(flag, text, 1, most));
  };
  return command.add_option_function<std::string>(flag, read, help)->type_name("N");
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
  cpu_set_t cores;
  jobs = sched_getaffinity(0, sizeof cores, &cores) == 0
             ? static_cast<unsigned>(std::clamp(CPU_COUNT(&cores), 1, 8))
             : 1;
  add_count(command, "--jobs", jobs, 256, "How many to run at once (default: the cores, up to 8)");
}

void add_subject(CLI::App& command, SubjectSpec& spec) {
  const auto add = [&](const char* flag, SubjectSpec::Kind kind, const char* type,
                       const char* help) {
    const auto read = [&spec, flag, kind](const std::string& target) {
      if (target.empty()) throw InputError("{} is empty", flag);
      spec.kind = kind;
      spec.target = target;
    };
    return command.add_option_function<std::string>(flag, read, help)->type_name(type);
  };
  auto* impl =
      add("--impl", SubjectSpec::Kind::impl, "NAME", "A built-in clipper, from `clipcheck list`");
  auto* plugin =
      add("--plugin", SubjectSpec::Kind::plugin, "FILE.so", "A clipper behind clipcheck/plugin.h");
  auto* exec = add("--exec", SubjectSpec::Kind::exec, "COMMAND",
                   "A shell command that speaks the line protocol");
  impl->excludes(plugin, exec);
  plugin->excludes(exec);
  command.add_option("--plugin-option", spec.option, "Text for the plugin's clipcheck_profile")
      ->needs(plugin);
  const auto read_profile = [&spec](const std::string& text) {
    spec.overrides = dump(parse_overrides(text));
  };
  command
      .add_option_function<std::string>("--profile", read_profile,
                                        "Keys that replace the subject's own")
      ->type_name("JSON");
  const auto read_timeout = [&spec](double seconds) {
    if (!(seconds > 0 && seconds <= 1e6))
      throw InputError("--timeout takes seconds above 0, up to 1000000");
    spec.limits.timeout = Seconds(seconds);
  };
  command
      .add_option_function<double>("--timeout", read_timeout, "The time for one case (default 5)")
      ->type_name("SECONDS");
  add_count(command, "--memory", spec.limits.memory_mib, 1 << 24,
            "The subject's memory in MiB (default 1024)");
}

void add_demands(CLI::App& command, clipcheck::Demands& demands) {
  const auto read_level = [&demands](const std::string& text) {
    demands.level =
        static_cast<clipcheck::Level>(choice_of(text, {"standard", "strict"}, "--level"));
  };
  command
      .add_option_function<std::string>("--level", read_level, "standard (the default) or strict")
      ->type_name("LEVEL");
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
  const auto read_limit = [&demands](double pixels) {
    if (!(pixels > 0 && pixels <= 1e6))
      throw InputError("--max-pixel-error takes pixels above 0, up to 1000000");
    demands.pixel_limit = pixels;
  };
  command
      .add_option_function<double>("--max-pixel-error", read_limit,
                                   "Fail an answer that is farther off on the screen")
      ->type_name("PIXELS");
  command.add_option("--family", demands.families, "Only these case families")
      ->delimiter(',')
      ->type_name("NAME");
}

int run_command(int argc, char** argv) {
  CLI::App app("Holds a line or polygon clipper against exact arithmetic.", "clipcheck");
  app.footer(
      "Exit status: 0 pass, 1 the subject is at fault, 2 bad arguments or input, a subject that\n"
      "did not start, or a run that could judge no case.");
  app.set_version_flag("--version", "clipcheck " CLIPCHECK_VERSION);
  app.require_subcommand(1);

  VerifyOptions options;
  options.program = argv[0];
  CLI::App& verifying =
      *app.add_subcommand("verify", "Check a clipper; with none named, every built-in one");
  add_subject(verifying, options.subject);
  add_demands(verifying, options.subject.demands);
  add_count(verifying, "--cases", options.cases, UINT64_MAX,
            "How many cases (default 20000, or a whole corpus)");
  add_seed(verifying, options.seed);
  add_jobs(verifying, options.jobs);
  add_file(verifying, "--corpus", options.corpus,
           "These cases in place of generated ones; - is standard input");
  add_file(verifying, "--json", options.json, "Write the report as JSON");

  std::string file;
  CLI::App& clipping = *app.add_subcommand("clip", "Print the exact answer of each case in a file");
  add_file(clipping, "file", file, "A case file; - is standard input")->required();
  CLI::App& probing = *app.add_subcommand("probe", "Work out a clipper's profile from its answers");
  add_subject(probing, options.subject);
  CLI::App& viewing =
      *app.add_subcommand("camera", "Check projection matrices against their cameras");
  add_file(viewing, "file", file,
           "Matrices and cameras, as JSON; with none, the built-in pipeline");
  app.add_subcommand("list", "List the clippers, properties, case families and conventions");

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (probing.parsed()) return probe(options.subject);
  if (viewing.parsed()) return camera(file);
  if (verifying.parsed()) return verify(options);
  return clipping.parsed() ? clip(file) : list();
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view role = argc >= 4 ? argv[1] : "";
  if (role == keeper_argument) return run_keeper(argv + 2);
  if (role == plugin_host_argument) return run_plugin_host(argv[2], argv[3]);
  return run_command(argc, argv);
} catch (const std::exception& error) {
  std::cerr << "clipcheck: " << error.what() << '\n';
  return 2;
}
