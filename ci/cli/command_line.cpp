#include "cli/command_line.hpp"

#include <iomanip>
#include <sstream>

#include "cli/arguments.hpp"
#include "cli/caller_settings.hpp"
#include "cli/project.hpp"

namespace clipcheck::detail {
namespace {

constexpr const char* help_footer = R"(Exit status:
  0  The check passed.
  1  The clipper is at fault, or a corpus is wrong.
  2  There is no verdict: the arguments or the input are bad, the clipper did not start,
     or too few cases could be decided.

Examples:
  clipcheck init python                 write an adapter for your own clipper
  clipcheck verify --exec 'python3 clipper.py' --html report.html
  clipcheck fuzz --plugin clipper.so --seconds 60 --pool pool
  clipcheck corpus generate --convention vulkan --cases 5000 --out cases.h)";

// How a replay command should name this program. A bare name was found on the PATH, and will be
// found there again.
std::string name_for_replays(const std::string& program) {
  std::filesystem::path path = from_here(program);
  if (std::filesystem::path(program).has_parent_path() && !path.has_parent_path())
    path = "." / path;
  return path.make_preferred().string();
}

// Checks the options that depend on one another, and fills in what they imply.
void complete(Arguments& arguments, const Parser& parser, bool has_file_hints) {
  RunRequest& run = arguments.run;
  if (run.corpus.empty() && run.answers == "-") throw InputError("--answers - needs --corpus");
  // A file that `page` saved holds the cases as well as their answers.
  if (run.corpus.empty()) run.corpus = run.answers;
  if (run.only && run.corpus.empty()) throw InputError("--only needs --corpus or --answers");
  if (run.clipper.kind == ClipperSpec::Kind::browser) {
    // Each job would start a browser of its own.
    if (!parser.was_given("--jobs")) run.jobs = 1;
    if (parser.option("--jobs") == nullptr && run.clipper.target == "all")
      throw InputError("{} takes one API, so give --browser webgl2 or --browser webgpu",
                       parser.command().name);
  }
  if (has_file_hints && run.corpus.empty() && arguments.input.empty())
    throw InputError(
        "--window, --convention and --topology describe a --corpus; for generated cases, use "
        "--profile");
  refuse_overwriting(arguments.inputs(), arguments.outputs());
  run.has_seed = parser.was_given("--seed");
  run.way_back = arguments.way_back();
}

bool ignores_project(const Arguments& arguments, const Command& command) {
  std::error_code ignored;
  return (command.name == "verify" || command.name == "fuzz") && arguments.project.empty() &&
         arguments.run.clipper.target.empty() && arguments.run.answers.empty() &&
         std::filesystem::exists("clipcheck.json", ignored);
}

}  // namespace

std::vector<FileUse> Arguments::inputs() const {
  std::vector<FileUse> files{{"the project file", project}, {"the corpus", run.corpus},
                             {"the answers", run.answers},  {"the baseline", run.to.baseline},
                             {"the input", input},          {"the input", corpus.file}};
  for (const std::string& file : reports) files.push_back({"a shard's report", file});
  std::ranges::copy(clipper_files(), std::back_inserter(files));
  if (run.clipper.kind == ClipperSpec::Kind::shader)
    std::ranges::copy(files_included_by(run.clipper.target, run.clipper.includes),
                      std::back_inserter(files));
  return files;
}

std::vector<FileUse> Arguments::clipper_files() const {
  std::vector<FileUse> files;
  const ClipperSpec& clipper = run.clipper;
  if (clipper.kind == ClipperSpec::Kind::plugin) files.push_back({"the plugin", clipper.target});
  if (clipper.kind == ClipperSpec::Kind::shader) files.push_back({"the shader", clipper.target});
  if (clipper.kind != ClipperSpec::Kind::exec) return files;
  // Any word of the command may be the clipper's program or script.
  std::istringstream words(clipper.target);
  for (std::string each;
       words >> std::ws && words >> std::quoted(each, words.peek() == '"' ? '"' : '\'', '\0');) {
    for (const std::filesystem::path& file :
         {std::filesystem::path(each), std::filesystem::path(project).parent_path() / each}) {
      std::error_code ignored;
      if (std::filesystem::exists(file, ignored))
        files.push_back({"a file of --exec", file.string()});
    }
  }
  return files;
}

// A replay command names files relative to this folder, so that it also works in another checkout.
// But a script may run it from some other folder. So the command starts by looking for a landmark,
// preferably the clipper's own file, and comes back here if that is missing.
std::string Arguments::way_back() const {
  if (run.clipper.caller) return "";
  std::vector<std::string> landmarks{run.clipper.kind == ClipperSpec::Kind::exec ? ".git" : ""};
  for (const std::string& file : {run.corpus, run.answers, project}) landmarks.push_back(file);
  if (std::filesystem::path(run.program).has_parent_path()) landmarks.push_back(run.program);
  for (const FileUse& use : clipper_files()) landmarks.push_back(use.path);
  std::ranges::reverse(landmarks);
  for (const std::string& file : landmarks) {
    const std::filesystem::path path = from_here(file);
    std::error_code ignored;
    if (path.is_relative() && (path == ".git" || std::filesystem::is_regular_file(path, ignored)))
      return go_unless_here(std::filesystem::canonical(".").string(), path.string());
  }
  return "";
}

// Files of failing cases and pools are only ever added to, so they may also be the corpus.
std::vector<FileUse> Arguments::outputs() const {
  const Destinations& to = run.to;
  std::vector<FileUse> files{{"--failures", to.failures, "the corpus"},
                             {"--write-baseline", to.write_baseline, "the baseline"},
                             {"--json", to.json},
                             {"--junit", to.junit},
                             {"--html", to.html},
                             {"--out", corpus.out},
                             {"--json", corpus.json}};
  if (run.pool.empty()) return files;
  files.push_back({"--pool", run.pool + "/pool.jsonl", "the corpus"});
  if (to.failures.empty()) files.push_back({"--pool", run.pool + "/findings.jsonl", "the corpus"});
  return files;
}

int run_command_line(const std::vector<std::string>& words) {
  Arguments arguments;
  arguments.run.program = name_for_replays(words.at(0));
  const Command program = command_table(arguments);
  Parser parser(program, "clipcheck " CLIPCHECK_VERSION, help_footer);
  if (const std::optional<int> status = parser.parse(words)) return *status;
  if (arguments.run.to.for_caller) connect_to_caller(arguments.run.clipper, parser);
  // A project may keep hints for the runs that have a corpus, so only typed ones can be a mistake.
  const bool has_file_hints = !arguments_of(arguments.run.hints).empty();
  if (!arguments.project.empty()) apply_project(arguments.project, parser);
  complete(arguments, parser, has_file_hints);
  if (ignores_project(arguments, parser.command()))
    fmt::print(stderr,
               "clipcheck: warning: clipcheck.json is not used, so this checks the built-in "
               "clippers; for yours, add --project clipcheck.json\n");
  return parser.command().action();
}

}  // namespace clipcheck::detail
