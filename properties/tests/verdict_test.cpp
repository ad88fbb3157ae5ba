// The verdict, on reports that are made up. No clipper is run and no process is started.
#include "verdict/verdict.hpp"

#include <gmock/gmock.h>

#include "model/random.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail::verdict_test {

using detail::verdict_on;
using testing::ElementsAre;
using testing::HasSubstr;
using Result = LoggedOutcome::Kind;
using Outcomes = std::vector<LoggedOutcome>;

LoggedOutcome failure(Harm harm, float pixels = 0, const Property& property = nothing_lost) {
  return {0, Check::answer, Result::failed, harm, pixels, &property, &property, pixels};
}

constexpr LoggedOutcome passed{};
constexpr LoggedOutcome skipped{.kind = Result::skipped};
constexpr LoggedOutcome undecided{.kind = Result::undecided};

// What a run would report of these outcomes. Each has the index of its case.
ClipperReport clipper_with(const Outcomes& outcomes, const RunPlan& plan) {
  ClipperReport clipper{.plan = plan};
  Totals& totals = clipper.totals;
  for (const LoggedOutcome& outcome : outcomes) {
    if (outcome.check == Check::answer || outcome.check == Check::saved) {
      ++totals.cases;
      ++totals.sources[outcome.check == Check::saved ? "saved" : "generic"].cases;
      totals.failed += outcome.failed() ? 1 : 0;
      totals.inconclusive += outcome.failed() || outcome.kind == Result::passed ? 0 : 1;
    }
    if (outcome.kind != Result::passed) totals.log.outcomes.push_back(outcome);
    if (!outcome.failed() || outcome.check == Check::scene) continue;
    auto finding = std::ranges::find(clipper.findings, outcome.property, &Finding::property);
    if (finding == clipper.findings.end())
      finding = clipper.findings.insert(finding, {{.index = outcome.index}, outcome.property});
    finding->harm = std::max(finding->harm, outcome.harm);
    ++finding->times;
  }
  clipper.broken = clipper.findings;
  conclude(clipper);
  return clipper;
}

// One outcome for each case, and then so many that pass that there is evidence enough.
Report report_with(Outcomes outcomes, std::size_t cases = 10) {
  outcomes.resize(cases);
  for (std::size_t i = 0; i < cases; ++i) outcomes[i].index = i;
  const RunPlan plan{.cases = cases};
  return {plan, {clipper_with(outcomes, plan)}};
}

Status status_of(const Report& before, const Report& now, Level level = Level::standard) {
  const Baseline baseline = baseline_of(before);
  return verdict_on(now, {level}, &baseline).status;
}

Status status_of(const Outcomes& before, const Outcomes& now, Level level = Level::standard) {
  return status_of(report_with(before), report_with(now), level);
}

void add(Report& report, std::uint64_t index, Check check, LoggedOutcome outcome) {
  outcome.index = index;
  outcome.check = check;
  report.clippers.at(0).totals.log.outcomes.push_back(outcome);
}

TEST(Rule, ACaseIsWorseIfItNowDoesHarm) {
  const LoggedOutcome seen = failure(Harm::visible, 10);
  EXPECT_EQ(status_of({seen}, {seen}), Status::pass);
  EXPECT_EQ(status_of({seen}, {passed, seen}), Status::fail);
  EXPECT_EQ(status_of({seen, undecided}, {seen, seen}), Status::fail);
  EXPECT_EQ(status_of({seen, failure(Harm::extreme)}, {seen, seen}), Status::fail);
  EXPECT_EQ(status_of({seen, failure(Harm::fatal)}, {failure(Harm::fatal)}), Status::fail);
  EXPECT_EQ(status_of({failure(Harm::fatal)}, {seen}), Status::pass);
}

TEST(Rule, ACaseIsWorseIfItsVisibleErrorHasMoreThanDoubled) {
  EXPECT_EQ(status_of({failure(Harm::visible, 10)}, {failure(Harm::visible, 20)}), Status::pass);
  EXPECT_EQ(status_of({failure(Harm::visible, 10)}, {failure(Harm::visible, 21)}), Status::fail);
}

TEST(Rule, ALenientBaselineAcceptsMoreOfTheHarmThatItLists) {
  const auto status_under_lenient = [](const Outcomes& before, const Outcomes& now) {
    Report earlier = report_with(before);
    earlier.clippers[0].totals.log.has_lenient_harm = true;
    return status_of(earlier, report_with(now));
  };
  const LoggedOutcome seen = failure(Harm::visible, 10);
  const LoggedOutcome harmless = failure(Harm::extreme);
  EXPECT_EQ(status_under_lenient({seen, harmless, undecided}, {seen, seen, seen}), Status::pass);
  EXPECT_EQ(status_under_lenient({seen, passed}, {seen, seen}), Status::fail);
  EXPECT_EQ(status_under_lenient({harmless}, {seen}), Status::fail);
  EXPECT_EQ(status_under_lenient({seen, harmless}, {seen, failure(Harm::fatal)}), Status::fail);
  const LoggedOutcome larger = failure(Harm::visible, 21);
  EXPECT_EQ(status_under_lenient({seen, seen, seen}, {seen, seen, larger}), Status::pass);
  EXPECT_EQ(status_under_lenient({seen, seen, seen}, {seen, larger, larger}), Status::fail);
}

TEST(Rule, WrongAttributesHideNoErrorOfTheShape) {
  const auto with_shape = [](float shape) {
    LoggedOutcome outcome = failure(Harm::visible, 500);
    outcome.shape = shape;
    return Outcomes{outcome};
  };
  EXPECT_EQ(status_of(with_shape(0), with_shape(2)), Status::fail);
  EXPECT_EQ(status_of(with_shape(10), with_shape(21)), Status::fail);
  EXPECT_EQ(status_of(with_shape(10), with_shape(20)), Status::pass);
  EXPECT_EQ(status_of({failure(Harm::visible, 250)}, with_shape(0)), Status::pass);
  EXPECT_EQ(status_of({failure(Harm::visible, 249)}, with_shape(0)), Status::fail);
}

TEST(Rule, ACaseThatHasGrownIsNamedAfterItsLargestError) {
  LoggedOutcome now = failure(Harm::visible, 500);
  now.largest = &winding;
  const Baseline baseline = baseline_of(report_with({failure(Harm::visible, 10)}));
  const Verdict verdict = verdict_on(report_with({now}), {}, &baseline);
  EXPECT_EQ(verdict.clippers[0].findings.at(0).property, &winding);
  EXPECT_EQ(verdict.clippers[0].findings.at(1).standing, Standing::known);
}

LoggedOutcome blank(LoggedOutcome outcome) {
  outcome.is_blank = true;
  return outcome;
}

TEST(Rule, ACaseIsWorseIfItIsNoLongerDrawn) {
  EXPECT_EQ(status_of({failure(Harm::visible, 1000)}, {blank(failure(Harm::visible, 10))}),
            Status::fail);
}

TEST(Rule, ACaseThatWasDroppedOrSkippedMayShowAKnownFaultButNotANewOne) {
  const LoggedOutcome turned = failure(Harm::visible, 1000, winding);
  const LoggedOutcome slight = failure(Harm::invisible, 0, winding);
  const LoggedOutcome crash = failure(Harm::fatal, 0, no_crash);
  for (const LoggedOutcome& before :
       {blank(failure(Harm::visible, 10)), blank(undecided), blank(skipped)}) {
    // With another visible fault in the baseline, only the comparison of cases can fail the run.
    const LoggedOutcome other = failure(Harm::visible, 5, containment);
    EXPECT_EQ(status_of({before, slight, turned}, {turned}), Status::pass);
    EXPECT_EQ(status_of({before, other}, {blank(other)}), Status::pass);
    EXPECT_EQ(status_of({before, other}, {turned}), Status::fail);
    EXPECT_EQ(status_of({before, other, slight}, {turned}), Status::fail);
    EXPECT_EQ(status_of({before, crash}, {crash}), Status::fail);
  }
  EXPECT_EQ(status_of({blank(failure(Harm::visible, 500))}, {turned}), Status::pass);
  EXPECT_EQ(status_of({blank(failure(Harm::invisible)), turned}, {turned}), Status::fail);
  // An old baseline's untested cases are read as skipped, but they may have been answered rightly.
  EXPECT_EQ(status_of({skipped, turned}, {turned}), Status::fail);
}

TEST(Rule, ACaseIsWorseIfItWasAnsweredAndIsSkipped) {
  for (const Level level : {Level::standard, Level::visible}) {
    for (const LoggedOutcome& before : {passed, undecided, failure(Harm::visible, 10)})
      EXPECT_EQ(status_of({before}, {skipped}, level), Status::fail);
  }
  EXPECT_EQ(status_of({skipped}, {skipped}), Status::pass);
  EXPECT_EQ(status_of({failure(Harm::fatal, 0, no_crash)}, {skipped}), Status::pass);
}

TEST(Rule, AHarmlessFailureMayMoveButMayNotBeOfANewProperty) {
  const LoggedOutcome slight = failure(Harm::invisible);
  const LoggedOutcome other = failure(Harm::invisible, 0, containment);
  EXPECT_EQ(status_of({slight}, {passed, slight, failure(Harm::extreme)}), Status::pass);
  EXPECT_EQ(status_of({slight}, {slight, other}), Status::fail);
  EXPECT_EQ(status_of({slight}, {slight, other}, Level::visible), Status::pass);
  EXPECT_EQ(status_of({failure(Harm::visible, 10)}, {other}), Status::pass) << "a fix uncovers it";
}

TEST(Rule, AnExtraCaseFailsOnAPropertyOrAHarmThatIsNotListed) {
  const auto with_extra = [](const LoggedOutcome& outcome) {
    Outcomes now(11, passed);
    now.back() = outcome;
    return status_of(report_with({failure(Harm::visible, 10)}), report_with(now, 11));
  };
  EXPECT_EQ(with_extra(failure(Harm::visible, 1000)), Status::pass);
  EXPECT_EQ(with_extra(skipped), Status::pass);
  EXPECT_EQ(with_extra(failure(Harm::fatal)), Status::fail);
  EXPECT_EQ(with_extra(failure(Harm::invisible, 0, winding)), Status::fail);
}

TEST(Rule, AFollowUpCountsOnlyIfTheBaselineMadeItToo) {
  const Report before = report_with({failure(Harm::invisible), passed, failure(Harm::visible, 9)});
  for (const auto& [index, status] : {std::pair{0, Status::pass}, {1, Status::fail}}) {
    Report now = report_with({});
    add(now, index, Check::follow_up, failure(Harm::visible, 10));
    EXPECT_EQ(status_of(before, now), status);
  }
}

TEST(Rule, AnAnswerThatIsFedBackMayShowAKnownFaultButNotANewOne) {
  const Report before = report_with({failure(Harm::visible, 9)});
  for (const auto& [property, status] :
       {std::pair{&nothing_lost, Status::pass}, {&winding, Status::fail}}) {
    LoggedOutcome fed_back = failure(Harm::visible, 10, *property);
    fed_back.first_broken = &idempotence;
    Report now = report_with({});
    add(now, 1, Check::follow_up, fed_back);
    EXPECT_EQ(status_of(before, now), status);
  }
}

// A run in which the first scenes are all off by so many pixels.
Report with_scenes_off(std::size_t scenes, float pixels, bool fails_reach) {
  constexpr std::size_t cases = 2000;
  Report report = report_with({}, cases);
  ClipperReport& clipper = report.clippers[0];
  const Block block = generate_block(clipper.profile, clipper.plan.seed, 0, cases);
  for (std::size_t i = 0, seen = 0; i < cases; ++i) {
    if (block.drawn[i].kind != Family::Kind::scene) continue;
    ++clipper.totals.scenes[block.drawn[i].setting].cases;
    if (seen++ < scenes)
      add(report, i, Check::scene, failure(Harm::invisible, pixels, scene_reach));
  }
  if (fails_reach) clipper.reach_failure = {{.harm = Harm::visible}, &scene_reach};
  return report;
}

TEST(Rule, ASceneThatIsOffCountsOnlyWhileTheReachFails) {
  const Report right = with_scenes_off(0, 0, false);
  EXPECT_EQ(status_of(right, with_scenes_off(1, 5, false)), Status::pass);
  EXPECT_EQ(status_of(right, with_scenes_off(1, 5, true)), Status::fail);
}

TEST(Rule, AKnownReachIsWorseIfTheScenesThatGotWorseFailItAlone) {
  const Report known = with_scenes_off(200, 5, true);
  EXPECT_EQ(status_of(known, with_scenes_off(200, 10, true)), Status::pass);
  EXPECT_EQ(status_of(known, with_scenes_off(200, 11, true)), Status::fail);
  EXPECT_EQ(status_of(known, with_scenes_off(205, 5, true)), Status::pass);
  EXPECT_EQ(status_of(known, with_scenes_off(400, 5, true)), Status::fail);
}

TEST(Rule, OnlyWhatARecordedCaseBrokeCanBeFixed) {
  Baseline baseline =
      baseline_of(report_with({failure(Harm::visible, 10), failure(Harm::invisible)}));
  baseline.clippers[0].known[&winding] = Harm::visible;
  const ClipperVerdict verdict = verdict_on(report_with({}), {}, &baseline).clippers.at(0);
  ASSERT_EQ(verdict.changes.size(), 1);
  EXPECT_EQ(verdict.changes[0].property, &nothing_lost);
  EXPECT_EQ(verdict.changes[0].standing, Standing::fixed);
  EXPECT_EQ(verdict.fixed, 1);
}

TEST(Rule, TheSearchFailsARunOnlyWithMoreHarmThanAnyInTheBaseline) {
  Report now = report_with({failure(Harm::invisible)});
  now.clippers[0].findings[0].harm = Harm::visible;
  EXPECT_EQ(status_of(report_with({failure(Harm::invisible)}), now), Status::fail);
  EXPECT_EQ(status_of(now, now), Status::pass);
}

TEST(Rule, ACaseOfACorpusIsKnownByItsContent) {
  const auto corpus = [](const Outcomes& outcomes, const std::vector<std::uint64_t>& digests) {
    Report report = report_with(outcomes, digests.size());
    report.plan = report.clippers[0].plan = {.source = CaseSource::corpus};
    for (std::size_t i = 0; i < digests.size(); ++i)
      report.clippers[0].totals.log.digests.push_back({i, digests[i]});
    return report;
  };
  const LoggedOutcome seen = failure(Harm::visible, 10);
  const Report before = corpus({seen, passed}, {7, 8});
  EXPECT_EQ(status_of(before, corpus({passed, seen}, {8, 7})), Status::pass);
  EXPECT_EQ(status_of(before, corpus({seen, passed}, {8, 7})), Status::fail);
  EXPECT_EQ(status_of(before, corpus({seen, seen, passed}, {9, 7, 8})), Status::pass);
  EXPECT_EQ(status_of(before, corpus({seen, passed}, {7, 9})), Status::no_verdict);
}

TEST(Rule, ThereIsNoVerdictUnlessTheBaselinesCasesWereAllRun) {
  const auto after = [](const std::function<void(ClipperReport&)>& change) {
    Report now = report_with({}, 2000);
    change(now.clippers[0]);
    return status_of(report_with({}, 2000), now);
  };
  EXPECT_EQ(after([](ClipperReport& c) { c.profile.name = "renamed"; }), Status::pass);
  EXPECT_EQ(after([](ClipperReport& c) { c.profile.guard_band = 2; }), Status::no_verdict);
  EXPECT_EQ(after([](ClipperReport& c) { c.plan.seed = 2; }), Status::no_verdict);
  EXPECT_EQ(after([](ClipperReport& c) { c.plan.demands.pixel_limit = 9; }), Status::no_verdict);
  EXPECT_EQ(after([](ClipperReport& c) { c.totals.out_of_time = true; }), Status::no_verdict);
  EXPECT_EQ(after([](ClipperReport& c) { c.totals.log.overflowed = true; }), Status::no_verdict);
  EXPECT_EQ(after([](ClipperReport& c) { c.totals.log.lacks_follow_ups = true; }),
            Status::no_verdict);
  EXPECT_EQ(status_of(report_with({}, 2000), report_with({}, 1999)), Status::no_verdict);
}

TEST(Evidence, APassNeedsHalfOfItsCasesATenthOfACorpusAndAThousandInTime) {
  const auto lack = [](const Outcomes& outcomes, std::size_t cases, auto change) {
    Report report = report_with(outcomes, cases);
    change(report.clippers[0].totals);
    return verdict_on(report, {}, nullptr).lack;
  };
  const auto as_it_is = [](Totals& /*totals*/) {};
  const auto timed_out = [](Totals& totals) { totals.out_of_time = true; };
  EXPECT_EQ(lack(Outcomes(5, undecided), 10, as_it_is), "");
  EXPECT_THAT(lack(Outcomes(6, undecided), 10, as_it_is), HasSubstr("half"));
  EXPECT_EQ(lack({}, 10, [](Totals& totals) { totals.skipped = 90; }), "");
  EXPECT_THAT(lack({}, 10, [](Totals& totals) { totals.skipped = 91; }), HasSubstr("tenth"));
  EXPECT_EQ(lack({}, 1000, timed_out), "");
  EXPECT_THAT(lack({}, 999, timed_out), HasSubstr("time limit"));
  EXPECT_THAT(lack({}, 10, [](Totals& totals) { totals.cut_off = 1; }), HasSubstr("cut off"));
  EXPECT_THAT(lack({}, 0, as_it_is), HasSubstr("no case"));
  EXPECT_EQ(lack({failure(Harm::visible, 2)}, 1, timed_out), "")
      << "a fault needs no more evidence";
}

TEST(Plans, TheBaselinesOwnRunIsAlwaysMadeAndComesFirst) {
  const Baseline baseline{{.seed = 7, .cases = 500}, {{}}};
  using Run = std::pair<std::uint64_t, std::uint64_t>;
  const auto runs = [&](const RunPlan& asked, PlanChoices choices = {}) {
    std::vector<Run> all;
    for (const RunPlan& plan : runs_for(asked, &baseline, choices))
      all.emplace_back(plan.seed, plan.cases.value());
    return all;
  };
  EXPECT_THAT(runs({}), ElementsAre(Run{7, 500}));
  EXPECT_THAT(runs({.cases = 499}), ElementsAre(Run{7, 500}));
  EXPECT_THAT(runs({.cases = 900}), ElementsAre(Run{7, 900}));
  EXPECT_THAT(runs({.cases = 900}, {.has_time_limit = true}),
              ElementsAre(Run{7, 500}, Run{7, 900}));
  EXPECT_THAT(runs({.seed = 2}, {.has_seed = true}), ElementsAre(Run{7, 500}, Run{2, 500}));
  EXPECT_THAT(runs({.demands = {.watertight = true}}), ElementsAre(Run{7, 500}, Run{7, 500}));
}

// Baselines hold digests, so this one, from a separate program in Python, must never change.
TEST(Digest, StaysTheSameAndTellsCasesApart) {
  Case input{Primitive::point, Scalar::f32, {}, {Vertex{{1, 2, 3, 4}}}};
  EXPECT_EQ(digest_of(input), 0x075107a447cba936U);
  const std::uint64_t before = digest_of(input);
  input.volume.depth_clamp = true;
  EXPECT_NE(digest_of(input), before);
}

// Properties of the verdict. Each is also tried on a verdict with a planted fault.

using Judge = std::function<Verdict(const Report&, const Policy&, const Baseline*)>;
using Merge = std::function<Report(std::vector<std::pair<std::string, Report>>)>;

constexpr std::uint64_t trials = 3000;
constexpr std::uint64_t cases_a_trial = 12;

// A run that is mostly as its baseline was, so that all three verdicts are common.
class Trial {
 public:
  explicit Trial(std::uint64_t seed) : random(20, seed) {
    Outcomes before;
    for (std::uint64_t index = 0; index < cases_a_trial; ++index) {
      for (const Check check : {Check::answer, Check::follow_up}) {
        before.push_back(any_outcome(index, check));
        now.push_back(random.one_in(16) ? any_outcome(index, check) : before.back());
      }
    }
    if (!random.one_in(5)) baseline = baseline_of({plan, {clipper_with(before, plan)}});
    if (random.one_in(3)) now.push_back(any_outcome(cases_a_trial, Check::answer));
    if (random.one_in(3)) now.push_back(any_outcome(cases_a_trial, Check::saved));
  }

  [[nodiscard]] Report report(const Outcomes& outcomes) const {
    return {plan, {clipper_with(outcomes, plan)}};
  }

  [[nodiscard]] Verdict verdict(const Judge& judge, const Report& of) const {
    return judge(of, policy, baseline ? &*baseline : nullptr);
  }

  // One case gets more harm or a larger error, or goes from a pass to anything else.
  [[nodiscard]] Outcomes with_one_worse() {
    Outcomes worse = now;
    LoggedOutcome& one = worse[random.below(worse.size())];
    if (one.kind == Result::passed) one = any_outcome(one.index, one.check, 1);
    if (one.failed() && one.harm != Harm::fatal && random.one_in(2))
      one.harm = static_cast<Harm>(static_cast<int>(one.harm) + 1);
    one.pixels =
        one.harm == Harm::visible ? one.pixels * static_cast<float>(random.integer(1, 3)) + 2 : 0;
    if (one.harm != Harm::visible || random.one_in(2)) one.shape = one.pixels;
    one.is_blank = one.harm == Harm::visible && (one.is_blank || random.one_in(4));
    return worse;
  }

  Random random;
  RunPlan plan{.cases = cases_a_trial};
  Policy policy{random.one_in(2) ? Level::standard : Level::visible};
  std::optional<Baseline> baseline;
  Outcomes now;

 private:
  LoggedOutcome any_outcome(std::uint64_t index, Check check, std::size_t one_in = 0) {
    LoggedOutcome outcome = passed;
    if (random.one_in(one_in > 0 ? one_in : failure_rate_)) {
      const auto harm = static_cast<Harm>(random.below(4));
      outcome = failure(harm, harm == Harm::visible ? static_cast<float>(random.integer(2, 9)) : 0,
                        *random.pick({&nothing_lost, &containment, &winding}));
      if (check == Check::answer && random.one_in(3)) outcome = random.pick({skipped, undecided});
      if (random.one_in(3)) outcome.shape = 0;
      const bool may_be_blank = outcome.pixels > 0 || outcome.kind == Result::undecided;
      outcome.is_blank = may_be_blank && random.one_in(4);
    }
    outcome.index = index;
    outcome.check = check;
    return outcome;
  }

  std::size_t failure_rate_ = random.pick<std::size_t>({1, 3, 10, 50});
};

auto gist_of(const Verdict& verdict) {
  std::vector<std::tuple<const Property*, Standing, Harm, std::uint64_t, std::string>> findings;
  for (const Finding& each : verdict.clippers.at(0).findings)
    findings.emplace_back(each.property, each.standing, each.harm, each.times, each.change);
  return std::tuple(verdict.status, verdict.lack, verdict.clippers[0].worse_cases, findings);
}

std::uint64_t violations(const std::function<bool(Trial&)>& holds) {
  std::uint64_t count = 0;
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    Trial trial(seed);
    count += holds(trial) ? 0 : 1;
  }
  return count;
}

TEST(VerdictProperty, TheTrialsMeetEveryVerdict) {
  for (const Status status : {Status::pass, Status::fail, Status::no_verdict}) {
    const auto is_other = [&](Trial& t) {
      return t.verdict(verdict_on, t.report(t.now)).status != status;
    };
    EXPECT_GT(violations(is_other), status == Status::no_verdict ? 5 : trials / 5);
  }
}

// A second run of a command also replays the failures that the first one saved.
TEST(VerdictProperty, TheSameCommandGivesTheSameVerdict) {
  const auto with = [](const Judge& judge) {
    return violations([&](Trial& trial) {
      const Verdict first = trial.verdict(judge, trial.report(trial.now));
      Outcomes again = trial.now;
      for (const Finding& finding : first.clippers[0].findings) {
        LoggedOutcome saved = failure(finding.harm, 0, *finding.property);
        saved.check = Check::saved;
        if (finding.is_news() && saved.property != &still_answered &&
            first.status != Status::no_verdict)
          again.push_back(saved);
      }
      return gist_of(trial.verdict(judge, trial.report(trial.now))) == gist_of(first) &&
             trial.verdict(judge, trial.report(again)).status == first.status;
    });
  };
  EXPECT_EQ(with(verdict_on), 0);
  const auto excuses_saved_failures = [](const Report& report, auto... rest) {
    return report.clippers[0].totals.saved_cases() > 0 ? verdict_on(report_with({}, 20), rest...)
                                                       : verdict_on(report, rest...);
  };
  EXPECT_GT(with(excuses_saved_failures), 0);
}

// Read from right to left, this also says that improving a case never turns a pass into a failure.
TEST(VerdictProperty, MakingACaseWorseNeverTurnsAFailureIntoAPass) {
  const auto with = [](const Judge& judge) {
    return violations([&](Trial& trial) {
      return trial.verdict(judge, trial.report(trial.now)).status != Status::fail ||
             trial.verdict(judge, trial.report(trial.with_one_worse())).status == Status::fail;
    });
  };
  EXPECT_EQ(with(verdict_on), 0);
  const auto blames_chance_for_several = [](auto... all) {
    Verdict verdict = verdict_on(all...);
    if (verdict.clippers[0].worse_cases.size() > 1) verdict.status = Status::pass;
    return verdict;
  };
  EXPECT_GT(with(blames_chance_for_several), 0);
}

TEST(VerdictProperty, ImprovingACaseNeverTurnsAPassIntoAFailure) {
  const auto with = [](const Judge& judge) {
    return violations([&](Trial& trial) {
      Outcomes better = trial.now;
      LoggedOutcome& one = better[trial.random.below(better.size())];
      one.pixels /= 2;
      one.shape /= 2;
      one.is_blank &= trial.random.one_in(2);
      if (!one.failed() || one.harm == Harm::invisible || trial.random.one_in(3)) {
        one = {one.index, one.check};
      } else if (one.harm != Harm::fatal && trial.random.one_in(2)) {
        one.harm = static_cast<Harm>(static_cast<int>(one.harm) - 1);
      }
      return trial.verdict(judge, trial.report(trial.now)).status != Status::pass ||
             trial.verdict(judge, trial.report(better)).status == Status::pass;
    });
  };
  EXPECT_EQ(with(verdict_on), 0);
  const auto wants_the_same_count = [](const Report& report, Policy policy, const Baseline* known) {
    Verdict verdict = verdict_on(report, policy, known);
    if (known != nullptr &&
        known->clippers[0].log.outcomes.size() != report.clippers[0].totals.log.outcomes.size())
      verdict.status = Status::fail;
    return verdict;
  };
  EXPECT_GT(with(wants_the_same_count), 0);
}

TEST(VerdictProperty, MergedShardsEqualOneRun) {
  const auto with = [](const Merge& merge) {
    return violations([&](Trial& trial) {
      const std::uint64_t count = 1 + trial.random.below(5);
      std::vector<std::pair<std::string, Report>> shards;
      for (std::uint64_t shard = count; shard > 0; --shard) {
        Outcomes part = trial.now;
        std::erase_if(part, [&](const LoggedOutcome& outcome) {
          return outcome.index * count / (cases_a_trial + 1) != shard - 1;
        });
        shards.emplace_back("shard", trial.report(part)).second.shard = {shard, count};
      }
      return gist_of(trial.verdict(verdict_on, merge(shards))) ==
             gist_of(trial.verdict(verdict_on, trial.report(trial.now)));
    });
  };
  EXPECT_EQ(with(merged), 0);
  const auto loses_a_log = [](std::vector<std::pair<std::string, Report>> shards) {
    shards.front().second.clippers[0].totals.log = {};
    return merged(std::move(shards));
  };
  EXPECT_GT(with(loses_a_log), 0);
}

}  // namespace clipcheck::detail::verdict_test
