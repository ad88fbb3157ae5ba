// The command line.
#include <sched.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <random>

#include "commands/commands.hpp"
#include "subjects/keeper.hpp"
#include "subjects/plugin_wire.hpp"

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

// The flags that name a subject.
class SubjectFlags {
 public:
  explicit SubjectFlags(CLI::App& command) {
    const auto add = [&](const char* flag, SubjectSpec::Kind kind, const char* type,
                         const char* help) {
      const auto read = [this, kind](const std::string& target) {
        spec_.kind = kind;
        spec_.target = target;
        given_ = true;
      };
      return command.add_option_function<std::string>(flag, read, help)->type_name(type);
    };
    auto* impl =
        add("--impl", SubjectSpec::Kind::impl, "NAME", "A built-in clipper, from `clipcheck list`");
    auto* plugin = add("--plugin", SubjectSpec::Kind::plugin, "FILE.so",
                       "A clipper behind clipcheck/plugin.h");
    auto* exec = add("--exec", SubjectSpec::Kind::exec, "COMMAND",
                     "A shell command that speaks the line protocol");
    impl->excludes(plugin, exec);
    plugin->excludes(exec);
    command.add_option("--plugin-option", spec_.option, "Text for the plugin's clipcheck_profile")
        ->needs(plugin);
    const auto read_timeout = [this](double seconds) {
      if (!(seconds > 0 && seconds <= 1e6))
        throw InputError("--timeout takes seconds above 0, up to 1000000");
      spec_.limits.timeout = Seconds(seconds);
    };
    command
        .add_option_function<double>("--timeout", read_timeout, "The time for one case (default 5)")
        ->type_name("SECONDS");
    add_count(command, "--memory", spec_.limits.memory_mib, 1 << 24,
              "The subject's memory in MiB (default 1024)");
  }

  [[nodiscard]] std::optional<SubjectSpec> spec() const {
    return given_ ? std::optional(spec_) : std::nullopt;
  }

 private:
  SubjectSpec spec_;
  bool given_ = false;
};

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
  const SubjectFlags subject(verifying);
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
  app.add_subcommand("list", "List the clippers, properties, case families and conventions");

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  options.subject = subject.spec();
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
