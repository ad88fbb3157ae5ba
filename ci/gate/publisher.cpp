#include "gate/publisher.hpp"

#include <cstdlib>
#include <fstream>
#include <random>
#include <set>
#include <utility>

#include "formats/baseline_json.hpp"
#include "formats/case_reader.hpp"
#include "formats/profile_json.hpp"
#include "golden/corpus_writer.hpp"
#include "render/forms.hpp"
#include "render/json/report_json.hpp"

namespace clipcheck::detail {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool speaks_to_github(const Destinations& to) {
  return environment_value("GITHUB_ACTIONS") == "true" && !to.for_caller;
}

// The text report goes to standard error if another output has taken standard output.
const char* terminal_for(const Destinations& to) {
  const std::set<std::string> names{to.json, to.junit, to.html, to.write_baseline};
  return names.contains("-") || names.contains("/dev/stdout") ? "/dev/stderr" : "-";
}

void write_whole(std::optional<OutputFile>& file, const std::function<std::string()>& text) {
  if (!file) return;
  file->write(text());
  file->commit();
}

}  // namespace

Publisher::Publisher(Destinations destinations)
    : destinations_(std::move(destinations)), text_(terminal_for(destinations_)) {
  const Destinations& to = destinations_;
  std::error_code ignored;
  replaces_baseline_ = std::filesystem::equivalent(to.baseline, to.write_baseline, ignored);
  // A project that names its baseline must be able to write the first one.
  const bool is_yet_to_be_written =
      !std::filesystem::exists(to.baseline, ignored) &&
      std::filesystem::weakly_canonical(std::filesystem::absolute(to.baseline, ignored), ignored) ==
          std::filesystem::weakly_canonical(std::filesystem::absolute(to.write_baseline, ignored),
                                            ignored);
  if (!to.baseline.empty() && !is_yet_to_be_written) baseline_ = read_baseline(to.baseline);
  if (!to.json.empty()) json_.emplace(to.json);
  if (!to.junit.empty()) junit_.emplace(to.junit);
  if (!to.html.empty()) html_.emplace(to.html);
  if (!to.write_baseline.empty()) new_baseline_.emplace(to.write_baseline);
  if (to.failures.empty()) return;
  if (format_of(to.failures) != Format::jsonl || to.failures == "-")
    throw InputError("{}: failures are saved in a file of JSON Lines", to.failures);
  const OutputFile can_be_written(to.failures);
}

// The text quotes the clipper, and a GitHub runner would obey any line of it that starts with two
// colons. So commands are turned off while it is printed.
void Publisher::print(const std::string& text) {
  const std::string token = speaks_to_github(destinations_)
                                ? fmt::format("clipcheck-{:08x}", std::random_device{}())
                                : "";
  text_.write(token.empty() ? text
                            : fmt::format("::stop-commands::{}\n{}::{}::\n", token, text, token));
  text_.commit();
}

// Returns what to tell the user.
std::string Publisher::write_baseline(const Baseline& made, const Report& report,
                                      const Verdict& verdict) {
  const std::string& file = destinations_.write_baseline;
  // A failing run must not replace its own baseline, or running it again would accept the
  // regression.
  if (replaces_baseline_ && verdict.status != Status::pass)
    return fmt::format(
        "The baseline {} is left as it was, since this run does not pass it. To accept this run, "
        "delete that file and run again.\n",
        file);
  const Status under_it = verdict_on(report, {report.plan.demands.level}, &made).status;
  if (under_it == Status::fail && report.plan.demands.max_waste)
    return "No baseline was written, since none excuses waste that is over --max-waste.\n";
  if (under_it != Status::pass)
    return "No baseline was written, since the run could not record a verdict on its cases.\n";
  write_whole(new_baseline_, [&] { return dump_pretty(baseline_json(made)); });
  if (replaces_baseline_ && made.plan.demands.allowed != baseline_->plan.demands.allowed)
    return fmt::format(
        "The baseline {} is up to date. It now leaves out the properties that this run allows, so "
        "give later runs the same --allow.\n",
        file);
  if (!first_difference(made.plan, report.plan).empty())
    return fmt::format(
        "The baseline {} is up to date, and has the same cases and options as before. To record "
        "others, delete that file and run again.\n",
        file);
  return fmt::format("The baseline {} now records this run.\n", file);
}

std::string Publisher::profile_changes(const Report& report) const {
  for (const ClipperReport& clipper : report.clippers) {
    const ClipperBaseline* before =
        baseline_ ? baseline_->entry_for(clipper.profile, has_one_clipper(report)) : nullptr;
    if (before == nullptr || have_same_terms(before->profile, clipper.profile)) continue;
    Json keys = changed_keys(before->profile, clipper.profile);
    keys.erase("name");
    return fmt::format(
        "These keys of the profile differ from the baseline's: {}\nIf that is meant, write the "
        "baseline again.\n",
        dump(keys));
  }
  return "";
}

Verdict Publisher::publish(const Report& report) {
  const Baseline* replaced = replaces_baseline_ ? baseline() : nullptr;
  const Policy policy{level_to_replace(replaced, report.plan.demands.level)};
  std::optional<Baseline> made;
  if (new_baseline_) made = baseline_of(report, replaced);
  Verdict verdict = made ? verdict_on_recording(report, policy, *made, baseline())
                         : verdict_on(report, policy, baseline());
  const bool verbose = destinations_.verbose;
  if (!destinations_.failures.empty() && !report.shard)
    save_cases(destinations_.failures, failing_cases(report, verdict));
  std::string remarks = profile_changes(report);
  if (policy.level != report.plan.demands.level)
    remarks +=
        "A run that replaces its baseline is judged at that file's level, not at level visible.\n";
  if (made) remarks += write_baseline(*made, report, verdict);
  write_whole(json_, [&] { return dump_pretty(report_json(report, verdict)); });
  write_whole(junit_, [&] { return junit_xml(report, verdict); });
  write_whole(html_, [&] { return html_page(report, verdict); });
  print(report_text(report, verdict, verbose) + remarks);
  if (speaks_to_github(destinations_)) {
    text_.write(github_annotations(report, verdict, verbose));
    text_.commit();
    // The runner owns this file, and other steps of the job add to it.
    std::ofstream(environment_value("GITHUB_STEP_SUMMARY"), std::ios::app)
        << github_summary(report, verdict);
  }
  return verdict;
}

int exit_status(const Verdict& verdict) {
  if (verdict.status == Status::no_verdict) return 2;
  return verdict.status == Status::fail ? 1 : 0;
}

void save_cases(const std::string& file, const std::vector<SavedCase>& cases) {
  std::set<std::string> known;
  std::string text;
  if (std::filesystem::exists(file)) {
    CaseReader reader{TextReader(file, {}, Warnings::silent())};
    while (const std::optional<Record> record = reader.next())
      known.insert(dump(case_json(record->nearest)));
    TextReader lines(file);
    for (std::string line; lines.next(line);) text += line + '\n';
  }
  if (text.empty()) text = dump(Json{{"clipcheck_corpus", corpus_version}}) + '\n';
  const std::size_t before = known.size();
  for (const auto& [input, broken] : cases) {
    Json object = Json::object();
    if (broken != nullptr) object["breaks"] = broken->name;
    object.update(case_json(input));
    if (known.insert(dump(case_json(parse_case(object, {}).nearest))).second)
      text += dump(object) + '\n';
  }
  if (known.size() == before) return;
  OutputFile out(file);
  out.write(text);
  out.commit();
}

std::vector<SavedCase> failing_cases(const Report& report, const Verdict& verdict) {
  std::vector<SavedCase> cases;
  for (const auto& [clipper, finding] : news_of(report, verdict)) {
    if (!finding->reproducer) continue;
    cases.push_back({finding->reproducer->first.input, finding->property});
    if (finding->property->needs_both && finding->reproducer->second)
      cases.push_back({finding->reproducer->second->input, finding->property});
  }
  return cases;
}

}  // namespace clipcheck::detail
