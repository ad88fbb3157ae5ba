// Finds a small case that shows what got worse.
//
// The clipper that the baseline records is gone, so we cannot ask whether it passed a shrunk case.
// Unguarded shrinking would often drift to a known fault. So while a case is shrunk, it must keep
// enough of its facts to differ from every case that failed in the baseline. Those facts are chosen
// by the greedy rule for set cover. The report also shows the case before it was shrunk.
#include "explain/facts.hpp"
#include "generate/exhaustive.hpp"
#include "generate/families.hpp"
#include "model/complexity.hpp"
#include "run/shrink.hpp"
#include "verdict/comparison.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {
namespace {

// Each of `differences` has the facts in which one other case differs from ours.
Facts facts_that_tell_apart(std::vector<Facts> differences) {
  Facts chosen;
  std::erase(differences, Facts());
  while (!differences.empty()) {
    std::vector<std::size_t> told_apart(chosen.size());
    for (const Facts& difference : differences) {
      for (std::size_t fact = 0; fact < chosen.size(); ++fact) told_apart[fact] += difference[fact];
    }
    const auto best =
        static_cast<std::size_t>(std::ranges::max_element(told_apart) - told_apart.begin());
    chosen.set(best);
    std::erase_if(differences, [best](const Facts& difference) { return difference[best]; });
  }
  return chosen;
}

// One set of facts fits the baseline's cases too closely, and now and then lets a shrunk case drift
// to a known fault. On the planted clippers a second set stops that, and a third adds nothing.
Facts facts_that_tell_apart_twice(std::vector<Facts> differences) {
  const Facts first = facts_that_tell_apart(differences);
  for (Facts& difference : differences) difference &= ~first;
  return first | facts_that_tell_apart(std::move(differences));
}

class RegressionShower {
 public:
  RegressionShower(const ClipperReport& clipper, const Comparison& comparison,
                   const KnownHarms& known, const Evidence& evidence)
      : clipper_(clipper),
        profile_(clipper.profile),
        comparison_(comparison),
        known_(known),
        evidence_(evidence) {}

  std::optional<Finding> shown(const Regression& regression) {
    const LoggedOutcome& now = regression.now;
    Finding finding{{.index = now.index}, regression.property};
    std::optional<Failure> failure;
    if (const IndexedFailure* kept = kept_failure_of(now)) {
      failure = *kept;
      finding.origin = kept->origin;
    } else {
      const std::map<std::uint64_t, Case> found = evidence_.cases({&now.index, 1});
      if (found.empty() || now.check == Check::saved) return std::nullopt;
      const Case& input = found.begin()->second;
      if (now.check == Check::scene) return scene_shown(input, now.index);
      if (evidence_.clipper == nullptr || now.check != Check::answer) {
        finding.reproducer = {.first = example_of(input),
                              .replay = evidence_.replay({&input, 1}, now.index)};
        return finding;
      }
      failure = asked_again(input, regression);
    }
    finding.complexity = complexity(failure->first.input);
    const Failure smallest = shrunk(*failure, regression);
    finding.reproducer = reproducer_of(smallest, profile_, now.index, evidence_.replay);
    if (smallest.first.input != failure->first.input)
      finding.unshrunk = reproducer_of(*failure, profile_, now.index, evidence_.replay);
    return finding;
  }

 private:
  // A scene is not shrunk, and its replay is the whole run, since one scene alone fails nothing.
  [[nodiscard]] Finding scene_shown(const Case& input, std::uint64_t index) const {
    Finding finding = clipper_.reach_failure.value();
    finding.index = index;
    finding.reproducer = {
        .first = evidence_.clipper == nullptr
                     ? example_of(input)
                     : example_of({input, evidence_.clipper->clip_one(input)}, profile_, nullptr),
        .replay = clipper_.rerun};
    return finding;
  }

  [[nodiscard]] const IndexedFailure* kept_failure_of(const LoggedOutcome& now) const {
    for (const IndexedFailure& failure : evidence_.indexed_failures) {
      if (failure.index == now.index &&
          (failure.source == "saved") == (now.check == Check::saved) &&
          failure.property == now.property && failure.symptom.harm == now.harm)
        return &failure;
    }
    return nullptr;
  }

  // A tally does not keep a skipped case, or every failure if there are very many. Such a case is
  // asked again.
  [[nodiscard]] Failure asked_again(const Case& input, const Regression& regression) const {
    const Exchange exchange{input, evidence_.clipper->clip_one(input)};
    const Property* broken = first_broken(input, exchange.answer, profile_);
    return broken == nullptr ? Failure{regression.property, exchange}
                             : assessed({broken, exchange}, profile_);
  }

  [[nodiscard]] Failure shrunk(const Failure& start, const Regression& regression) {
    if (evidence_.clipper == nullptr || start.property == &still_answered) return start;
    const LoggedOutcome before = regression.before.value_or(LoggedOutcome{});
    LoggedOutcome least = regression.now;
    for (const auto size : {&LoggedOutcome::pixels, &LoggedOutcome::shape})
      least.*size =
          std::min(least.*size, std::max(static_cast<float>(telling_pixels), 4 * before.*size));
    const Facts own = facts_of(start.first.input, profile_);
    std::vector<Facts> differences;
    for (const auto& [old, facts] : old_failures()) {
      if (!before.failed() || !is_worse(least, old, known_)) differences.push_back(facts ^ own);
    }
    const Facts kept = facts_that_tell_apart_twice(std::move(differences));
    return shrink(*evidence_.clipper, start, evidence_.deadline.share(0.5),
                  [&](const Failure& next) {
                    const LoggedOutcome outcome = logged_outcome_of(next);
                    return outcome.harm == start.symptom.harm && outcome.pixels >= least.pixels &&
                           outcome.shape >= least.shape && (outcome.is_blank || !least.is_blank) &&
                           ((facts_of(next.first.input, profile_) ^ own) & kept).none();
                  });
  }

  const std::vector<std::pair<LoggedOutcome, Facts>>& old_failures() {
    if (old_failures_) return *old_failures_;
    std::vector<LoggedOutcome> failures = comparison_.old_failures();
    failures.resize(std::min<std::size_t>(failures.size(), surveyed_cases));
    std::vector<std::uint64_t> indices(failures.size());
    std::ranges::transform(failures, indices.begin(), &LoggedOutcome::index);
    const std::map<std::uint64_t, Case> cases = evidence_.cases(indices);
    old_failures_.emplace();
    for (const LoggedOutcome& failure : failures) {
      if (const auto found = cases.find(failure.index); found != cases.end())
        old_failures_->emplace_back(failure, facts_of(found->second, profile_));
    }
    return *old_failures_;
  }

  const ClipperReport& clipper_;
  const Profile& profile_;
  const Comparison& comparison_;
  const KnownHarms& known_;
  const Evidence& evidence_;
  std::optional<std::vector<std::pair<LoggedOutcome, Facts>>> old_failures_;
};

}  // namespace

CaseLookup generated_cases(const Profile& profile, const RunPlan& plan) {
  return [profile, plan](std::span<const std::uint64_t> indices) {
    std::map<std::uint64_t, Case> cases;
    if (plan.source == CaseSource::exhaustive) {
      const Exhaustive all(profile);
      for (const std::uint64_t index : indices) cases.emplace(index, all.at(index));
    } else if (plan.source == CaseSource::generated) {
      const Schedule schedule(profile);
      for (const std::uint64_t index : indices)
        cases.emplace(index, generate(schedule.at(index), profile, plan.seed, index));
    }
    return cases;
  };
}

void show_regressions(ClipperReport& clipper, const ClipperBaseline& before, bool is_baselines_run,
                      const Evidence& evidence) {
  if (!have_same_terms(clipper.profile, before.profile)) return;
  const Comparison comparison(clipper, before, is_baselines_run);
  RegressionShower shower(clipper, comparison, before.known, evidence);
  for (const Regression& regression : comparison.regressions()) {
    const bool has_case = regression.now.index != LoggedOutcome::nowhere;
    if (!has_case || example_for(regression, clipper) != nullptr) continue;
    try {
      if (std::optional<Finding> finding = shower.shown(regression))
        clipper.regressions.push_back(std::move(*finding));
    } catch (const std::runtime_error&) {
      // The time is up, or the clipper will not start again. The verdict still gives the case's
      // index.
    }
  }
}

}  // namespace clipcheck::detail
