#include <filesystem>

#include "clipcheck/corpus/detail/case_reader.hpp"
#include "clipcheck/corpus/detail/output_file.hpp"
#include "commands/commands.hpp"
#include "progress.hpp"
#include "report/report.hpp"

namespace clipcheck::detail {
namespace {

BlockSource corpus_blocks(TextReader text, std::uint64_t most) {
  const auto reader = std::make_shared<CaseReader>(std::move(text));
  return [reader, most, next = std::uint64_t{0}]() mutable -> std::function<Block()> {
    Block block{.first_index = next, .generated = false};
    for (; block.cases.size() < block_size && next < most; ++next) {
      std::optional<Record> record = reader->next();
      if (!record) break;
      block.cases.push_back(std::move(record->nearest));
      block.origins.push_back("id " + excerpt(record->id));
    }
    if (block.cases.empty()) return {};
    return [block = std::move(block)]() mutable { return std::move(block); };
  };
}

// A pipe can be read once, and each of several subjects needs the cases.
std::optional<std::string> read_if_pipe(const std::string& path) {
  std::error_code ignored;
  if (path.empty() || (path != "-" && std::filesystem::is_regular_file(path, ignored)))
    return std::nullopt;
  TextReader reader(path);
  std::string text;
  for (std::string line; reader.next(line);) text += line + '\n';
  return text;
}

Json verify_one(const SubjectSpec& spec, const VerifyOptions& options,
                const std::optional<std::string>& piped) {
  const std::uint64_t cases =
      options.cases.value_or(options.corpus.empty() ? default_cases : UINT64_MAX);
  BlockSource source;
  if (!options.corpus.empty()) {
    source = corpus_blocks(piped ? TextReader(options.corpus, *piped) : TextReader(options.corpus),
                           cases);
  }
  const std::unique_ptr<Subject> subject = start(spec);
  const Profile& profile = subject->profile();
  if (!source) source = generated_blocks(profile, options.seed, cases);

  ProgressLine line;
  const auto progress = [&](const Tally& tally) {
    line.update([&] {
      const std::string of = options.corpus.empty() ? fmt::format(" of {}", cases) : "";
      return fmt::format("{:.30}: {}{} cases, {:.0f} a second, {} failed", profile.name,
                         tally.cases, of, static_cast<double>(tally.cases) / line.seconds(),
                         tally.failed);
    });
  };
  const Tally tally = run(*subject, spec, source, {options.jobs, progress});
  const std::string replay =
      fmt::format("{} verify {} --corpus -", shell_quoted(options.program), spec.arguments());
  const std::vector<Shrunk> failures = shrink_failures(*subject, tally);
  Json report = subject_report(profile, tally, failures, replay);
  if (!tally.stopped && spec.kind != SubjectSpec::Kind::impl)
    report["hints"] = hints(*subject, failures);
  return report;
}

}  // namespace

int verify(const VerifyOptions& options) {
  std::vector<SubjectSpec> specs;
  if (!options.subject.target.empty()) specs.push_back(options.subject);
  for (const BuiltInName& built_in : built_in_names()) {
    if (!options.subject.target.empty() || built_in.level < options.subject.demands.level) continue;
    specs.emplace_back(options.subject).target = built_in.name;
  }
  std::optional<OutputFile> json;
  if (!options.json.empty()) json.emplace(options.json);
  OutputFile text(options.json == "-" ? "/dev/stderr" : "-");
  const std::optional<std::string> piped =
      specs.size() > 1 ? read_if_pipe(options.corpus) : std::nullopt;

  Json subjects = Json::array();
  for (const SubjectSpec& spec : specs) {
    subjects.push_back(verify_one(spec, options, piped));
    text.write(subject_text(subjects.back()));
    text.commit();
  }
  Json origin =
      options.corpus.empty() ? Json{{"seed", options.seed}} : Json{{"corpus", options.corpus}};
  origin["level"] = options.subject.demands.level == Level::strict ? "strict" : "standard";
  const Json report = whole_report(origin, std::move(subjects));
  if (json) {
    json->write(dump_pretty(report));
    json->commit();
  }
  text.write(closing_text(report));
  text.commit();
  return exit_status(report);
}

}  // namespace clipcheck::detail
