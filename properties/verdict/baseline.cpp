#include "verdict/baseline.hpp"

namespace clipcheck::detail {
namespace {

// Chooses the run that a new baseline records. The run that was asked for is chosen if it only
// extends the old baseline, with more cases or a later edition. Otherwise the old baseline's own
// run is recorded again, which is the first in the report.
const RunPlan& run_to_record(const Report& report, const Baseline* replaced) {
  if (replaced == nullptr || report.clippers.empty()) return report.plan;
  const RunPlan& own = report.clippers.front().plan;
  RunPlan asked = report.plan;
  asked.demands.edition = own.demands.edition;
  const bool is_cut_short = std::ranges::any_of(
      report.clippers, [](const ClipperReport& clipper) { return clipper.totals.out_of_time; });
  const bool has_as_many = asked.cases.value_or(UINT64_MAX) >= own.cases.value_or(UINT64_MAX);
  return repeats(asked, own) && has_as_many && !is_cut_short ? report.plan : own;
}

}  // namespace

const ClipperBaseline* Baseline::entry_for(const Profile& profile, bool is_lone) const {
  for (const ClipperBaseline& entry : clippers) {
    if (entry.profile.name == profile.name || (is_lone && clippers.size() == 1)) return &entry;
  }
  return nullptr;
}

bool Baseline::records(const RunPlan& run, const std::vector<RunPlan>& all_runs) const {
  const auto is_exact = [&](const RunPlan& each) {
    return repeats(each, plan) && each.cases == plan.cases;
  };
  return is_exact(run) || (repeats(run, plan) && std::ranges::none_of(all_runs, is_exact));
}

void note_harm(KnownHarms& known, const Property* property, Harm harm) {
  Harm& worst = known[property];
  worst = std::max(worst, harm);
}

KnownHarms harms_in(const ClipperReport& clipper) {
  KnownHarms known;
  for (const LoggedOutcome& outcome : clipper.totals.log.outcomes) {
    if (outcome.failed() && outcome.check != Check::scene)
      note_harm(known, outcome.property, outcome.harm);
  }
  // A finding has the harm that the search found, which may be more than any case of the run did.
  for (const Finding& finding : clipper.findings) note_harm(known, finding.property, finding.harm);
  if (clipper.reach_failure) note_harm(known, &scene_reach, clipper.reach_failure->harm);
  return known;
}

bool is_listed(const Property* property, Harm harm, const KnownHarms& known) {
  const auto listed = known.find(property);
  return listed != known.end() && harm <= listed->second;
}

Level level_to_replace(const Baseline* replaced, Level asked) {
  return replaced != nullptr && asked == Level::visible ? replaced->plan.demands.level : asked;
}

Baseline baseline_of(const Report& report, const Baseline* replaced) {
  Baseline baseline{run_to_record(report, replaced)};
  for (const ClipperReport& clipper : report.clippers) {
    if (!first_difference(clipper.plan, baseline.plan).empty()) continue;
    ClipperBaseline entry{clipper.profile};
    // A search has no fixed cases, so only its faults can be listed.
    if (baseline.plan.source != CaseSource::search) {
      entry.cases = clipper.totals.own_cases();
      entry.log = clipper.totals.log;
    }
    std::erase_if(entry.log.outcomes, [](const auto& each) { return each.check == Check::saved; });
    for (const ClipperReport& run : report.clippers) {
      if (run.profile.name != clipper.profile.name) continue;
      for (const auto& [property, harm] : harms_in(run)) note_harm(entry.known, property, harm);
    }
    baseline.clippers.push_back(std::move(entry));
  }
  baseline.plan.demands.level = level_to_replace(replaced, baseline.plan.demands.level);
  return baseline;
}

}  // namespace clipcheck::detail
