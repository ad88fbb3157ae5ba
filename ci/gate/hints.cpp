#include "gate/hints.hpp"

#include <algorithm>

#include "clippers/spec.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "run/examine.hpp"
#include "run/probe/probe.hpp"

namespace clipcheck::detail {
namespace {

// The same clipper, held to another profile.
class Redeclared : public ClipperUnderTest {
 public:
  Redeclared(ClipperUnderTest& clipper, Profile profile)
      : clipper_(clipper), profile_(std::move(profile)) {}
  [[nodiscard]] const Profile& profile() const override { return profile_; }
  std::vector<Answer> clip(std::span<const Case> cases) override { return clipper_.clip(cases); }

 private:
  ClipperUnderTest& clipper_;
  Profile profile_;
};

bool is_fixed(ClipperUnderTest& clipper, const Failure& finding, const Profile& profile) {
  const std::optional<Case> input = restated(finding.first.input, profile);
  if (!input || finding.property->needs_both || finding.first.answer.incident) return false;
  Redeclared redeclared(clipper, profile);
  return judge(*input, clipper.clip_one(*input), profile).broken == nullptr &&
         !reproduce(redeclared, finding, *input);
}

std::vector<std::string> lines_for(const Profile& declared, const Profile& offered, bool remains) {
  std::vector<std::string> lines;
  const Convention convention = offered.conventions.front();
  if (convention != declared.conventions.front()) {
    lines.push_back(fmt::format(
        "wrong convention: the profile says {}, but it clips as {} does ({})",
        name(declared.conventions.front()), name(convention), inequalities(convention)));
  }
  const Json keys = changed_keys(declared, offered);
  Json whole = profile_json(offered);
  whole.update(keys);  // null takes a key away
  lines.push_back(fmt::format("if this is intended, declare it in the profile: {}", dump(keys)));
  lines.push_back(fmt::format("the whole profile: --profile {}", shell_quoted(dump(whole))));
  if (remains) lines.emplace_back("a fault remains: those keys explain only some of the failures");
  return lines;
}

}  // namespace

std::vector<std::string> hints(ClipperUnderTest& clipper, const std::vector<Fault>& failures,
                               Seconds time) try {
  const Profile& declared = clipper.profile();
  if (failures.empty() || !gates(failures.front().worst.symptom.harm, declared.demands.level))
    return {};
  const ProbedProfile fit = probe(clipper, declared, Leeway::harmless, Deadline(time));
  // The run has searched for harm, and may have found what the probe's cases do not show.
  const bool hides = std::ranges::any_of(failures, [&](const Fault& fault) {
    return fault.worst.symptom.harm >= Harm::visible &&
           is_fixed(clipper, fault.worst, fit.profile) &&
           !is_fixed(clipper, fault.worst, fit.design);
  });
  const Profile& offered = hides ? fit.design : fit.profile;
  if (changed_keys(declared, offered).empty()) return {};
  bool explains = false;
  bool remains = hides || fit.failures > 0;
  for (const Fault& fault : failures) {
    const bool smallest = is_fixed(clipper, fault.smallest, offered);
    const bool worst = is_fixed(clipper, fault.worst, offered);
    // To mend a mild case of a visible fault explains nothing.
    const bool harmless = fault.worst.symptom.harm < Harm::visible;
    explains |= worst || (smallest && (harmless || fault.smallest.symptom.harm >= Harm::visible)) ||
                (harmless && !hides && fit.failures == 0);
    remains |= !smallest || !worst;
  }
  return explains ? lines_for(declared, offered, remains) : std::vector<std::string>{};
} catch (const std::runtime_error&) {
  return {};  // Hints are a courtesy. The failures stand without them.
}

}  // namespace clipcheck::detail
