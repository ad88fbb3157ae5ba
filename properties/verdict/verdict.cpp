#include "verdict/verdict.hpp"

#include "verdict/changes.hpp"

namespace clipcheck::detail {
namespace {

// A run that is cut short needs this many decided cases to pass. It then misses a fault that spoils
// one case in 200 about once in 150 runs.
constexpr std::uint64_t least_decided_in_time = 1000;

std::string commas(std::uint64_t count) { return with_commas(static_cast<double>(count)); }

bool takes_too_little(const Totals& totals) {
  const std::uint64_t offered = totals.cases + totals.skipped - totals.saved_cases();
  return 10 * totals.own_cases() < offered;
}

// Why a run that found no fault still cannot pass. It is empty if the run has enough evidence.
std::string lack_of_evidence(const Totals& totals) {
  const std::uint64_t decided = totals.cases - totals.inconclusive;
  const std::uint64_t sent = totals.own_cases() + totals.saved_cases();
  if (totals.stopped) return "the run stopped when the clipper failed to answer";
  if (totals.cut_off > 0)
    return "the corpus lacks " + commas(totals.cut_off) +
           " of the cases that its header announces; is the file cut off?";
  if (totals.out_of_time && decided < least_decided_in_time)
    return "the time limit left only " + commas(decided) +
           " cases that could be judged, and a pass needs " + commas(least_decided_in_time);
  if (decided == 0 || totals.own_cases() == 0) return "no case could be judged";
  if (takes_too_little(totals))
    return "the clipper could be sent only " + commas(totals.own_cases()) + " of the " +
           commas(totals.cases + totals.skipped - totals.saved_cases()) +
           " cases, and a pass needs a tenth";
  if (2 * decided < sent)
    return "only " + commas(decided) + " of " + commas(sent) +
           " cases could be judged, and a pass needs half";
  return "";
}

// Why this clipper's runs cannot be compared with the baseline. It is empty if they can.
std::string lack_of_common_ground(const Report& report, const ClipperReport& clipper,
                                  const Baseline& baseline, const ClipperBaseline& before) {
  if (!have_same_terms(clipper.profile, before.profile))
    return "the clipper's profile is not the one that the baseline was written for";
  if (clipper.totals.log.coarse && !before.old)
    return "an earlier release wrote this report, and did not record each case; run it again";
  if (baseline.plan.source == CaseSource::search) return "";
  const auto own = std::ranges::find_if(report.clippers, [&](const ClipperReport& run) {
    return run.profile.name == clipper.profile.name && baseline.records(run.plan, runs_in(report));
  });
  if (own == report.clippers.end())
    return baseline.plan.source == CaseSource::corpus
               ? "the baseline's cases were not run; give verify the --corpus that the baseline "
                 "was written from, as well as the --baseline"
               : "the baseline's cases were not run; give the --baseline to the verify command "
                 "that runs the clipper, and to every shard if there are shards";
  if (own->totals.log.lacks_follow_ups != before.log.lacks_follow_ups && !before.old)
    return std::string(before.log.lacks_follow_ups ? "the baseline" : "this run") +
           " is of saved answers, and the other is of a live clipper, so the two cannot be "
           "compared; write the baseline again in the same way that you run the gate";
  if (own->totals.log.overflowed)
    return "the run has more than the " + commas(own->totals.log.limit) +
           " outcomes that can be recorded; use fewer cases";
  if (before.old && own->totals.own_cases() > before.cases)
    return "the run has more cases than the baseline, whose old format does not say which cases it "
           "had; write the baseline again";
  return "";
}

// Whether a finding only shows another one again. Scenes are off if a fault spoils the picture, and
// an old report lists a follow-up's failure beside its cause.
bool is_explained(const Finding& finding, const ClipperReport& clipper) {
  return std::ranges::any_of(clipper.findings, [&](const Finding& other) {
    if (finding.property->by_counts)
      return other.property->aspect != Aspect::none && other.harm >= finding.harm;
    return finding.reproducer && other.property == finding.reproducer->cause;
  });
}

std::vector<Finding> findings_by_harm(const ClipperReport& clipper) {
  std::vector<Finding> findings;
  const auto add = [&](const Finding& finding) {
    if (!is_explained(finding, clipper)) findings.push_back(finding);
  };
  std::ranges::for_each(clipper.findings, add);
  if (clipper.reach_failure) add(*clipper.reach_failure);
  std::ranges::stable_sort(findings, std::greater(), &Finding::harm);
  return findings;
}

// A limit on waste is the user's own, so it holds at every level, and no baseline excuses it.
std::optional<Finding> finding_of_waste(const ClipperReport& clipper, std::optional<double> limit) {
  const Waste& waste = clipper.totals.waste;
  const double most = std::max(waste.kept.own_share(), waste.excess.own_share());
  if (!limit || most <= *limit) return std::nullopt;
  Finding finding{{}, &waste_limit, 1};
  finding.detail = "the limit is " + percent_words(*limit) + ", and " +
                   waste_words(waste, clipper.profile.output);
  finding.counted_under = {&waste_limit};
  return finding;
}

// Compares a clipper's run with the entry that the baseline has for it.
void compare_with_baseline(ClipperVerdict& verdict, const Report& report,
                           const ClipperReport& clipper, const Policy& policy,
                           const ClipperBaseline& before) {
  const Comparison comparison(clipper, before, !verdict.is_extra);
  // A shard has only its part of the cases. The merge checks that all of them were run.
  const bool is_whole_run = !verdict.is_extra && !report.shard;
  const std::uint64_t missing = is_whole_run ? comparison.missing() : 0;
  if (!verdict.is_extra && clipper.totals.out_of_time) {
    verdict.lack = "the time limit came before the baseline's cases were all run";
  } else if (missing > 0 && !clipper.totals.stopped) {
    verdict.lack = commas(missing) + " of the baseline's " + commas(before.cases) +
                   " cases were not in this run";
  }
  add_changes(verdict, clipper, before, comparison.regressions(), policy);
  if (is_whole_run && verdict.lack.empty()) add_fixes(verdict, clipper, before, comparison);
  for (const LoggedOutcome& own : comparison.own_unrecorded()) {
    auto& cases =
        own.check == Check::saved ? verdict.unrecorded_of_saved : verdict.unrecorded_of_corpus;
    if (gates(own.harm, policy.level)) cases.insert(own.index);
  }
}

ClipperVerdict clipper_verdict(const Report& report, const ClipperReport& clipper,
                               const Policy& policy, const Baseline* baseline) {
  ClipperVerdict verdict{.lack = lack_of_evidence(clipper.totals),
                         .findings = findings_by_harm(clipper)};
  const ClipperBaseline* before =
      baseline != nullptr ? baseline->entry_for(clipper.profile, has_one_clipper(report)) : nullptr;
  verdict.is_unknown = baseline != nullptr && before == nullptr;
  const std::string mismatch =
      before != nullptr ? lack_of_common_ground(report, clipper, *baseline, *before) : "";
  if (!mismatch.empty()) {
    verdict.lack = mismatch;
  } else if (before != nullptr) {
    verdict.is_extra = !baseline->records(clipper.plan, runs_in(report));
    compare_with_baseline(verdict, report, clipper, policy, *before);
  }
  for (Finding& finding : verdict.findings) {
    finding.gates = gates(finding.harm, policy.level);
    finding.measure = measure_of(clipper.profile);
  }
  // A shard has only its part of the cases, so the merge applies the limit.
  const std::optional<double> most_waste =
      report.shard || has(report.plan.demands.allowed, std::string(waste_limit.name))
          ? std::nullopt
          : report.plan.demands.max_waste;
  if (std::optional<Finding> over = finding_of_waste(clipper, most_waste))
    verdict.findings.push_back(std::move(*over));
  if (most_waste && !clipper.totals.waste.is_measured() && verdict.lack.empty())
    verdict.lack =
        "there is a limit on waste, and no waste was measured; it is for the outputs visible, "
        "bounds and depth_range";
  // Under a baseline that does not fit the run, nobody can tell whether a finding is news.
  if (mismatch.empty() && std::ranges::any_of(verdict.findings, &Finding::fails)) {
    verdict.status = Status::fail;
    verdict.lack.clear();
  } else if (!verdict.lack.empty()) {
    verdict.status = Status::no_verdict;
  }
  return verdict;
}

}  // namespace

const Property still_answered{
    .name = "still-answered",
    .sentence = "A case that was answered in the baseline is not skipped."};

const Property& reported_property(std::string_view name) {
  return name == still_answered.name ? still_answered : property(name);
}

Verdict verdict_on(const Report& report, const Policy& policy, const Baseline* baseline) {
  Verdict verdict;
  if (baseline != nullptr) {
    verdict.baseline = baseline->plan;
    verdict.baseline_is_old = baseline->is_old();
    verdict.baseline_is_lenient = std::ranges::any_of(
        baseline->clippers, [](const ClipperBaseline& each) { return each.log.has_lenient_harm; });
  }
  for (const ClipperReport& clipper : report.clippers)
    verdict.clippers.push_back(clipper_verdict(report, clipper, policy, baseline));
  const auto any = [&](Status status) {
    return std::ranges::count(verdict.clippers, status, &ClipperVerdict::status) > 0;
  };
  for (std::size_t i = 0; i < report.clippers.size() && verdict.lack.empty(); ++i) {
    // If one of several clippers takes too little of the corpus, the others can still pass.
    const bool stands_aside = !has_one_clipper(report) && any(Status::pass) &&
                              takes_too_little(report.clippers[i].totals);
    if (!stands_aside) verdict.lack = verdict.clippers[i].lack;
  }
  if (report.clippers.empty()) verdict.lack = "no clipper was run";
  if (any(Status::fail)) verdict.lack.clear();
  verdict.status = any(Status::fail)      ? Status::fail
                   : verdict.lack.empty() ? Status::pass
                                          : Status::no_verdict;
  return verdict;
}

Verdict verdict_on_recording(const Report& report, const Policy& policy, const Baseline& made,
                             const Baseline* earlier) {
  Verdict accepted = verdict_on(report, policy, &made);
  accepted.is_recording = true;
  if (earlier == nullptr) return accepted;
  Verdict against_earlier = verdict_on(report, policy, earlier);
  const bool cannot_record =
      against_earlier.status == Status::pass && accepted.status != Status::pass;
  return cannot_record ? accepted : against_earlier;
}

}  // namespace clipcheck::detail
