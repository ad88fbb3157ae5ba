#include "verdict/comparison.hpp"

#include <unordered_set>

#include "verdict/verdict.hpp"

namespace clipcheck::detail {
namespace {

using OutcomeKind = LoggedOutcome::Kind;

// Combines two outcomes of one check. An early case has several follow-ups, and the log does not
// tell them apart. So if any of them was undecided, they all count as undecided.
LoggedOutcome worst_of(LoggedOutcome a, LoggedOutcome b) {
  if (a.kind == OutcomeKind::undecided) return a;
  if (b.kind == OutcomeKind::undecided) return b;
  if (std::pair(a.kind, a.harm) < std::pair(b.kind, b.harm)) std::swap(a, b);
  a.pixels = std::max(a.pixels, b.pixels);
  a.shape = std::max(a.shape, b.shape);
  a.is_blank |= b.is_blank;
  return a;
}

// The error in the shape is also compared by itself, or a known fault in the attributes would hide
// a lost part. And to stop drawing a primitive is always worse than to draw it wrong.
bool has_grown(const LoggedOutcome& now, const LoggedOutcome& before) {
  return now.pixels > 2 * before.pixels || now.shape > 2 * before.shape ||
         (now.is_blank && !before.is_blank);
}

// Whether the baseline had no chance to see this failure. A case that was skipped or dropped hid
// the clipper's other faults. Idempotence clips the clipper's own answer, so its input changes
// whenever the clipper does.
bool could_not_have_shown(const LoggedOutcome& now, const LoggedOutcome& before) {
  const bool was_dropped = before.is_blank && (!before.failed() || before.harm >= Harm::visible);
  return was_dropped || now.first_broken == &idempotence;
}

// A case can have a known fault and a new, larger one. The report must name the new one.
const Property* property_to_name(const LoggedOutcome& now,
                                 const std::optional<LoggedOutcome>& before) {
  if (!now.failed()) return &still_answered;
  const bool has_outgrown_it = before && before->pixels > 0 && now.pixels > 2 * before->pixels;
  return has_outgrown_it && now.largest != nullptr ? now.largest : now.property;
}

// Ranks the cases of a regression as examples. The best one does harm, passed in the baseline,
// fails by its own answer, is plain to see, and comes early in the run.
auto merit(const Regression& regression) {
  const LoggedOutcome& now = regression.now;
  const bool passed_before = regression.before && !regression.before->failed();
  return std::tuple(now.harm >= Harm::visible, now.check != Check::scene, passed_before,
                    regression.before.has_value(), now.harm, now.check == Check::answer,
                    std::min<double>(now.pixels, telling_pixels), UINT64_MAX - now.index);
}

// Restates an outcome as an old baseline would have recorded it. Such a baseline names the first
// property that a case breaks, and not the one that does the harm. It does not say which answers
// drew nothing. It does not list what the search for harm found, which is where saved failures come
// from.
LoggedOutcome in_terms_of(const ClipperBaseline& before, LoggedOutcome outcome) {
  if (!before.old || !outcome.failed()) return outcome;
  if (outcome.check == Check::saved) outcome.harm = Harm::invisible;
  outcome.is_blank = false;
  if (is_listed(outcome.first_broken, outcome.harm, before.known))
    outcome.property = outcome.first_broken;
  return outcome;
}

bool is_unlisted_failure(const LoggedOutcome& outcome, const ClipperBaseline& before) {
  const bool could_be_listed =
      !before.old || before.old->lists_harmless_faults || outcome.harm >= Harm::visible;
  return outcome.failed() && could_be_listed &&
         !is_listed(outcome.property, outcome.harm, before.known);
}

void add_to_group(std::vector<Regression>& groups, Regression one) {
  const auto group = std::ranges::find(groups, one.property, &Regression::property);
  if (group == groups.end()) return groups.push_back(std::move(one));
  group->cases.merge(one.cases);
  group->harm = std::max(group->harm, one.harm);
  group->pixels = std::max(group->pixels, one.pixels);
  if (merit(one) > merit(*group))
    std::tie(group->now, group->before, group->limit) = std::tie(one.now, one.before, one.limit);
}

}  // namespace

bool is_worse(const LoggedOutcome& now, const LoggedOutcome& before, const KnownHarms& known) {
  if (now.kind == OutcomeKind::skipped) {
    const bool gave_no_answer = before.failed() && before.property->incident;
    return before.kind != OutcomeKind::skipped && !gave_no_answer;
  }
  if (!now.failed()) return false;
  const bool is_known = now.harm < Harm::fatal && is_listed(now.property, now.harm, known);
  if (is_known && could_not_have_shown(now, before)) return false;
  if (before.failed() && now.harm <= before.harm)
    return now.harm == Harm::visible && before.harm == now.harm && has_grown(now, before);
  // A change of compiler can change rounding, so a harmless failure may move to other cases.
  return now.harm >= Harm::visible || !known.contains(now.property);
}

const Finding* example_for(const Regression& regression, const ClipperReport& clipper) {
  const bool has_case = regression.now.index != LoggedOutcome::nowhere;
  for (const Finding& finding : has_case ? clipper.regressions : clipper.broken) {
    if (finding.property == regression.property &&
        (!has_case || finding.index == regression.now.index))
      return &finding;
  }
  const bool is_about_all_scenes = !has_case && regression.property->by_counts;
  return is_about_all_scenes && clipper.reach_failure ? &*clipper.reach_failure : nullptr;
}

Comparison::Comparison(const ClipperReport& now, const ClipperBaseline& before, bool is_same_run)
    : now_(now), before_(before), is_same_run_(is_same_run) {
  if (!is_same_run_) return;
  for (const LoggedOutcome& outcome : before.log.outcomes) {
    LoggedOutcome& worst = outcomes_[{outcome.index, outcome.check}];
    worst = worst_of(outcome, worst);
    if (outcome.failed() && before.known.contains(outcome.property))
      note_harm(broken_before_, outcome.property, outcome.harm);
  }
  if (before.old) broken_before_ = before.known;
  // Match the cases of a corpus by their digests, since the file may have been reordered. Copies of
  // one case are paired in order, and any further copy is paired with the last.
  std::unordered_map<std::uint64_t, std::vector<std::uint64_t>> places;
  for (const auto& [index, digest] : before.log.digests) places[digest].push_back(index);
  for (auto& [digest, indices] : places) std::ranges::reverse(indices);
  for (const auto& [index, digest] : now.totals.log.digests) {
    const auto found = places.find(digest);
    if (found == places.end()) continue;
    std::vector<std::uint64_t>& left = found->second;
    const bool stayed = std::ranges::binary_search(left, index, std::greater());
    moved_[index] = stayed ? index : left.back();
    if (left.size() > 1 && !stayed) left.pop_back();
  }
  if (before.log.has_lenient_harm) most_have_grown_ = have_most_grown();
}

bool Comparison::have_most_grown() const {
  std::size_t compared = 0;
  std::size_t grown = 0;
  for (const LoggedOutcome& now : now_.totals.log.outcomes) {
    const std::optional<std::uint64_t> index =
        now.harm == Harm::visible ? index_before(now) : std::nullopt;
    if (!index || outcome_before(*index, now.check).harm != Harm::visible) continue;
    ++compared;
    grown += has_grown(now, outcome_before(*index, now.check)) ? 1 : 0;
  }
  return 2 * grown > compared;
}

// An earlier release excused more. It may have given this very answer less harm or a smaller error,
// or left it undecided. That must not fail a clipper after an upgrade, if the baseline accepts such
// harm. But the new rules change only a few sizes, so if most have grown, the clipper is really
// worse.
bool Comparison::may_be_rated_anew(const LoggedOutcome& now, const LoggedOutcome& then) const {
  if (!before_.log.has_lenient_harm || !now.failed() ||
      !is_listed(now.property, now.harm, before_.known))
    return false;
  if (!then.failed()) return then.kind == OutcomeKind::undecided;
  // The record of a follow-up stands for several, which may each break another property.
  if (now.check == Check::answer && then.first_broken != now.first_broken) return false;
  return then.harm < Harm::visible ||
         (then.harm == now.harm && !most_have_grown_ && then.is_blank == now.is_blank);
}

// The index that a case had in the baseline. An extra case has none.
std::optional<std::uint64_t> Comparison::index_before(const LoggedOutcome& now) const {
  if (!is_same_run_ || now.check == Check::saved) return std::nullopt;
  if (before_.old) {
    const bool recorded = now.index < before_.old->recorded && now.check != Check::scene;
    return recorded ? std::optional(now.index) : std::nullopt;
  }
  if (now_.plan.source != CaseSource::corpus)
    return now.index < before_.cases ? std::optional(now.index) : std::nullopt;
  const auto found = moved_.find(now.index);
  // A case that has moved in the file gets another follow-up, which has no record.
  if (found == moved_.end() || (now.check == Check::follow_up && found->second != now.index))
    return std::nullopt;
  return found->second;
}

LoggedOutcome Comparison::outcome_before(std::uint64_t index, Check check) const {
  const auto found = outcomes_.find({index, check});
  return found != outcomes_.end() ? found->second : LoggedOutcome{index, check};
}

// Whether the baseline's run made this check. Only a right answer is followed up, and only a
// picture without visible harm is counted as a scene. So after a fix, a check may be made for the
// first time, and what it finds is no regression.
bool Comparison::was_checked(std::uint64_t index, Check check) const {
  const LoggedOutcome answer = outcome_before(index, Check::answer);
  if (check == Check::scene)
    return answer.kind != OutcomeKind::skipped && answer.harm < Harm::visible;
  const OutcomeKind itself = outcome_before(index, check).kind;
  return check == Check::answer || itself == OutcomeKind::failed ||
         (answer.kind == OutcomeKind::passed && itself == OutcomeKind::passed);
}

std::optional<Regression> Comparison::regression_of(LoggedOutcome now) const {
  if (now.check == Check::scene) {
    if (!now_.reach_failure) return std::nullopt;
    now.harm = now_.reach_failure->harm;
  }
  const LoggedOutcome compared = in_terms_of(before_, now);
  std::optional<LoggedOutcome> before;
  if (const std::optional<std::uint64_t> index = index_before(now)) {
    before = outcome_before(*index, now.check);
    if (now.check == Check::scene) before->harm = now.harm;
    if (!was_checked(*index, now.check) || !is_worse(compared, *before, broken_before_) ||
        may_be_rated_anew(compared, *before))
      return std::nullopt;
  } else {
    if (!is_unlisted_failure(compared, before_)) return std::nullopt;
  }
  // Whatever the level, a clipper must not pass by skipping the cases that it gets wrong.
  if (now.kind == OutcomeKind::skipped) now.harm = Harm::visible;
  return Regression{property_to_name(now, before), now, before, {now.index}, now.harm, now.pixels};
}

std::vector<Regression> Comparison::limits_passed() const {
  std::vector<Regression> passed;
  if (!before_.old || !is_same_run_) return passed;
  const OldLimits& limits = *before_.old;
  const auto note = [&](const Finding& finding, const std::string& what, double now, double most) {
    if (now <= most) return;
    passed.push_back(
        {.property = finding.property,
         .now = {LoggedOutcome::nowhere, Check::answer, OutcomeKind::failed, finding.harm},
         .harm = finding.harm,
         .limit =
             what + " is " + with_commas(now) + ", and the baseline allows " + with_commas(most)});
  };
  const bool knows_each_case = before_.cases <= limits.recorded && !now_.totals.log.coarse;
  Counts failures;
  std::map<std::string, const Finding*> most_harmful;
  for (const Finding& finding : now_.broken) {
    if (const auto most = limits.most_units.find(finding.property); most != limits.most_units.end())
      note(finding, "the worst error in ulps", finding.units, most->second);
    if (knows_each_case || is_about_two_answers(*finding.property)) continue;
    for (const auto& [family, times] : finding.sources) {
      if (family == "saved") continue;
      const std::string group = limits.most_failures.contains("all") ? "all" : family;
      count(failures, group, times);
      const Finding*& worst = most_harmful[group];
      if (worst == nullptr || finding.harm > worst->harm) worst = &finding;
    }
  }
  for (const auto& [family, times] : failures)
    note(*most_harmful[family], "the number of failures among " + family + " cases",
         static_cast<double>(times), static_cast<double>(count_of(limits.most_failures, family)));
  if (now_.reach_failure && limits.most_scenes_off)
    note(*now_.reach_failure, "the number of scenes that are off",
         static_cast<double>(now_.totals.scenes_off()),
         static_cast<double>(*limits.most_scenes_off));
  return passed;
}

// Any clipper draws some large scenes wrong, and which ones they are changes with its rounding.
bool Comparison::is_only_rounding(const Regression& reach) const {
  if (!reach.limit.empty() || !is_listed(&scene_reach, reach.harm, before_.known)) return false;
  std::map<std::uint64_t, double> pixels;
  for (const LoggedOutcome& outcome : now_.totals.log.outcomes) {
    if (outcome.check == Check::scene && reach.cases.contains(outcome.index))
      pixels.emplace(outcome.index, outcome.pixels);
  }
  return !fail_reach_alone(pixels, now_.totals.scenes, now_.profile, now_.plan.seed);
}

std::vector<Regression> Comparison::regressions() const {
  std::vector<Regression> groups;
  for (const LoggedOutcome& outcome : now_.totals.log.outcomes) {
    if (std::optional<Regression> one = regression_of(outcome))
      add_to_group(groups, std::move(*one));
  }
  for (Regression& one : limits_passed()) add_to_group(groups, std::move(one));
  // Leave out the reach if another regression spoils the picture as badly, since that explains it.
  const auto reach = std::ranges::find(groups, &scene_reach, &Regression::property);
  const auto explains_reach = [&](const Regression& other) {
    return other.property->aspect != Aspect::none && other.harm >= reach->harm;
  };
  if (reach != groups.end() &&
      (std::ranges::any_of(groups, explains_reach) || is_only_rounding(*reach)))
    groups.erase(reach);
  std::ranges::sort(groups, [](const Regression& a, const Regression& b) {
    return merit(a) != merit(b) ? merit(a) > merit(b) : InReportOrder()(a.property, b.property);
  });
  return groups;
}

std::uint64_t Comparison::missing() const {
  if (before_.log.digests.empty())
    return before_.cases - std::min(before_.cases, now_.totals.own_cases());
  std::unordered_set<std::uint64_t> run;
  for (const CaseDigest& each : now_.totals.log.digests) run.insert(each.digest);
  return static_cast<std::uint64_t>(std::ranges::count_if(
      before_.log.digests, [&](const CaseDigest& each) { return !run.contains(each.digest); }));
}

std::uint64_t Comparison::fixed() const {
  std::unordered_set<std::uint64_t> fixed;
  for (const LoggedOutcome& before : old_failures()) {
    if (before.harm >= Harm::visible) fixed.insert(before.index);
  }
  for (const LoggedOutcome& now : now_.totals.log.outcomes) {
    if (now.check == Check::answer &&
        (now.harm >= Harm::visible || now.kind == OutcomeKind::skipped))
      fixed.erase(now.index);
  }
  return fixed.size();
}

std::vector<LoggedOutcome> Comparison::own_unrecorded() const {
  std::vector<LoggedOutcome> failures;
  for (const LoggedOutcome& now : now_.totals.log.outcomes) {
    const bool is_own = now.check == Check::saved || now_.plan.source == CaseSource::corpus;
    if (is_own && now.failed() && !index_before(now)) failures.push_back(now);
  }
  return failures;
}

std::vector<LoggedOutcome> Comparison::old_failures() const {
  std::vector<LoggedOutcome> failures;
  const auto add = [&](std::uint64_t now, std::uint64_t before) {
    if (const LoggedOutcome outcome = outcome_before(before, Check::answer); outcome.failed())
      failures.emplace_back(outcome).index = now;
  };
  for (const auto& [now, before] : moved_) add(now, before);
  for (const auto& [key, outcome] : outcomes_) {
    if (before_.log.digests.empty() && key.second == Check::answer) add(key.first, key.first);
  }
  std::ranges::sort(failures, {}, &LoggedOutcome::index);
  return failures;
}

}  // namespace clipcheck::detail
