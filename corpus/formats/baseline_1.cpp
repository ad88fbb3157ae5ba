// Reads baselines of format 1, which say less about each case than the gate would like to know.
//
// The first release listed how many cases of each family broke each property, and the worst error
// in ulps. The second added which of the first 32,768 cases did, and each property's worst harm.
// A case that is named is given that harm, and an infinite error so that it can never count as
// having doubled. The cases that were not recorded cannot be compared one by one, so the counts and
// the worst errors become limits on the run.
#include <limits>

#include "formats/baseline_json.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {
namespace {

// Case i is bit i % 4 of hexadecimal digit i / 4.
std::vector<std::uint64_t> cases_in_set(const Json& entry, const char* key) {
  constexpr std::string_view digits = "0123456789abcdef";
  const std::string text = entry.value(key, "");
  if (4 * text.size() > cases_in_old_sets || text.find_first_not_of(digits) != std::string::npos)
    throw InputError("\"{}\" is not a set of cases", key);
  std::vector<std::uint64_t> cases;
  for (std::uint64_t i = 0; i < 4 * text.size(); ++i) {
    if ((digits.find(text[i / 4]) >> i % 4 & 1) != 0) cases.push_back(i);
  }
  return cases;
}

// The judge checks attributes only once the shape is right, so a failure of the attributes has no
// error of shape.
LoggedOutcome failure_in(const Json& entry, Harm unless_given, float size) {
  const Property* first = parse_property(entry.at("property"));
  return {.index = LoggedOutcome::nowhere,
          .check = is_about_two_answers(*first) ? Check::follow_up : Check::answer,
          .kind = LoggedOutcome::Kind::failed,
          .harm = entry.contains("harm") ? parse_harm(entry["harm"]) : unless_given,
          .pixels = size,
          .property = entry.contains("cause") ? parse_property(entry["cause"]) : first,
          .first_broken = first,
          .shape = first->aspect == Aspect::values ? 0 : size};
}

// Whether this is a kind of run that later releases judge more closely than the first did. On the
// planted clippers they find further harmless faults, up to half as many failures again, and errors
// up to four times as large.
bool is_judged_anew(const Demands& demands, const Profile& profile) {
  return demands.level == Level::strict || demands.pixel_limit || profile.concave ||
         profile.output == Output::image || profile.bridges == Use::always;
}

void add_limits(ClipperBaseline& entry, const Json& clipper, const RunPlan& plan) {
  const bool names_cases = clipper.contains("untested");
  const bool judged_anew = !names_cases && is_judged_anew(plan.demands, entry.profile);
  OldLimits& limits = entry.old.emplace(OldLimits{.recorded = names_cases ? cases_in_old_sets : 0,
                                                  .lists_harmless_faults = !judged_anew});
  Counts failures;
  for (const Json& known : clipper.at("known")) {
    const Property* property = parse_property(known.at("property"));
    const Counts sources = parse_counts(known.at("sources"));
    const double units = number_of(known.at("worst_units"));
    // An error after the divide has no bound where w is near 0, so its worst is a matter of luck.
    if (units > 0 && !(judged_anew && property->after_divide))
      limits.most_units[property] = (judged_anew ? 4 : 2) * units;
    if (property->by_counts) limits.most_scenes_off = count_of(sources, "scenes");
    if (property->by_counts || is_about_two_answers(*property)) continue;
    for (const auto& [family, times] : sources) count(failures, family, times);
  }
  for (const auto& [family, cases] : parse_counts(clipper.at("cases"))) {
    if (family == "saved") continue;
    entry.cases += cases;
    const std::uint64_t failed = count_of(failures, family);
    // About one in a hundred of the first release's cases differs by an ulp from today's.
    const std::uint64_t slack = names_cases ? 0 : 1 + failed / (judged_anew ? 2 : 100);
    count(limits.most_failures, judged_anew ? "all" : family, failed + slack);
  }
}

ClipperBaseline entry_in(const Json& clipper, const RunPlan& plan) {
  ClipperBaseline entry{parse_profile(clipper.at("profile"))};
  add_limits(entry, clipper, plan);
  // The untested cases were inconclusive, skipped or rejected, and the format does not say which.
  for (const std::uint64_t index : cases_in_set(clipper, "untested"))
    entry.log.outcomes.push_back({index, Check::answer, LoggedOutcome::Kind::skipped});
  for (const Json& known : clipper.at("known")) {
    const LoggedOutcome failure =
        failure_in(known, Harm::fatal, std::numeric_limits<float>::infinity());
    for (const Property* property : {failure.property, failure.first_broken})
      note_harm(entry.known, property, failure.harm);
    for (const std::uint64_t index : cases_in_set(known, "failing"))
      entry.log.outcomes.emplace_back(failure).index = index;
  }
  return entry;
}

}  // namespace

Baseline parse_baseline_1(const Json& object) {
  Json run = object.at("run");
  run["edition"] = object.value("edition", Json(1U));
  Baseline baseline{parse_plan(run)};
  RunPlan& plan = baseline.plan;
  for (const Json& clipper : object.at("subjects").get_ref<const Json::array_t&>()) {
    const ClipperBaseline& entry = baseline.clippers.emplace_back(entry_in(clipper, plan));
    if (clipper["cases"].contains("search")) plan.source = CaseSource::search;
    if (plan.source == CaseSource::generated || plan.source == CaseSource::exhaustive)
      plan.cases = std::max(plan.cases.value_or(0), entry.cases);
  }
  return baseline;
}

CaseLog log_of_old_entries(const Json& entries) {
  CaseLog log{.coarse = true, .has_lenient_harm = true};
  for (const Json& entry : entries) {
    const LoggedOutcome failure = failure_in(entry, Harm::visible, 1);
    if (failure.property->by_counts) continue;
    log.outcomes.push_back(failure);
    for (const std::uint64_t index : cases_in_set(entry, "failing"))
      log.outcomes.emplace_back(failure).index = index;
  }
  // A scene that is drawn wrong counts only if the whole run fails the property `reach`, so such a
  // failure is listed as known.
  log.outcomes.push_back({LoggedOutcome::nowhere, Check::scene, LoggedOutcome::Kind::failed,
                          Harm::invisible, 0, &scene_reach, &scene_reach});
  return log;
}

}  // namespace clipcheck::detail
