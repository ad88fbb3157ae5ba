// Turns a run's tally and its diagnosis into a report. This is the last step that judges an answer.
#include "verdict/report.hpp"

#include "verdict/verdict.hpp"

namespace clipcheck::detail {
namespace {

Finding entry_of(const FailureGroup& group, const Profile& profile, const Replay& replay) {
  Finding entry{group, group.smallest.property};
  for (const auto& [source, times] : group.sources) entry.times += times;
  entry.reproducer = reproducer_of(group.smallest, profile, group.index, replay);
  return entry;
}

Finding finding_of(const Fault& fault, const ClipperReport& clipper, const Replay& replay) {
  const Symptom& worst = fault.worst.symptom;
  Finding finding = entry_of(fault, clipper.profile, replay);
  finding.most_pixels = worst.pixels;
  finding.key = fault.key;
  finding.counted_under = fault.counted_under;
  finding.condition = fault.condition;
  finding.mistake = fault.mistake;
  if (fault.alone && worst.pixels > std::max(1.0, fault.smallest.symptom.pixels))
    finding.most_harmful = reproducer_of(fault.worst, clipper.profile, fault.worst_index, replay);
  // The size of a harm leaves out what rounding explains. But a finding must never state a smaller
  // error than its own cases show.
  for (const std::optional<Reproducer>& shown : {finding.reproducer, finding.most_harmful}) {
    if (shown) finding.most_pixels = std::max(finding.most_pixels, shown->first.pixels.value_or(0));
  }
  // Some shells refuse a longer command, and a case of thousands of vertices would flood the log.
  constexpr std::size_t longest_replay = 8000;
  if (finding.reproducer->replay.size() > longest_replay && !clipper.rerun.empty())
    finding.reproducer->replay = clipper.rerun;
  if (const std::optional<IndexedFailure>& yours = fault.yours)
    finding.your_case = reproducer_of(*yours, clipper.profile, yours->index, replay);
  if (const std::optional<CameraSearch>& search = fault.camera) {
    CameraEvidence& evidence = finding.camera.emplace(CameraEvidence{search->camera});
    if (search->failure)
      evidence.reproducer = reproducer_of(*search->failure, clipper.profile, fault.index, replay);
  }
  if (!fault.alone && !clipper.rerun.empty()) {
    finding.detail = std::to_string(finding.times) +
                     " times, but only after or among other cases. The clipper keeps state between "
                     "calls, or mixes up the cases of a batch";
    finding.reproducer->replay = clipper.rerun + " --jobs 1";
  }
  return finding;
}

Finding finding_of_reach(const Excess& excess, const ClipperReport& clipper) {
  const SceneCell& cell = clipper.totals.scenes.at(excess.farthest);
  Finding finding{{0, cell.index, "scenes", {}, 0, excess.harm}, &scene_reach, excess.off};
  count(finding.sources, "scenes", clipper.totals.scenes_off());
  if (cell.example)
    finding.reproducer = {.first = example_of(*cell.example, clipper.profile, nullptr),
                          .replay = clipper.rerun};
  finding.most_pixels = cell.pixels;
  finding.counted_under = {&scene_reach};
  finding.detail = excess.words;
  return finding;
}

}  // namespace

std::string CameraEvidence::sentence() const {
  if (!camera) return "no perspective camera was found that produces this fault";
  return std::string("a perspective camera produces ") +
         (reproducer ? "this fault" : "this input") + " (" + camera->words() + ')';
}

std::string Finding::harm_text() const {
  if (property == &still_answered)
    return "visible: the clipper now skips a case that it used to answer";
  return harm_words({property, harm, most_pixels}, measure);
}

std::string Finding::summary() const {
  const std::string words = harm_text();
  // "On most input" names no cause, and would seem to contradict "only for extreme input".
  const bool has_cause = condition && !condition->words.empty();
  return std::string(property->name) + words.substr(words.find(':')) +
         (has_cause ? "; " + condition->clause() : "");
}

Reproducer reproducer_of(const Failure& failure, const Profile& profile, std::uint64_t index,
                         const Replay& replay) {
  Reproducer reproducer{
      example_of(failure.first, profile, failure.second ? nullptr : failure.property)};
  if (failure.symptom.pixels > reproducer.first.pixels.value_or(0))
    reproducer.first.pixels = failure.symptom.pixels;
  std::vector<Case> cases{failure.first.input};
  if (failure.second) {
    reproducer.second = example_of(*failure.second, profile, failure.cause);
    reproducer.cause = failure.cause;
    if (failure.property->needs_both) cases.push_back(failure.second->input);
  }
  reproducer.replay = replay(cases, index);
  if (failure.warning) reproducer.replay += failure.second ? " --watertight" : " --level strict";
  return reproducer;
}

ClipperReport report_of(const Profile& profile, const RunPlan& plan, const Tally& tally,
                        const Diagnosis& diagnosis, const Replay& replay, std::string rerun) {
  ClipperReport clipper{.profile = profile, .plan = plan, .totals = tally};
  clipper.rerun = std::move(rerun);
  for (const Property* property : properties()) {
    if (applies(*property, profile) && !property->by_counts) clipper.checked.push_back(property);
  }
  for (const std::string& name : profile.demands.allowed) count(clipper.totals.allowed, name, 0);
  if (std::optional<Farthest>& farthest = clipper.totals.farthest)
    farthest->example =
        example_of({farthest->example.input, *farthest->example.answer}, profile, nullptr);
  for (const Fault& fault : diagnosis.faults)
    clipper.findings.push_back(finding_of(fault, clipper, replay));
  for (const auto& [property, group] : tally.failures)
    clipper.broken.push_back(entry_of(group, profile, replay));
  for (const FailureGroup& warning : diagnosis.warnings)
    clipper.warnings.push_back(entry_of(warning, profile, replay));
  conclude(clipper);
  return clipper;
}

void conclude(ClipperReport& clipper) {
  for (auto* list : {&clipper.findings, &clipper.broken, &clipper.warnings}) {
    std::ranges::sort(*list, [](const Finding& a, const Finding& b) {
      return a.property == b.property ? a.key < b.key : InReportOrder()(a.property, b.property);
    });
  }
  for (Finding& finding : clipper.findings) {
    const auto entry = std::ranges::find(clipper.broken, finding.property, &Finding::property);
    finding.units = entry == clipper.broken.end() ? 0 : entry->units;
  }
  clipper.reach_failure.reset();
  if (clipper.totals.scenes.empty()) return;
  const SceneOutcome scenes =
      judge_scenes(clipper.totals.scenes, clipper.profile, clipper.plan.seed);
  clipper.reaches = scenes.reaches;
  if (scenes.excess) clipper.reach_failure = finding_of_reach(*scenes.excess, clipper);
}

bool has_one_clipper(const Report& report) {
  return std::ranges::all_of(report.clippers, [&](const ClipperReport& clipper) {
    return clipper.profile.name == report.clippers.front().profile.name;
  });
}

std::vector<RunPlan> runs_in(const Report& report) {
  std::vector<RunPlan> runs(report.clippers.size());
  std::ranges::transform(report.clippers, runs.begin(), &ClipperReport::plan);
  return runs;
}

bool have_same_terms(const Profile& a, const Profile& b) {
  const auto terms_of = [](Profile profile) {
    const auto strip = [](Profile& part) {
      part.name = part.device = part.assumed = "";
      part.batched = false;
      part.demands = {};
    };
    strip(profile);
    std::ranges::for_each(profile.by_primitive, strip);
    return profile;
  };
  return terms_of(a) == terms_of(b);
}

}  // namespace clipcheck::detail
