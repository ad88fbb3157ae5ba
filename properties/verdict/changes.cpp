#include "verdict/changes.hpp"

namespace clipcheck::detail {
namespace {

std::string outcome_words(const LoggedOutcome& outcome, bool is_past, Measure measure) {
  const auto tense = [&](const char* past, const char* now) {
    return std::string(is_past ? past : now);
  };
  if (outcome.kind == LoggedOutcome::Kind::passed) return "passed";
  if (outcome.kind == LoggedOutcome::Kind::undecided) return "was inconclusive";
  if (outcome.kind == LoggedOutcome::Kind::skipped) return tense("was skipped", "is skipped");
  if (outcome.harm == Harm::fatal) return tense("failed fatally", "fails fatally");
  if (outcome.harm < Harm::visible) return tense("failed harmlessly", "fails harmlessly");
  if (outcome.is_blank) return tense("drew nothing", "draws nothing");
  const double pixels = std::ceil(outcome.pixels);
  if (!(pixels > 1 && std::isfinite(pixels))) return tense("failed visibly", "fails visibly");
  if (measure == Measure::count)
    return tense("had ", "has ") + with_commas(pixels) + " wrong pixels";
  const std::string all = pixel_words(pixels, measure);
  if (outcome.shape == outcome.pixels) return tense("was ", "is ") + all;
  if (outcome.shape == 0) return tense("had", "has") + " the right shape with attributes " + all;
  return tense("was ", "is ") + with_commas(std::ceil(outcome.shape)) +
         " pixels off with attributes " + all;
}

std::string change_words(const Regression& regression, const std::string& origin, Measure measure) {
  if (!regression.limit.empty()) return regression.limit;
  const LoggedOutcome& now = regression.now;
  std::string name = "case " + std::to_string(now.index);
  if (!origin.empty()) name += " (" + origin + ')';
  if (now.check == Check::follow_up) name = "a follow-up of " + name;
  if (now.check == Check::saved) name = "saved " + name;
  if (now.index == LoggedOutcome::nowhere) name = "a case";
  if (!regression.before)
    return name + ' ' + outcome_words(now, false, measure) +
           ". The baseline has no record of that case, and lists no such harm for this property";
  return name + ' ' + outcome_words(*regression.before, true, measure) +
         " in the baseline, and now " + outcome_words(now, false, measure);
}

// The search for harm makes up its own cases, so whether it meets a fault is partly luck. What it
// finds is therefore news only if it does more harm than anything in the baseline. An old baseline
// did not list what its search found, so under one it is never news.
bool is_news_of_search(const Finding& finding, const ClipperBaseline& before) {
  const auto is_as_bad = [&](const auto& listed) { return listed.second >= finding.harm; };
  return !before.old && !finding.property->by_counts && finding.harm >= Harm::visible &&
         std::ranges::none_of(before.known, is_as_bad);
}

Finding finding_for(const Regression& regression, const ClipperReport& clipper,
                    const KnownHarms& known) {
  const Finding* example = example_for(regression, clipper);
  Finding finding =
      example != nullptr ? *example : Finding{{.index = regression.now.index}, regression.property};
  const bool is_own_case = finding.index == regression.now.index;
  for (const CorpusFailure& failed : clipper.totals.failed_cases) {
    if (finding.origin.empty() && failed.index == finding.index) finding.origin = "id " + failed.id;
  }
  finding.change =
      change_words(regression, is_own_case ? finding.origin : "", measure_of(clipper.profile));
  finding.harm = regression.harm;
  if (regression.limit.empty()) {
    finding.times = regression.cases.size();
    finding.most_pixels = regression.pixels;
  }
  // The diagnosis looked at old and new failures together. Its cause describes this regression only
  // if its fault is one that the baseline does not list.
  const auto diagnosed = std::ranges::find_if(clipper.findings, [&](const Finding& other) {
    return other.property == finding.property && other.harm >= finding.harm;
  });
  if (diagnosed == clipper.findings.end()) return finding;
  if (clipper.totals.log.overflowed) finding.times = diagnosed->times;
  if (finding.most_pixels <= 1) finding.most_pixels = diagnosed->most_pixels;
  if (!is_listed(diagnosed->property, diagnosed->harm, known)) {
    finding.condition = diagnosed->condition;
    finding.mistake = diagnosed->mistake;
  }
  return finding;
}

}  // namespace

void add_changes(ClipperVerdict& verdict, const ClipperReport& clipper,
                 const ClipperBaseline& before, const std::vector<Regression>& regressions,
                 const Policy& policy) {
  std::vector<Finding> findings;
  const auto lead_with = [&](Finding finding) {
    finding.standing = before.known.contains(finding.property) ? Standing::worse : Standing::fresh;
    verdict.changes.push_back({finding.property, finding.standing, finding.change});
    findings.push_back(std::move(finding));
  };
  std::set<std::uint64_t>& worse = verdict.worse_cases;
  for (const Regression& regression : regressions) {
    lead_with(finding_for(regression, clipper, before.known));
    if (gates(regression.harm, policy.level))
      worse.insert(regression.cases.begin(), regression.cases.end());
  }
  worse.erase(LoggedOutcome::nowhere);
  if (clipper.totals.log.overflowed) worse.clear();
  std::vector<Finding> others;
  for (Finding& finding : verdict.findings) {
    const auto shown = std::ranges::find(regressions, finding.property, &Regression::property);
    const bool is_shown = shown != regressions.end();
    const bool is_shown_in_full = is_shown && shown->harm >= finding.harm;
    if (!is_shown_in_full && is_news_of_search(finding, before)) {
      finding.change = "it does more harm than any fault that the baseline lists";
      lead_with(finding);
      continue;
    }
    finding.standing = is_shown ? Standing::repeated : Standing::known;
    others.push_back(std::move(finding));
  }
  std::stable_partition(findings.begin(), findings.end(),
                        [](const Finding& each) { return each.harm >= Harm::visible; });
  std::ranges::move(others, std::back_inserter(findings));
  verdict.findings = std::move(findings);
  for (const auto& [property, harm] : harms_in(clipper)) {
    if (std::ranges::count(verdict.changes, property, &PropertyChange::property) == 0)
      verdict.changes.push_back(
          {property,
           is_listed(property, harm, before.known) ? Standing::known : Standing::uncovered,
           std::string(name_of(harm))});
  }
}

void add_fixes(ClipperVerdict& verdict, const ClipperReport& clipper, const ClipperBaseline& before,
               const Comparison& comparison) {
  verdict.fixed = before.old ? 0 : comparison.fixed();
  const auto has_changed = [&](const Property* property) {
    return std::ranges::count(verdict.changes, property, &PropertyChange::property) > 0;
  };
  // A new fault, or a skip, may only be hiding the old one.
  if (std::ranges::any_of(verdict.findings, &Finding::is_news)) return;
  for (const auto& [property, harm] : before.known) {
    if (comparison.was_broken(property) && !has_changed(property) &&
        !is_allowed(*property, clipper.profile) &&
        std::ranges::count(clipper.broken, property, &Finding::property) == 0)
      verdict.changes.push_back({property, Standing::fixed,
                                 "write the baseline again, so that the fault cannot come back"});
  }
}

}  // namespace clipcheck::detail
