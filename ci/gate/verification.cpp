#include "gate/verification.hpp"

#include <fmt/ranges.h>

#include "clippers/caller.hpp"
#include "clippers/start.hpp"
#include "formats/case_reader.hpp"
#include "gate/hints.hpp"
#include "gate/progress.hpp"
#include "generate/exhaustive.hpp"
#include "generate/families.hpp"
#include "model/ordinary_input.hpp"
#include "run/endurance.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {
namespace {

// A run normally stops at the first crash or hang. But a baseline can list those as known, so with
// one the run goes on for up to 1,000 crashes or 20 hangs.
constexpr std::uint64_t patience_with_baseline = 1000;

// The time limit for finding hints, and for a shard to run the first cases of the whole run.
constexpr Seconds time_for_extras(30);

// The time limit for endure(). A compiled clipper needs under a second, even on a busy machine.
constexpr Seconds time_for_endurance(5);

// The share of a time limit that goes to running cases. The rest is for shrinking and explaining.
constexpr double share_for_cases = 0.8;

// Only baselines and `merge` read the whole log of outcomes, so other runs keep a shorter one.
constexpr std::size_t most_logged_unasked = 100000;

std::string file_argument(const std::string& file) { return shell_quoted(from_here(file)); }

// Triangles of a corpus that share an edge are compared only within one block. When that check is
// on, blocks must always be cut at the same places, or the result would depend on the timing.
bool needs_whole_blocks(const RunPlan& plan, const Profile& profile) {
  return plan.source == CaseSource::corpus &&
         (plan.demands.watertight || plan.demands.level == Level::strict ||
          profile.output == Output::image);
}

// Level visible fails only on ordinary input. If the profile narrows that range until almost no
// case is in it, any clipper would pass, so the run is refused.
void require_ordinary_cases(const Profile& profile, const RunPlan& plan) {
  constexpr std::uint64_t tried = 400;
  constexpr std::uint64_t needed = 8;
  const bool is_narrowed = profile.pixel_size || profile.min_size > 0;
  if (!is_narrowed || plan.source != CaseSource::generated || plan.demands.level != Level::visible)
    return;
  const Schedule schedule(profile);
  std::uint64_t ordinary = 0;
  for (std::uint64_t index = 0; index < tried && ordinary < needed; ++index)
    ordinary +=
        is_ordinary(generate(schedule.at(index), profile, plan.seed, index), profile) ? 1 : 0;
  if (ordinary < needed)
    throw InputError(
        "this \"{}\" makes almost every case count as extreme input, so --level visible could find "
        "no fault",
        profile.min_size > 0 ? "min_size" : "pixel_size");
}

RunPlan plan_asked_by(const RunRequest& request) {
  RunPlan plan{request.searches         ? CaseSource::search
               : request.exhaustive     ? CaseSource::exhaustive
               : request.corpus.empty() ? CaseSource::generated
                                        : CaseSource::corpus,
               request.seed, request.cases, request.clipper.demands, request.corpus};
  if (const std::optional<StatedScene>& scene = plan.demands.scene) {
    if (scene->far_plane &&
        *scene->far_plane <= std::max(scene->near_plane, 2 * scene->eye_distance))
      throw InputError(
          "--far must be beyond --near, and over twice --eye-distance, or nothing is seen");
    if (request.exhaustive) throw InputError("--exhaustive has no scenes");
    plan.demands.pixel_limit = plan.demands.pixel_limit.value_or(1);
  }
  return plan;
}

void check_options_of_culler(const Profile& profile, const Warnings& warnings) {
  if (profile.demands.scene)
    throw InputError(
        "--scene-size, --near, --far and --reversed-z are for clippers; choose a culler's cameras "
        R"(with the profile keys "camera", "reversed_z" and "excludes")");
  if (profile.demands.watertight)
    warnings.once("watertight", "--watertight is not checked: it is for answers with vertices");
}

}  // namespace

Replay replay_of(const std::string& program, const ClipperSpec& spec) {
  return [command = fmt::format("{} verify {} --corpus -", shell_quoted(program), spec.arguments()),
          caller = spec.caller](std::span<const Case> cases, std::uint64_t /*index*/) {
    std::string text;
    for (const Case& input : cases) text += (text.empty() ? "" : " ") + dump(case_json(input));
    return caller ? caller->replay_of(text) : fed_with(text, command);
  };
}

struct Verification::Run {
  const ClipperSpec& spec;
  const RunPlan& plan;
  Deadline deadline;
  Progress& progress;
  ClipperUnderTest* clipper = nullptr;
  IndexRange range{};
};

Verification::Verification(const RunRequest& request, const Baseline* baseline)
    : request_(request),
      baseline_(baseline),
      plans_(runs_for(
          plan_asked_by(request), baseline,
          {request.has_seed, request.seconds.has_value(), !request.to.write_baseline.empty()})) {
  if (request.shard && !request.to.write_baseline.empty())
    throw InputError("a shard cannot write a baseline; give --write-baseline to merge");
  // With saved answers there is no clipper to run any other cases on.
  if (!request.answers.empty())
    std::erase_if(plans_, [](const RunPlan& plan) { return plan.source != CaseSource::corpus; });
  if (request.corpus.empty()) return;
  // A pipe is held in memory only if it may have to be read again.
  if (request.shard || request.clippers().size() > 1 || baseline != nullptr)
    corpus_.emplace(request.corpus, request.hints, request.clipper.warnings);
  if (request.shard) summary_ = summary_of(corpus_->open());
}

Report Verification::run_all(Deadline deadline, const Search& search) const {
  Report report{.plan = plans_.back(), .version = CLIPCHECK_VERSION, .way_back = request_.way_back};
  if (const std::optional<Shard>& shard = request_.shard)
    report.shard = {shard->index, shard->count, summary_.digest, request_.clipper.option};
  const std::vector<ClipperSpec> specs = request_.clippers();
  for (std::size_t i = 0; i < specs.size(); ++i) {
    const Deadline share = deadline.share(1 / static_cast<double>(specs.size() - i));
    for (const RunPlan& plan : plans_)
      report.clippers.push_back(plan.source == CaseSource::search ? search(specs[i], share)
                                                                  : run_of(specs[i], plan, share));
  }
  return report;
}

const ClipperBaseline* Verification::entry_for(const Profile& profile) const {
  return baseline_ != nullptr ? baseline_->entry_for(profile, request_.clippers().size() == 1)
                              : nullptr;
}

ClipperReport Verification::run_of(ClipperSpec spec, const RunPlan& plan, Deadline deadline) const {
  Progress progress(!request_.to.for_caller);
  spec.demands = plan.demands;
  spec.answers = progress.answers();
  const Run run{spec, plan, deadline, progress};
  ClipperReport report = request_.answers.empty() ? by_asking(run) : by_saved_answers(run);
  report.seconds = progress.seconds();
  return report;
}

void Verification::finish(ClipperReport& report, const Evidence& evidence) const {
  if (!can_watch_processes() || request_.clipper.caller) std::erase(report.checked, &memory_limit);
  if (const ClipperBaseline* before = entry_for(report.profile))
    show_regressions(report, *before, baseline_->records(report.plan, plans_), evidence);
}

TextReader Verification::open_corpus() const {
  return corpus_ ? corpus_->open()
                 : TextReader(request_.corpus, request_.hints, request_.clipper.warnings);
}

IndexRange Verification::range_for(const RunPlan& plan, const Profile& profile) const {
  const bool from_corpus = plan.source == CaseSource::corpus;
  if (from_corpus && request_.only) return *request_.only;
  const Shard shard = request_.shard.value_or(Shard{});
  const std::uint64_t available = plan.source == CaseSource::exhaustive ? Exhaustive(profile).size()
                                  : from_corpus && request_.shard       ? summary_.cases
                                                                        : UINT64_MAX;
  const std::uint64_t cases = std::min(available, plan.cases.value_or(available));
  // A generated mesh is a pair of cases, which must stay in the same shard.
  const std::uint64_t step = !from_corpus && cases / shard.count > 1 ? 2 : 1;
  return shard.part_of(cases, needs_whole_blocks(plan, profile) ? block_size : step);
}

WorkSource Verification::source_for(const RunPlan& plan, const Profile& profile,
                                    IndexRange range) const {
  if (plan.source == CaseSource::corpus)
    return file_cases(open_corpus(), range, Block::Kind::corpus);
  if (plan.source == CaseSource::exhaustive) {
    const Exhaustive all(profile);
    return indexed_cases({range.first, std::min(range.end, all.size())},
                         [all](Examiner& examiner, IndexRange block) {
                           return examiner.examine(all.block(block.first, block.size()));
                         });
  }
  return indexed_cases(range, [&profile, seed = plan.seed](Examiner& examiner, IndexRange block) {
    return examiner.examine_generated(profile, seed, block.first, block.size());
  });
}

CaseLookup Verification::cases_of(const RunPlan& plan, const Profile& profile) const {
  if (plan.source != CaseSource::corpus) return generated_cases(profile, plan);
  return [this, &profile](std::span<const std::uint64_t> indices) {
    return cases_at(open_corpus(), indices, profile);
  };
}

RunOptions Verification::options_for(const Run& run, Deadline deadline) const {
  const auto is_incident = [](const std::string& name) {
    return property(name).incident.has_value();
  };
  const bool has_baseline = baseline_ != nullptr || !request_.to.write_baseline.empty();
  const bool goes_on = has_baseline || std::ranges::any_of(run.plan.demands.allowed, is_incident);
  return {.jobs = request_.jobs,
          .patience = goes_on ? patience_with_baseline : 0,
          .deadline = std::isinf(deadline.left().count()) ? std::nullopt : std::optional(deadline),
          .whole_blocks = needs_whole_blocks(run.plan, run.clipper->profile()),
          .log_limit = has_baseline || request_.shard ? most_logged : most_logged_unasked};
}

Tally Verification::tally_of(const Run& run, const WorkSource& source, unsigned jobs) const {
  const std::string name = printable(run.clipper->profile().name, 30);
  const std::string of_all =
      run.range.end == UINT64_MAX ? "" : fmt::format(" of {}", run.range.size());
  RunOptions options = options_for(run, run.deadline.share(share_for_cases));
  options.jobs = jobs;
  options.progress = [&](const Tally& tally) {
    run.progress.set(
        fmt::format("{}: {}{} cases, {} failed", name, tally.cases, of_all, tally.failed));
  };
  options.progress({});
  Tally tally = detail::run(*run.clipper, run.spec, source, options);
  // A shard reads only its own part of the corpus, so it would not notice that the file is cut off.
  if (run.plan.source == CaseSource::corpus && run.plan.cases.value_or(UINT64_MAX) > summary_.cases)
    tally.cut_off = std::max(tally.cut_off, summary_.cut_off);
  run.progress.set(fmt::format("{}: studying {} failures", name, tally.failed));
  return tally;
}

// Makes many more calls, to find a counter that wraps. They go to a fresh process, so that the
// result does not depend on --jobs or on shards. Only the last shard makes them.
Tally Verification::endurance_after(const Run& run, const Tally& tally) const {
  if (!asks_endurance(run.plan) || run.range.end != run.plan.cases) return {};
  const Deadline deadline = run.deadline.share(0.5);
  if (tally.trouble > 0 || tally.out_of_time || !can_endure(run.clipper->profile())) {
    Tally unchecked;
    unchecked.wrap_unchecked = true;
    return unchecked;
  }
  const std::unique_ptr<ClipperUnderTest> fresh = start(run.spec);
  fresh->stop_at(deadline);
  return endure(*fresh, run.plan, std::min(time_for_endurance, deadline.left()));
}

// Causes are worked out from the first cases of the whole run, its opening. A shard that has
// failures runs those cases too, so that every shard names the same causes.
Diagnosis Verification::diagnosed(const Run& run, const Tally& tally) const {
  const Profile& profile = run.clipper->profile();
  const bool generated = run.plan.source == CaseSource::generated;
  const IndexRange start{0, std::min(run.plan.cases.value_or(surveyed_cases), surveyed_cases)};
  const bool has_opening = !request_.shard || tally.indexed_failures.empty() ||
                           (run.range.first == 0 && (run.range.end >= start.end || tally.stopped));
  Tally other;
  if (!has_opening) {
    other =
        detail::run(*run.clipper, run.spec, source_for(run.plan, profile, start),
                    options_for(run, Deadline(std::min(time_for_extras, run.deadline.left() / 2))));
  }
  const Tally& opening = has_opening ? tally : other;
  const std::uint64_t surveyed =
      generated ? std::min(start.end, opening.cases - opening.saved_cases()) : 0;
  return findings_of(run.clipper, run.spec, profile, tally,
                     {opening, run.plan.seed, surveyed, generated}, run.deadline);
}

std::string Verification::rerun_of(const Run& run) const {
  const RunPlan& plan = run.plan;
  if (run.spec.caller) return fmt::format("repeat this run with --seed {}", plan.seed);
  std::string command =
      fmt::format("{} verify {}", shell_quoted(request_.program), run.spec.arguments());
  if (plan.cases && (plan.source != CaseSource::generated || plan.cases != default_cases))
    command += fmt::format(" --cases {}", *plan.cases);
  if (plan.source == CaseSource::exhaustive) return command + " --exhaustive";
  if (plan.source == CaseSource::corpus)
    return command + " --corpus " + file_argument(request_.corpus) + arguments_of(request_.hints);
  if (!plan.demands.families.empty())
    command += fmt::format(" --family {}", fmt::join(plan.demands.families, ","));
  return fmt::format("{} --seed {}", command, plan.seed);
}

ClipperReport Verification::by_asking(Run run) const {
  const std::unique_ptr<ClipperUnderTest> clipper = start(run.spec);
  const Profile& profile = clipper->profile();
  if (is_summary(profile.output)) check_options_of_culler(profile, run.spec.warnings);
  require_ordinary_cases(profile, run.plan);
  if (profile.demands.pixel_limit && answers_of(profile) != Answers::vertices)
    run.spec.warnings.once("pixel limit",
                           "--max-pixel-error is not checked: it is for answers with vertices");
  if (run.plan.source == CaseSource::exhaustive && takes_solids(profile))
    throw InputError("--exhaustive has no boxes or spheres; --family round-numbers is the nearest");
  run.clipper = clipper.get();
  run.range = range_for(run.plan, profile);
  WorkSource source = source_for(run.plan, profile, run.range);
  const bool replays_saved = &run.plan == &plans_.back() &&
                             request_.shard.value_or(Shard{}).index == 1 &&
                             std::filesystem::exists(request_.to.failures);
  if (replays_saved) {
    TextReader saved(request_.to.failures, {}, request_.clipper.warnings);
    source = one_after_another(file_cases(std::move(saved), {}, Block::Kind::saved), source);
  }
  Tally tally = tally_of(run, source, request_.jobs);
  tally.add(endurance_after(run, tally));
  const Replay replay = replay_of(request_.program, run.spec);
  Run for_diagnosis = run;
  // Under a baseline, what got worse matters more than the causes of known faults.
  if (baseline_ != nullptr) for_diagnosis.deadline = run.deadline.share(0.5);
  const Diagnosis findings = diagnosed(for_diagnosis, tally);
  ClipperReport report = report_of(profile, run.plan, tally, findings, replay, rerun_of(run));
  clipper->stop_at(run.deadline);
  finish(report, {clipper.get(), tally.indexed_failures, cases_of(run.plan, profile), replay,
                  run.deadline});
  const bool wants_hints = !is_summary(profile.output) && baseline_ == nullptr &&
                           request_.to.write_baseline.empty() && tally.trouble == 0 &&
                           run.spec.kind != ClipperSpec::Kind::impl;
  if (wants_hints)
    report.hints = hints(*clipper, findings.faults, run.spec.overrides,
                         std::min(time_for_extras, run.deadline.left()));
  return report;
}

ClipperReport Verification::by_saved_answers(Run run) const {
  run.range = range_for(run.plan, {.demands = run.plan.demands});
  const auto [clipper, source] =
      saved_answers(open_corpus(), TextReader(request_.answers), run.range, run.spec);
  const Profile& profile = clipper->profile();
  run.clipper = clipper.get();
  const Tally tally = tally_of(run, source, 1);
  // The replay must cover the right lines of the file. A failure of two cases needs an earlier case
  // of the same block, so it starts at the start of the block. If some cases were skipped, the
  // index is too low by an unknown number, so it runs to the end of the block.
  const bool takes_all = tally.skipped == 0 && tally.own_cases() == tally.cases;
  const Replay replay = [&](std::span<const Case> cases, std::uint64_t index) {
    const std::uint64_t first = cases.size() > 1 ? index - index % block_size : index;
    const std::uint64_t last = takes_all ? index : index - index % block_size + block_size - 1;
    return fmt::format("{} verify --corpus {} --answers {} --only {}{}{}",
                       shell_quoted(request_.program),
                       file_argument(request_.corpus) + arguments_of(request_.hints),
                       file_argument(request_.answers), first,
                       last > first ? fmt::format("-{}", last) : "", run.spec.settings());
  };
  ClipperReport report =
      report_of(profile, run.plan, tally,
                findings_of(nullptr, run.spec, profile, tally, {tally}, run.deadline), replay);
  if (profile.batched && tally.failed > 0)
    report.hints.emplace_back(
        "these were drawn in batches; to confirm them, save --failures FILE and open that in the "
        "page, which draws each alone");
  std::erase_if(report.checked, [](const Property* property) {
    return property->follow_up != nullptr || property->incident;
  });
  const CaseLookup cases =
      takes_all ? cases_of(run.plan, profile) : generated_cases(profile, run.plan);
  finish(report, {nullptr, tally.indexed_failures, cases, replay});
  return report;
}

}  // namespace clipcheck::detail
