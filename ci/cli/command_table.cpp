// Every command, with its options and its help. Options that several share are in options.cpp.
#include "cli/arguments.hpp"
#include "cli/camera_path.hpp"
#include "cli/options.hpp"

namespace clipcheck::detail {
namespace {

Option project_option(Arguments& args) {
  return file_option("--project",
                     "Read more options from this file, such as the clipcheck.json of `init`",
                     args.project);
}

Option case_file_argument(std::string& target) {
  return file_option("file", "A file of cases, or - for standard input", target).required();
}

Option out_option(Arguments& args) {
  return file_option("--out", "Where to write (default: standard output)", args.corpus.out);
}

// What verify and fuzz share.
Command with_run_options(Command command, Arguments& args, const char* cases_help,
                         const char* corpus_help) {
  RunRequest& run = args.run;
  const auto read_shard = [&run](const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos) throw InputError("--shard takes I/N, such as 1/4");
    const std::uint64_t count =
        parse_count("the N of --shard I/N", text.substr(slash + 1), 1, 1000000);
    run.shard = {parse_count("the I of --shard I/N", text.substr(0, slash), 1, count), count};
  };
  add_clipper(command, run.clipper);
  command.add(heading::clipper,
              {project_option(args),
               flag_option("--caller",
                           "Ask the program that started clipcheck, as the libraries for "
                           "Python,\nJavaScript, Rust and Go do",
                           run.to.for_caller)
                   .excluding({"--impl", "--plugin", "--exec", "--shader", "--browser"})});
  command.add(
      heading::cases,
      {count_option("--cases", cases_help, run.cases, UINT64_MAX - block_size),
       seed_option(run.seed), file_option("--corpus", corpus_help, run.corpus),
       flag_option("--exhaustive",
                   "Run every segment with coordinates in {-2..2}, and every triangle in {-1,0,1}",
                   run.exhaustive)
           .excluding({"--corpus"})});
  add_file_hints(command, run.hints);
  add_demands(command, run.clipper.demands);
  add_destinations(command, run.to);
  add_limits(command, run.clipper.limits);
  command.add(
      heading::limits,
      {jobs_option(run.jobs),
       text_option("--shard", "I/N", "Run part I of N, counted from 1; `merge` joins the parts",
                   read_shard)});
  return command;
}

Command verify_command(Arguments& args) {
  RunRequest& run = args.run;
  Command command = with_run_options(
      {"verify", "Check a clipper, or every built-in one if none is named",
       [&run] { return verify(run); }},
      args, "How many cases to run (default 20000, or all of a corpus)",
      "Run the cases of this file in place of generated ones; - is standard input");
  const auto read_only = [&run](const std::string& text) {
    const std::size_t dash = text.find('-');
    const std::uint64_t first = parse_count("--only", text.substr(0, dash), 0, UINT64_MAX - 1);
    run.only = {first, 1 + parse_count("--only", text.substr(dash + 1), first, UINT64_MAX - 1)};
  };
  command.add(
      heading::cases,
      {text_option("--only", "I[-J]", "Run only these cases of the corpus, counted from 0",
                   read_only)
           .excluding({"--shard"}),
       file_option(
           "--answers",
           "Run no clipper, and judge these saved answers to the corpus, or those from `page`",
           run.answers)
           .excluding({"--impl", "--plugin", "--exec", "--shader", "--browser"})});
  command.add(heading::limits, {amount_option("--seconds,--time-limit", "SECONDS",
                                              "Stop within this time, and report what was done",
                                              store_in(run.seconds))});
  add_scene(command, run.clipper.demands.scene);
  return command;
}

Command fuzz_command(Arguments& args) {
  RunRequest& run = args.run;
  Command command = with_run_options(
      {"fuzz", "Search for a failing case for a set time", [&run] { return fuzz(run); }}, args,
      "Stop after this many cases", "Also start the search from the cases of this file");
  command.add(
      heading::cases,
      {file_option("--pool",
                   "Keep the search's cases and findings in this folder, and resume from them",
                   run.pool, "FOLDER")});
  command.add(heading::limits,
              {amount_option("--seconds", "SECONDS", "How long to search (default 10)",
                             store_in(run.seconds)),
               flag_option("--first", "Stop at the first finding", run.first)});
  return command;
}

Command merge_command(Arguments& args) {
  Command command{"merge",
                  "Join the JSON reports of shards into one report",
                  [&args] { return merge(args.reports, args.run.to); },
                  {list_option("reports", "FILE ...", "The JSON report of each shard", args.reports,
                               Option::Takes::all_values)
                       .required(),
                   project_option(args)}};
  add_destinations(command, args.run.to);
  return command;
}

// What the commands that write a corpus share.
Command with_corpus_output(Command command, Arguments& args) {
  command.add(
      heading::general,
      {out_option(args),
       text_option("--format", "NAME",
                   "jsonl, csv or c (default: csv for a .csv file, c for a .h file, or else jsonl)",
                   args.corpus.format),
       jobs_option(args.corpus.jobs)});
  return command;
}

std::vector<Option> space_options(CorpusRequest& corpus) {
  return {list_option("--convention", "NAMES", "Conventions from `clipcheck list` (default gl)",
                      corpus.conventions),
          list_option("--scalar", "NAMES", "f32 (the default), f64, i32 or i64", corpus.scalars)};
}

Command generate_command(Arguments& args) {
  CorpusRequest& corpus = args.corpus;
  Command command{"generate", "Write cases with their exact answers",
                  [&corpus] { return corpus_generate(corpus); }};
  command.add(heading::cases, space_options(corpus));
  command.add(
      heading::cases,
      {count_option("--cases", "How many cases to write (default 1000)", corpus.cases, UINT64_MAX),
       seed_option(corpus.seed),
       list_option("--primitives,--primitive", "NAMES",
                   "Any of point, line, triangle, polygon, concave, bent, polyline, rings, "
                   "rectangle,\nbox, oriented-box and sphere (default line,triangle)",
                   corpus.primitives),
       count_option("--attributes", "The most attributes that a vertex has (default 0)",
                    corpus.attributes, max_clipper_attributes, 0),
       level_option(corpus.demands),
       profile_option("More profile keys to generate cases for, such as planes", corpus.overrides),
       file_option("--from", "Answer the cases of this file, in place of generated ones",
                   corpus.file)
           .excluding({"--cases", "--seed", "--convention", "--scalar", "--primitives", "--level",
                       "--family", "--attributes", "--profile"}),
       window_option(corpus.hints).needing("--from"),
       topology_option(corpus.hints).needing("--from")});
  add_families(command, corpus.demands);
  return with_corpus_output(std::move(command), args);
}

Command import_command(Arguments& args) {
  CorpusRequest& corpus = args.corpus;
  Command command{"import",
                  "Make a corpus of the primitives of a 3D model that touch a clip plane",
                  [&corpus] { return corpus_import(corpus); },
                  {file_option("file", "An OBJ, glTF, PLY or STL model", corpus.file).required()}};
  command.add(heading::cases, space_options(corpus));
  command.add(
      "The camera",
      {point_option("--eye",
                    "Use one camera at this point (default: the model's own cameras,\nor else a "
                    "path through the model)",
                    corpus.eye),
       point_option("--target", "The point that --eye looks at (default: the middle of the model)",
                    corpus.target)
           .needing("--eye"),
       text_option("--frames", "N",
                   "Use a path of this many cameras, even if the model has its own (default 16)",
                   [&corpus](const std::string& text) {
                     corpus.frames = parse_count("--frames", text, 1, 10000);
                   })
           .excluding({"--eye"}),
       point_option("--up", "Which way is up, for --eye or the path (default 0,1,0)", corpus.up),
       amount_option("--fov", "DEGREES",
                     "The vertical field of view (default: the camera's own, or 60)",
                     store_in(corpus.fov_degrees)),
       text_option("--aspect", "RATIO",
                   "Width over height, such as 1.5 or 4:3 (default: the camera's own, or 16:9)",
                   [&corpus](const std::string& text) { corpus.aspect = parse_aspect(text); }),
       number_option("--near", "LENGTH",
                     "The distance to the near plane (default: the camera's own,\nor 1/20 of the "
                     "model's radius)",
                     corpus.near),
       number_option(
           "--far", "LENGTH",
           "The distance to the far plane (default: the camera's own,\nor one that cuts the model)",
           corpus.far)});
  return with_corpus_output(std::move(command), args);
}

Command corpus_commands(Arguments& args) {
  CorpusRequest& corpus = args.corpus;
  const Option file = case_file_argument(corpus.file);
  return {
      .name = "corpus",
      .help = "Make and check corpora: files of cases with their exact answers",
      .subcommands = {
          generate_command(args),
          {"check",
           "Recompute a corpus, and name each wrong or missing record",
           [&corpus] { return corpus_check(corpus); },
           {file, jobs_option(corpus.jobs),
            flag_option("--cgal",
                        "Also compare with CGAL, for every primitive but a polygon of over 3 sides",
                        corpus.cgal)}},
          {"stats",
           "Show what a corpus covers",
           [&corpus] { return corpus_stats(corpus); },
           {file, file_option("--json", "Write the counts as JSON", corpus.json)}},
          with_corpus_output({"minimize",
                              "Keep a small set of cases that covers all that the corpus does",
                              [&corpus] { return corpus_minimize(corpus); },
                              {file}},
                             args),
          import_command(args)}};
}

Command clip_command(Arguments& args) {
  Command command{
      "clip",
      "Print the exact answer to each case in a file",
      [&args] { return clip(args.input, args.run.hints, args.one_case); },
      {case_file_argument(args.input),
       flag_option("--text", "Say what happens to each case in a short table, in place of JSON",
                   args.one_case.text),
       viewport_option("The size of the image, for cases that give none",
                       [&args](std::array<double, 2> size) { args.one_case.image = size; })}};
  add_file_hints(command, args.run.hints);
  return command;
}

// What show and probe share.
Command with_clipper(Command command, Arguments& args) {
  add_clipper(command, args.run.clipper);
  command.add(heading::clipper, {project_option(args)});
  add_limits(command, args.run.clipper.limits);
  return command;
}

Command show_command(Arguments& args) {
  Command command = with_clipper(
      {"show",
       "Draw one case, with a clipper's answer if one is named",
       [&args] {
         return show(args.input, args.run.hints, args.one_case, args.word, args.run.clipper,
                     args.corpus.out);
       },
       {case_file_argument(args.input),
        text_option("--id", "TEXT", "The id of the case to draw (default: the first case)",
                    args.word),
        file_option("--out,--html,--svg",
                    "An .html page or an .svg picture (default: a page on standard output)",
                    args.corpus.out)}},
      args);
  add_file_hints(command, args.run.hints);
  add_demands(command, args.run.clipper.demands);
  // Here the size of the screen also gives the pixels of the corners, but only if it is stated.
  Option& viewport = *std::ranges::find(command.options, "--viewport", &Option::flags);
  viewport = viewport_option("The size of the image, for the corners' pixels and for errors",
                             [&args](std::array<double, 2> size) {
                               args.one_case.image = args.run.clipper.demands.viewport = size;
                             });
  return command;
}

Command camera_command(Arguments& args) {
  return {
      "camera",
      "Check a matrix against the camera that it is meant to be, or say which camera it is",
      [&args] { return camera(args.input, args.with_properties); },
      {file_option("file",
                   "Matrices and cameras as JSON, or one matrix as a library prints it;\n- is "
                   "standard input (default: check the built-in projections)",
                   args.input),
       flag_option("--properties", "Also list the viewing properties that a wrong matrix breaks",
                   args.with_properties)}};
}

Command init_command(Arguments& args) {
  const auto is_culler = std::make_shared<bool>();
  return {
      "init",
      "Write a working adapter for your clipper, and a project file",
      [&args, is_culler] {
        return init(args.word, args.input.empty() ? "." : args.input, *is_culler);
      },
      {text_option("language", "NAME",
                   "c, c++, python, numpy, rust, go, javascript, glsl, hlsl or wgsl;\nor pixels, "
                   "for a rasteriser in C",
                   args.word)
           .required(),
       file_option("folder", "Where to write (default: here)", args.input, "FOLDER"),
       flag_option("--culling", "Write a frustum test for boxes and spheres, and not a clipper",
                   *is_culler)}};
}

Command page_command(Arguments& args) {
  return {"page",
          "Write a web page that records how any browser clips",
          [&args] { return page(args.corpus); },
          {out_option(args),
           count_option("--cases", "How many cases it holds (default 1000)", args.corpus.cases,
                        most_page_cases),
           seed_option(args.corpus.seed),
           file_option("--corpus", "These cases in place of generated ones", args.corpus.file)}};
}

}  // namespace

Command command_table(Arguments& args) {
  return {
      .name = "clipcheck",
      .help = "Checks a line or polygon clipper against exact arithmetic.",
      .subcommands = {
          verify_command(args),
          fuzz_command(args),
          merge_command(args),
          corpus_commands(args),
          clip_command(args),
          show_command(args),
          with_clipper({"probe", "Work out a clipper's profile from its answers",
                        [&args] { return probe(args.run.clipper); }},
                       args),
          camera_command(args),
          init_command(args),
          page_command(args),
          {"list", "List the clippers, properties, case families, tags and conventions", list}}};
}

}  // namespace clipcheck::detail
