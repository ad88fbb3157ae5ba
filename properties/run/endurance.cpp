#include "run/endurance.hpp"

#include "generate/families.hpp"
#include "model/complexity.hpp"
#include "model/precision.hpp"
#include "model/summary_contract.hpp"

namespace clipcheck::detail {
namespace {

// This is prime, so that a stale entry in a pool whose size is a power of two is from another case,
// and gives a wrong answer.
constexpr std::size_t cases_a_lap = 251;

// The last lap begins after the wrap.
constexpr std::size_t laps = calls_to_wrap / cases_a_lap + 2;

// A wrap may spoil a single call, so each case should be one that the clipper has to cut.
std::vector<Case> cases_to_repeat(const Profile& profile, std::uint64_t seed) {
  constexpr std::uint64_t most_passed_over = 20 * cases_a_lap;
  constexpr std::size_t most_vertices = 8;
  const Family& family =
      *std::ranges::find(families(), takes_solids(profile) ? "solids" : "generic", &Family::name);
  std::vector<Case> cases;
  for (std::uint64_t index = 0; cases.size() < cases_a_lap; ++index) {
    Case input = generate(family, profile, seed, index);
    if (longest_outline(input) > most_vertices) continue;
    const Outline seen =
        takes_solids(profile) ? SummaryContract(input, profile).outline() : outline(input);
    if ((seen.corners > 0 && !seen.wholly_inside) || index >= most_passed_over)
      cases.push_back(std::move(input));
  }
  return cases;
}

std::optional<Failure> failure_in(const Case& input, const Answer& answer, const Profile& profile) {
  const Property* broken = first_broken(input, answer, profile);
  if (broken == nullptr) return std::nullopt;
  return assessed({broken, {input, answer}}, profile);
}

// If the first answer to the case was just as bad, wrapping is not to blame.
std::optional<Failure> new_failure_in(const Case& input, const Answer& first, const Answer& now,
                                      const Profile& profile) {
  if (!now.incident && are_identical(first, now)) return std::nullopt;
  std::optional<Failure> failure = failure_in(input, now, profile);
  if (!failure || now.incident) return failure;
  const std::optional<Failure> before = failure_in(input, first, profile);
  return before && before->symptom.harm >= failure->symptom.harm ? std::nullopt : failure;
}

void add_wrap_failure(Tally& tally, const Failure& failure, std::uint64_t index) {
  const std::string source = "repeats";
  LoggedOutcome& outcome = tally.log.outcomes.emplace_back(logged_outcome_of(failure));
  outcome.index = index;
  tally.cases = tally.failed = 1;
  tally.trouble = failure.first.answer.incident ? 1 : 0;
  tally.add(IndexedFailure{failure, failure.property, index, source, source});
  tally.add(FailureGroup{
      {complexity(failure.first.input), index, source, {{source, 1}}, 0, failure.symptom.harm},
      failure});
}

}  // namespace

bool asks_endurance(const RunPlan& plan) {
  return plan.source == CaseSource::generated && ends_with_repeats(plan.demands) &&
         plan.demands.families.empty() && plan.cases >= default_cases;
}

bool can_endure(const Profile& profile) {
  return !profile.batched && profile.output != Output::image;
}

Tally endure(ClipperUnderTest& clipper, const RunPlan& plan, Seconds time) {
  const Profile profile = outside_stated_scene(clipper.profile());
  const std::vector<Case> cases = cases_to_repeat(profile, plan.seed);
  const Deadline deadline(time);
  // Give up on a slow clipper as soon as it is a fifth of the time behind, and do not wait for the
  // deadline.
  const auto is_behind = [&](std::size_t lap) {
    return deadline.left() <= 0.8 * time * (1 - static_cast<double>(lap) / laps);
  };
  std::vector<Answer> first;
  std::optional<Failure> worst;
  std::uint64_t calls_before_worst = 0;
  std::size_t lap = 0;
  try {
    for (; lap < laps && !is_behind(lap) && !(worst && worst->symptom.harm >= Harm::visible);
         ++lap) {
      const std::vector<Answer> answers = clipper.clip(cases);
      if (lap == 0) first = answers;
      for (std::size_t i = 0; i < answers.size(); ++i) {
        std::optional<Failure> failure = new_failure_in(cases[i], first[i], answers[i], profile);
        if (!failure || (worst && worst->symptom.harm >= failure->symptom.harm)) continue;
        worst = std::move(failure);
        calls_before_worst = lap * cases_a_lap + i;
      }
      // After an incident the clipper is another process, whose count starts again.
      if (answers.back().incident) break;
    }
  } catch (const OutOfTime&) {
    // The laps that were finished still count.
  }
  Tally tally;
  tally.wrap_unchecked = lap < laps && !(worst && worst->symptom.harm >= Harm::visible);
  if (worst) add_wrap_failure(tally, *worst, plan.cases.value_or(0) + calls_before_worst);
  return tally;
}

}  // namespace clipcheck::detail
