// The command line.
#include <iomanip>
#include <sstream>

#include "cli/options.hpp"
#include "cli/overwrite.hpp"
#include "clippers/plugin_host.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

class CommandLine {
 public:
  explicit CommandLine(const std::string& program) {
    // A bare name was found on the PATH, and will be again.
    std::filesystem::path path = from_here(program);
    if (std::filesystem::path(program).has_parent_path() && !path.has_parent_path())
      path = "." / path;
    run_.program = path.make_preferred().string();
    app_.set_version_flag("--version", "clipcheck " CLIPCHECK_VERSION);
    const auto print_all = [this] {
      std::cout << app_.help();
      for (const auto& [command, action] : actions_)
        std::cout << '\n'
                  << command->help(command->get_parent() == &app_ ? "clipcheck"
                                                                  : "clipcheck corpus");
      throw CLI::Success();
    };
    app_.add_flag_callback("--help-all", print_all, "Print every option of every command")
        ->trigger_on_parse();
    app_.require_subcommand(1);
    add_runs();
    add_corpus_commands(
        *app_.add_subcommand("corpus", "Make and check golden corpora")->require_subcommand(1));
    add_tools();
    for (const char* name : {"verify", "fuzz", "merge", "show", "probe"})
      group_options(*app_.get_subcommand(name));
    app_.footer(
        "Exit status: 0 pass; 1 the clipper is at fault, or a corpus is wrong; 2 bad arguments or "
        "input,\n"
        "a clipper that did not start, or a run with too little evidence for a verdict.\n\n"
        "Examples:\n"
        "  clipcheck init python                 write an adapter for your own clipper\n"
        "  clipcheck verify --exec 'python3 clipper.py' --html report.html\n"
        "  clipcheck fuzz --plugin clipper.so --seconds 60 --pool pool\n"
        "  clipcheck corpus generate --convention vulkan --cases 5000 --out cases.h");
  }

  int run(const std::vector<std::string>& words) {
    try {
      app_.parse(std::vector(words.rbegin(), words.rend() - 1));
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : 2;
    }
    const auto& [command, action] =
        *std::ranges::find_if(actions_, [](const auto& entry) { return entry.first->parsed(); });
    const bool hinted = !arguments_of(run_.hints).empty();
    if (!project_.empty()) apply_project(project_, *command, app_);
    // An answers file by itself has its cases in it.
    if (run_.corpus.empty() && run_.answers == "-") throw InputError("--answers - needs --corpus");
    if (run_.corpus.empty()) run_.corpus = run_.answers;
    if (run_.only && run_.corpus.empty()) throw InputError("--only needs --corpus or --answers");
    if (run_.clipper.kind == ClipperSpec::Kind::browser) {
      const CLI::Option* jobs = command->get_option_no_throw("--jobs");
      if (jobs != nullptr && jobs->empty()) run_.jobs = 1;
      if (jobs == nullptr && run_.clipper.target == "all")
        throw InputError("{} takes one API of --browser", command->get_name());
    }
    if (hinted && run_.corpus.empty() && file_.empty())
      throw InputError(
          "--window, --convention and --topology describe a --corpus; for generated cases, use "
          "--profile");
    refuse_overwriting(inputs(), outputs());
    const CLI::Option* seed = command->get_option_no_throw("--seed");
    run_.has_seed = seed != nullptr && !seed->empty();
    run_.way_back = way_back();
    if (ignores_project(*command)) {
      std::cerr << "clipcheck: warning: clipcheck.json is not used, so this checks the built-in "
                   "clippers; for yours, add --project clipcheck.json\n";
    }
    return action();
  }

 private:
  [[nodiscard]] std::vector<FileUse> inputs() const {
    std::vector<FileUse> files{{"the project file", project_}, {"the corpus", run_.corpus},
                               {"the answers", run_.answers},  {"the baseline", run_.to.baseline},
                               {"the input", file_},           {"the input", corpus_.file}};
    for (const std::string& file : files_) files.push_back({"a shard's report", file});
    std::ranges::copy(clipper_files(), std::back_inserter(files));
    return files;
  }

  [[nodiscard]] std::vector<FileUse> clipper_files() const {
    std::vector<FileUse> files;
    const ClipperSpec& clipper = run_.clipper;
    if (clipper.kind == ClipperSpec::Kind::plugin) files.push_back({"the plugin", clipper.target});
    if (clipper.kind == ClipperSpec::Kind::shader) files.push_back({"the shader", clipper.target});
    if (clipper.kind != ClipperSpec::Kind::exec) return files;
    // Any word of the command may be the clipper's program or script.
    std::istringstream words(clipper.target);
    for (std::string word;
         words >> std::ws && words >> std::quoted(word, words.peek() == '"' ? '"' : '\'', '\0');) {
      for (const std::filesystem::path& file :
           {std::filesystem::path(word), std::filesystem::path(project_).parent_path() / word}) {
        std::error_code ignored;
        if (std::filesystem::exists(file, ignored))
          files.push_back({"a file of --exec", file.string()});
      }
    }
    return files;
  }

  // A replay names files from this folder, so that it works in another checkout. A script may run
  // one from any other folder, which it can tell by the lack of the clipper's own file.
  [[nodiscard]] std::string way_back() const {
    std::vector<std::string> landmarks{run_.clipper.kind == ClipperSpec::Kind::exec ? ".git" : ""};
    for (const std::string& file : {run_.corpus, run_.answers, project_}) landmarks.push_back(file);
    if (std::filesystem::path(run_.program).has_parent_path()) landmarks.push_back(run_.program);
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

  // Files of failing cases and pools are only added to, so they can be the corpus too.
  [[nodiscard]] std::vector<FileUse> outputs() const {
    const Destinations& to = run_.to;
    std::vector<FileUse> files{{"--failures", to.failures, "the corpus"},
                               {"--write-baseline", to.write_baseline, "the baseline"},
                               {"--json", to.json},
                               {"--junit", to.junit},
                               {"--html", to.html},
                               {"--out", corpus_.out},
                               {"--json", corpus_.json}};
    if (run_.pool.empty()) return files;
    files.push_back({"--pool", run_.pool + "/pool.jsonl", "the corpus"});
    if (to.failures.empty())
      files.push_back({"--pool", run_.pool + "/findings.jsonl", "the corpus"});
    return files;
  }

  [[nodiscard]] bool ignores_project(const CLI::App& command) const {
    std::error_code ignored;
    return (command.get_name() == "verify" || command.get_name() == "fuzz") && project_.empty() &&
           run_.clipper.target.empty() && run_.answers.empty() &&
           std::filesystem::exists("clipcheck.json", ignored);
  }

  CLI::App& add(CLI::App& parent, const char* name, const char* help, std::function<int()> action) {
    return *actions_.emplace_back(parent.add_subcommand(name, help), std::move(action)).first;
  }

  void add_project(CLI::App& command) {
    add_file(command, "--project", project_,
             "Take the options that are not given here from this file");
  }

  void add_run_options(CLI::App& command, const char* cases, const char* corpus) {
    add_clipper(command, run_.clipper);
    add_project(command);
    add_demands(command, run_.clipper.demands);
    add_count(command, "--cases", run_.cases, UINT64_MAX - block_size, cases);
    add_seed(command, run_.seed);
    add_jobs(command, run_.jobs);
    CLI::Option* file = add_file(command, "--corpus", run_.corpus, corpus);
    add_file_hints(command, run_.hints);
    command
        .add_flag("--exhaustive", run_.exhaustive,
                  "Every segment in {-2..2} and every triangle in {-1,0,1}")
        ->excludes(file);
    const auto read_shard = [this](const std::string& text) {
      const std::size_t slash = text.find('/');
      if (slash == std::string::npos) throw InputError("--shard takes I/N, such as 1/4");
      const std::uint64_t count =
          parse_count("the N of --shard I/N", text.substr(slash + 1), 1, 1000000);
      run_.shard = {parse_count("the I of --shard I/N", text.substr(0, slash), 1, count), count};
    };
    command
        .add_option_function<std::string>("--shard", read_shard,
                                          "Run part I of N, from 1, for `merge` to join")
        ->type_name("I/N");
    add_destinations(command, run_.to);
  }

  void add_runs() {
    CLI::App& verifying =
        add(app_, "verify", "Check a clipper; with none named, every built-in one",
            [this] { return verify(run_); });
    add_run_options(verifying, "How many cases (default 20000, or a whole corpus)",
                    "These cases in place of generated ones; - is standard input");
    add_amount(
        verifying, "--seconds,--time-limit", "SECONDS",
        [this](double seconds) { run_.seconds = seconds; },
        "Stop within this time, and report what was done");
    const auto read_only = [this](const std::string& text) {
      const std::size_t dash = text.find('-');
      const std::uint64_t first = parse_count("--only", text.substr(0, dash), 0, UINT64_MAX - 1);
      run_.only = {first, 1 + parse_count("--only", text.substr(dash + 1), first, UINT64_MAX - 1)};
    };
    verifying
        .add_option_function<std::string>("--only", read_only,
                                          "Just these cases of the corpus, counted from 0")
        ->type_name("I[-J]")
        ->excludes("--shard");
    add_scene(verifying, run_.clipper.demands.scene);
    add_file(
        verifying, "--answers", run_.answers,
        "Judge these saved answers to the corpus, or a file from `page`, in place of a clipper")
        ->excludes("--impl", "--plugin", "--exec", "--shader", "--browser");

    CLI::App& fuzzing = add(app_, "fuzz", "Search for a failing case for a set time",
                            [this] { return fuzz(run_); });
    add_run_options(fuzzing, "Stop after this many cases", "Start the search from these cases too");
    add_amount(
        fuzzing, "--seconds", "SECONDS", [this](double seconds) { run_.seconds = seconds; },
        "How long to search (default 10)");
    add_file(fuzzing, "--pool", run_.pool,
             "Keep the pool and the findings here, and resume from them")
        ->type_name("FOLDER");
    fuzzing.add_flag("--first", run_.first, "Stop at the first finding");

    CLI::App& merging = add(app_, "merge", "Join the JSON reports of shards",
                            [this] { return merge(files_, run_.to); });
    merging.add_option("reports", files_, "One for each shard")->required()->type_name("FILE");
    add_project(merging);
    add_destinations(merging, run_.to);
  }

  void add_corpus_commands(CLI::App& group) {
    const auto add_input = [&](CLI::App& command,
                               const char* help = "A case file; - is standard input") {
      add_file(command, "file", corpus_.file, help)->required();
    };
    const auto add_output = [&](CLI::App& command) {
      add_file(command, "--out", corpus_.out, "Where to write (default: standard output)");
      command
          .add_option("--format", corpus_.format,
                      "jsonl, csv or c (default: by the extension, .csv or .h)")
          ->type_name("NAME");
      add_jobs(command, corpus_.jobs);
    };
    const auto add_names = [](CLI::App& command, const char* flag, std::vector<std::string>& names,
                              const char* help) {
      return command.add_option(flag, names, help)
          ->delimiter(',')
          ->allow_extra_args(false)
          ->type_name("NAMES");
    };
    const auto add_space = [&](CLI::App& command) {
      add_names(command, "--convention", corpus_.conventions, "From `clipcheck list` (default gl)");
      add_names(command, "--scalar", corpus_.scalars, "f32 (the default), f64, i32 or i64");
    };

    CLI::App& generating = add(group, "generate", "Write cases with their proven answers",
                               [this] { return corpus_generate(corpus_); });
    add_output(generating);
    add_count(generating, "--cases", corpus_.cases, UINT64_MAX, "How many (default 1000)");
    add_seed(generating, corpus_.seed);
    add_space(generating);
    add_names(generating, "--primitives,--primitive", corpus_.primitives,
              "Of point, line, triangle, polygon, concave, bent, polyline and rings "
              "(default line,triangle)");
    add_level_and_families(generating, corpus_.demands);
    add_count(generating, "--attributes", corpus_.attributes, max_clipper_attributes,
              "The most that a vertex has (default 0)", 0);
    add_overrides(generating, corpus_.overrides,
                  "More keys of the profile to generate for, such as planes");
    add_file(generating, "--from", corpus_.file,
             "Answer the cases of this file, in place of generated ones")
        ->excludes("--cases", "--seed", "--convention", "--scalar", "--primitives", "--level",
                   "--family", "--attributes", "--profile");
    add_file_hints(generating, corpus_.hints);
    for (const char* flag : {"--window", "--topology"})
      generating.get_option(flag)->needs("--from");

    CLI::App& checking =
        add(group, "check", "Recompute a corpus, and name each wrong or missing record",
            [this] { return corpus_check(corpus_); });
    add_input(checking);
    add_jobs(checking, corpus_.jobs);
    checking.add_flag("--cgal", corpus_.cgal,
                      "Ask CGAL too, of points, lines, triangles, polylines and rings");

    CLI::App& counting =
        add(group, "stats", "Show what a corpus covers", [this] { return corpus_stats(corpus_); });
    add_input(counting);
    add_file(counting, "--json", corpus_.json, "Write the counts as JSON");

    CLI::App& minimizing = add(group, "minimize", "Keep few cases that cover the same",
                               [this] { return corpus_minimize(corpus_); });
    add_input(minimizing);
    add_output(minimizing);

    CLI::App& importing = add(group, "import", "Keep the primitives of a model that touch a plane",
                              [this] { return corpus_import(corpus_); });
    add_input(importing, "An OBJ, glTF, PLY or STL model");
    add_output(importing);
    add_space(importing);
    CLI::Option* eye =
        importing.add_option("--eye", corpus_.eye, "One camera here, in place of a flight")
            ->delimiter(',')
            ->expected(3)
            ->type_name("X,Y,Z");
    importing.add_option("--target", corpus_.target, "What it looks at (default: the middle)")
        ->delimiter(',')
        ->expected(3)
        ->type_name("X,Y,Z")
        ->needs(eye);
    add_count(importing, "--frames", corpus_.frames, 10000, "Cameras along the flight (default 16)")
        ->excludes(eye);
    add_amount(
        importing, "--fov", "DEGREES", [this](double degrees) { corpus_.fov_degrees = degrees; },
        "The vertical field of view (default 60)");
    importing.add_option("--near", corpus_.near,
                         "The near distance (default: 1/20 of the model's radius)");
    importing.add_option("--far", corpus_.far,
                         "The far distance (default: one that cuts the model)");
  }

  void add_tools() {
    CLI::App& clipping = add(app_, "clip", "Print the exact answer of each case in a file",
                             [this] { return clip(file_, run_.hints); });
    add_file(clipping, "file", file_, "A case file; - is standard input")->required();
    add_file_hints(clipping, run_.hints);

    CLI::App& showing =
        add(app_, "show", "Draw one case, with a clipper's answer if one is named",
            [this] { return show(file_, run_.hints, word_, run_.clipper, corpus_.out); });
    add_file(showing, "file", file_, "A case file; - is standard input")->required();
    add_file_hints(showing, run_.hints);
    showing.add_option("--id", word_, "Which case (default: the first)");
    add_file(showing, "--out,--html,--svg", corpus_.out,
             "An .html page or an .svg picture (default: a page on standard output)");
    add_clipper(showing, run_.clipper);
    add_project(showing);
    add_demands(showing, run_.clipper.demands);

    CLI::App& probing = add(app_, "probe", "Work out a clipper's profile from its answers",
                            [this] { return probe(run_.clipper); });
    add_clipper(probing, run_.clipper);
    add_project(probing);

    add_file(add(app_, "camera", "Check projection matrices against their cameras",
                 [this] { return camera(file_); }),
             "file", file_, "Matrices and cameras, as JSON; with none, the built-in pipeline");

    CLI::App& starting = add(app_, "init", "Write a working adapter and a project file",
                             [this] { return init(word_, file_.empty() ? "." : file_); });
    starting
        .add_option("language", word_,
                    "c, c++, python, numpy, rust, javascript, glsl, hlsl or wgsl; or pixels, for a "
                    "rasteriser in C")
        ->required();
    add_file(starting, "folder", file_, "Where to write (default: here)")->type_name("FOLDER");

    CLI::App& paging = add(app_, "page", "Write a page that draws cases in any browser",
                           [this] { return page(corpus_); });
    add_file(paging, "--out", corpus_.out, "Where to write (default: standard output)");
    add_count(paging, "--cases", corpus_.cases, 100000, "How many (default 1000)");
    add_seed(paging, corpus_.seed);
    add_file(paging, "--corpus", corpus_.file, "These cases in place of generated ones");

    add(app_, "list", "List the clippers, properties, case families, tags and conventions", list);
  }

  CLI::App app_{"Holds a line or polygon clipper against exact arithmetic.", "clipcheck"};
  std::vector<std::pair<CLI::App*, std::function<int()>>> actions_;
  RunRequest run_;
  CorpusRequest corpus_;
  std::string project_, file_, word_;
  std::vector<std::string> files_;
};

}  // namespace
}  // namespace clipcheck::detail

int main(int argc, char** argv) try {
  using namespace clipcheck::detail;
  const std::vector<std::string> words = begin_program(argc, argv);
  if (words.size() >= 4 && words[1] == plugin_host_argument)
    return run_plugin_host(words[2].c_str(), words[3].c_str());
  return CommandLine(words.at(0)).run(words);
} catch (const std::exception& error) {
  std::cerr << "clipcheck: " << error.what() << '\n';
  return 2;
}
