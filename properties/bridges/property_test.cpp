#include "clipcheck/properties/detail/property_test.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "bridges/in_process.hpp"
#include "clipcheck/properties/generators.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {
namespace {

// RapidCheck's default of a hundred cases would miss most faults, and its random seed would make a
// gate flaky.
rc::detail::Configuration test_configuration() {
  rc::detail::Configuration defaults;
  defaults.testParams.seed = 1;
  defaults.testParams.maxSuccess = 5000;
  const char* given = std::getenv("RC_PARAMS");
  return rc::detail::configFromString(given == nullptr ? "" : given, defaults);
}

// RapidCheck gives one property a run of its own, in which each case gets each of its follow-ups.
std::vector<Finding> findings_of_property(ClipperUnderTest& under_test, const Property& tested,
                                          const rc::detail::Configuration& configuration) {
  const Profile& profile = under_test.profile();
  const rc::Gen<Case> generator = rc::gen::noShrink(&tested == &pixel_error && profile.demands.scene
                                                        ? cases(profile, "your-scene")
                                                        : cases(profile));
  Tally tally;
  const auto holds = [&] {
    const Case input = *generator;
    for (std::size_t variant = 0; variant < std::max<std::size_t>(tested.variants, 1); ++variant) {
      const auto failure = reproduce(under_test, {&tested, {}, std::nullopt, variant}, input);
      if (!failure || !gates(failure->symptom.harm, profile.demands.level)) continue;
      tally.add(IndexedFailure{*failure, &tested, 0, "generated", "generated"});
      RC_FAIL("it is broken");
    }
  };
  rc::detail::TestListenerAdapter quiet;
  const std::string name(tested.name);
  const rc::detail::TestResult result =
      rc::detail::checkTestable(holds, rc::detail::TestMetadata{name, name},
                                configuration.testParams, quiet, configuration.reproduce);
  if (tally.indexed_failures.empty() && !result.is<rc::detail::SuccessResult>()) {
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    throw std::runtime_error(report.str());
  }
  return verdict_on_failures(under_test, tally, Deadline()).findings;
}

bool is_set(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0' && std::string_view(value) != "0";
}

// RapidCheck does not say which of its parameters were given, so two different defaults are tried.
bool is_given(auto rc::detail::TestParams::*parameter) {
  const char* given = std::getenv("RC_PARAMS");
  const auto with_default = [&](int value) {
    rc::detail::Configuration defaults;
    defaults.testParams.*parameter = value;
    return rc::detail::configFromString(given == nullptr ? "" : given, defaults).testParams.*
           parameter;
  };
  return with_default(1) == with_default(2);
}

// One run over all the properties, as `verify` makes it.
ClipperReport run_in_process(Profile profile, const Clipper& clipper, const RunPlan& plan,
                             bool goes_past_crashes, const Baseline* baseline = nullptr,
                             const std::vector<RunPlan>& runs = {}) {
  constexpr std::uint64_t block = 256;
  profile.demands = plan.demands;
  InProcess under_test(profile, clipper);
  Examiner examiner(under_test, goes_past_crashes ? UINT64_MAX : 0);
  Tally tally;
  const std::uint64_t cases = plan.cases.value_or(0);
  for (std::uint64_t first = 0; first < cases && !tally.stopped; first += block)
    tally.add(
        examiner.examine_generated(profile, plan.seed, first, std::min(block, cases - first)));
  const Opening opening{tally, plan.seed, std::min(tally.cases, surveyed_cases), true};
  ClipperReport report =
      report_of(profile, plan, tally, {diagnose(&under_test, profile, tally, opening, Deadline())},
                no_replay);
  const ClipperBaseline* before =
      baseline != nullptr ? baseline->entry_for(profile, true) : nullptr;
  if (before != nullptr)
    show_regressions(
        report, *before, baseline->records(plan, runs),
        {&under_test, tally.indexed_failures, generated_cases(profile, plan), no_replay});
  return report;
}

}  // namespace

std::vector<std::string> testable_properties(const Profile& profile) {
  std::vector<std::string> names;
  for (const Property* property : properties()) {
    const bool needs_a_process =
        property->incident && property->incident != Incident::Kind::crash &&
        (property->incident != Incident::Kind::protocol || profile.output == Output::polygon);
    if (applies(*property, profile) && !needs_a_process) names.emplace_back(property->name);
  }
  return names;
}

struct PropertyTests::State {
  State(Profile profile, Clipper given, std::shared_ptr<const BaselineStore> baseline)
      : under_test(std::move(profile), given),
        clipper(std::move(given)),
        store(std::move(baseline)) {}

  [[nodiscard]] RunPlan plan_of(const rc::detail::TestParams& parameters) const {
    return {.seed = parameters.seed,
            .cases = static_cast<std::uint64_t>(parameters.maxSuccess),
            .demands = under_test.profile().demands};
  }

  [[nodiscard]] Verdict verdict_of_run(const RunPlan& plan) const {
    const bool may_crash = is_allowed(no_crash, under_test.profile());
    return verdict_on({plan, {run_in_process(under_test.profile(), clipper, plan, may_crash)}},
                      {plan.demands.level}, nullptr);
  }

  [[nodiscard]] Verdict verdict_under_baseline(RunPlan asked) const {
    const Profile profile = store->as_stored(under_test.profile());
    std::optional<Baseline> stored;
    if (!is_writing || store->exists()) stored = store->read();
    const Baseline* baseline = stored ? &*stored : nullptr;
    const Policy policy{level_to_replace(is_writing ? baseline : nullptr, asked.demands.level)};
    if (stored && !is_given(&rc::detail::TestParams::maxSuccess)) asked.cases.reset();
    Report report;
    const std::vector<RunPlan> runs = runs_for(
        asked, baseline,
        {.has_seed = is_given(&rc::detail::TestParams::seed), .for_new_baseline = is_writing});
    for (const RunPlan& plan : runs) {
      if (plan.source != CaseSource::generated) continue;
      report.plan = plan;
      report.clippers.push_back(run_in_process(profile, clipper, plan, true, baseline, runs));
    }
    if (!is_writing) return verdict_on(report, policy, baseline);
    const Baseline made = baseline_of(report, baseline);
    Verdict verdict = verdict_on_recording(report, policy, made, baseline);
    // Write only after a pass. Otherwise the same command, run twice, would accept a regression.
    if (verdict.status == Status::pass) store->write(made);
    return verdict;
  }

  const Verdict& shared_verdict(const rc::detail::TestParams& parameters) {
    if (!shared)
      shared =
          store ? verdict_under_baseline(plan_of(parameters)) : verdict_of_run(plan_of(parameters));
    return *shared;
  }

  // A property that the shared run has not broken gets a run of its own.
  std::vector<Finding> further_findings(const Property& tested,
                                        const rc::detail::Configuration& configuration) {
    if (&tested == &waste_limit) return {};
    if (!tested.by_counts) return findings_of_property(under_test, tested, configuration);
    RunPlan scenes = plan_of(configuration.testParams);
    scenes.demands.families = {"scenes"};
    return verdict_of_run(scenes).clippers.front().findings;
  }

  // Whether a finding is reported by the test of this property. A finding whose own property has no
  // test goes to the first test, so that it still fails one.
  [[nodiscard]] bool belongs_to(const Property& tested, const Finding& finding) const {
    std::vector<std::string> tests = testable_properties(under_test.profile());
    std::erase_if(tests, [&](const std::string& name) {
      return is_allowed(property(name), under_test.profile());
    });
    return finding.property == &tested ||
           (!has(tests, std::string(finding.property->name)) && tests.front() == tested.name);
  }

  [[nodiscard]] std::string advice(const rc::detail::TestParams& parameters) const {
    if (store)
      return "To accept this, delete the baseline and run the tests with "
             "CLIPCHECK_WRITE_BASELINE=1.";
    return "RC_PARAMS=\"seed=" + std::to_string(parameters.seed) +
           " max_success=" + std::to_string(parameters.maxSuccess) +
           " max_size=" + std::to_string(parameters.maxSize) + "\" gives this run again.";
  }

  InProcess under_test;
  Clipper clipper;
  std::shared_ptr<const BaselineStore> store;
  bool is_writing = store && is_set("CLIPCHECK_WRITE_BASELINE");
  std::optional<Verdict> shared;
};

PropertyTests::PropertyTests(Profile profile, Clipper clipper,
                             std::shared_ptr<const BaselineStore> baseline)
    : state_(std::make_shared<State>(std::move(profile), std::move(clipper), std::move(baseline))) {
}

TestOutcome PropertyTests::run(const std::string& name) const {
  const Profile& profile = state_->under_test.profile();
  const Property& tested = property(name);
  if (is_allowed(tested, profile)) return {.remark = "The profile allows it to be broken."};
  const rc::detail::Configuration configuration = test_configuration();
  const rc::detail::TestParams& parameters = configuration.testParams;
  const Verdict& shared = state_->shared_verdict(parameters);
  if (shared.status == Status::no_verdict) return {.failure = "NO VERDICT: " + shared.lack};
  if (shared.is_recording) return {.remark = "The baseline was written, so nothing was gated."};

  TestOutcome outcome;
  const auto report = [&](const Finding& finding) {
    if (finding.is_news())
      (finding.gates ? outcome.failure : outcome.remark) += describe(finding) + '\n';
    if (finding.standing == Standing::known) outcome.remark = "The baseline knows this fault.\n";
  };
  for (const ClipperVerdict& run : shared.clippers) {
    for (const PropertyChange& change : run.changes) {
      if (change.property == &tested && change.standing == Standing::fixed && !state_->is_writing)
        outcome.remark =
            "It is fixed. Run the tests with CLIPCHECK_WRITE_BASELINE=1, so that the fault cannot "
            "come back.\n";
    }
    for (const Finding& finding : run.findings) {
      if (state_->belongs_to(tested, finding)) {
        report(finding);
      } else if (finding.counted_under.contains(&tested) ||
                 (&tested == &scene_reach && finding.gates)) {
        outcome.remark += "This property cannot be judged until the fault under " +
                          std::string(finding.property->name) + " is fixed.\n";
      }
    }
  }
  // A baseline has no record of RapidCheck's cases, so under one they are left out.
  if (shared.status == Status::pass && !state_->store)
    std::ranges::for_each(state_->further_findings(tested, configuration), report);
  if (!outcome.failure.empty()) outcome.failure += state_->advice(parameters);
  return outcome;
}

}  // namespace clipcheck::detail
