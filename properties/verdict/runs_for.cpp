// Chooses the runs to make under a baseline.
#include "verdict/baseline.hpp"

namespace clipcheck::detail {
namespace {

void fill_in_from(const RunPlan& recorded, RunPlan& asked, PlanChoices choices) {
  Demands& demands = asked.demands;
  if (!choices.for_new_baseline)
    demands.edition = std::min(demands.edition, recorded.demands.edition);
  if (!demands.max_waste) demands.max_waste = recorded.demands.max_waste;
  const bool names_no_cases =
      asked.source == CaseSource::generated && !choices.has_seed && demands.families.empty();
  if (names_no_cases && recorded.source == CaseSource::exhaustive) asked.source = recorded.source;
  if (asked.source != recorded.source || asked.source == CaseSource::search) return;
  if (!choices.has_seed) asked.seed = recorded.seed;
  if (!asked.cases) asked.cases = recorded.cases;
  if (demands.families.empty()) demands.families = recorded.demands.families;
}

// The run that the baseline records. It takes from the user only the path of the corpus, any
// further allowed properties, a limit on waste, and the level, if that gives the same cases.
RunPlan run_of_baseline(const Baseline& baseline, const RunPlan& asked) {
  RunPlan own = baseline.plan;
  if (own.source == CaseSource::corpus) {
    own.corpus = asked.corpus;
    if (baseline.is_old()) own.cases = asked.cases;  // an old baseline does not record its length
  }
  if (own.is_strict() == asked.is_strict()) own.demands.level = asked.demands.level;
  own.demands.max_waste = asked.demands.max_waste;
  std::set<std::string> allowed(own.demands.allowed.begin(), own.demands.allowed.end());
  allowed.insert(asked.demands.allowed.begin(), asked.demands.allowed.end());
  own.demands.allowed.assign(allowed.begin(), allowed.end());
  return own;
}

}  // namespace

std::vector<RunPlan> runs_for(RunPlan asked, const Baseline* baseline, PlanChoices choices) {
  if (baseline != nullptr) fill_in_from(baseline->plan, asked, choices);
  if (asked.source == CaseSource::generated && !asked.cases) asked.cases = default_cases;
  if (baseline == nullptr) return {asked};
  const RunPlan own = run_of_baseline(*baseline, asked);
  const bool lacks_corpus = own.source == CaseSource::corpus && asked.corpus.empty();
  if (own.source == CaseSource::search || lacks_corpus) return {asked};
  if (!repeats(asked, own)) return {own, asked};
  if (asked.cases.value_or(UINT64_MAX) <= own.cases.value_or(UINT64_MAX)) return {own};
  // A longer run begins with the baseline's cases, so one run can do for both. There are two
  // exceptions. An old baseline's limits are for its own length, and a run that a time limit cuts
  // short could not show that it had done all of the baseline's cases.
  if (baseline->is_old() || choices.has_time_limit) return {own, asked};
  return {asked};
}

}  // namespace clipcheck::detail
