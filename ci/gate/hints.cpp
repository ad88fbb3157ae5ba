#include "gate/hints.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "clippers/spec.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "generate/block.hpp"
#include "model/precision.hpp"
#include "model/rules.hpp"
#include "run/examine.hpp"
#include "run/probe/probe.hpp"

namespace clipcheck::detail {
namespace {

// The same clipper under another profile.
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

bool is_fixed(ClipperUnderTest& clipper, const Failure& failure, const Profile& profile) {
  const std::optional<Case> input = restated(failure.first.input, profile);
  if (!input || failure.property->needs_both || failure.first.answer.incident) return false;
  Redeclared redeclared(clipper, profile);
  return judge(*input, clipper.clip_one(*input), profile).broken == nullptr &&
         !reproduce(redeclared, failure, *input);
}

std::vector<std::string> lines_for(const Profile& declared, const Profile& offered,
                                   const std::string& overrides, bool remains) {
  std::vector<std::string> lines;
  const Convention convention = offered.conventions.front();
  if (convention != declared.conventions.front()) {
    lines.push_back(fmt::format(
        "wrong convention: the profile says {}, but it clips as {} does ({})",
        name(declared.conventions.front()), name(convention), inequalities(convention)));
  }
  const Json keys = changed_keys(declared, offered);
  Json whole = profile_json(offered);
  whole.update(keys);      // null takes a key away
  whole.erase("assumed");  // the clipper says this afresh in each run
  // The line replaces the user's --profile, so it must keep the keys that say how to call a shader.
  const Json given = overrides.empty() ? Json::object() : parse_overrides(overrides);
  for (const char* key : shader_keys)
    if (given.contains(key)) whole[key] = given[key];
  lines.push_back(fmt::format("if this is intended, declare it in the profile: {}", dump(keys)));
  lines.push_back(fmt::format("the whole profile: --profile {}", shell_quoted(dump(whole))));
  if (remains) lines.emplace_back("a fault remains: those keys explain only some of the failures");
  return lines;
}

bool has_a_double(const std::vector<Vertex>& vertices) {
  const auto needs_a_double = [](double x) {
    return std::abs(x) <= FLT_MAX && nearest(Scalar::f32, x) != x;
  };
  return std::ranges::any_of(vertices, [&](const Vertex& vertex) {
    return std::ranges::any_of(vertex.position, needs_a_double);
  });
}

// Whether a clipper that is declared in doubles gives only floats, even for doubles.
bool answers_in_floats(ClipperUnderTest& clipper) {
  // Arithmetic in doubles almost never gives floats alone, so a few such answers settle it. More
  // cases are tried, because some have round numbers and some leave nothing visible.
  constexpr std::size_t tried = 200;
  constexpr std::size_t needed = 20;
  const Profile& profile = clipper.profile();
  if (profile.scalars != std::vector{Scalar::f64} || answers_of(profile) != Answers::vertices)
    return false;
  const std::vector<Case> cases = generate_block(profile, 1, 0, tried).cases;
  const std::vector<Answer> answers = clipper.clip(cases);
  std::size_t rounded = 0;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (has_a_double(answers[i].vertices)) return false;
    rounded += !answers[i].vertices.empty() && has_a_double(cases[i].vertices) ? 1 : 0;
  }
  return rounded >= needed;
}

// The profile with a list of triangles for one ring or the reverse, if that explains every fault.
std::optional<Profile> with_other_output(ClipperUnderTest& clipper,
                                         const std::vector<Fault>& faults) {
  Profile other = clipper.profile();
  if (answers_of(other) != Answers::vertices) return std::nullopt;
  other.output = other.output == Output::polygon ? Output::triangles : Output::polygon;
  const auto is_explained = [&](const Fault& fault) {
    return is_fixed(clipper, fault.smallest, other) && is_fixed(clipper, fault.worst, other);
  };
  return std::ranges::all_of(faults, is_explained) ? std::optional(other) : std::nullopt;
}

}  // namespace

std::vector<std::string> hints(ClipperUnderTest& clipper, const std::vector<Fault>& faults,
                               const std::string& overrides, Seconds time) try {
  const Profile& declared = clipper.profile();
  if (faults.empty() || !gates(faults.front().worst.symptom.harm, declared.demands.level))
    return {};
  if (answers_in_floats(clipper))
    return {
        R"(every number that it returns is a 32-bit float; if it computes in those, declare it in the profile: {"scalar": "f32"})"};
  if (const std::optional<Profile> other = with_other_output(clipper, faults))
    return lines_for(declared, *other, overrides, false);
  const ProbedProfile fit = probe(clipper, declared, Leeway::harmless, Deadline(time));
  // The run searched for harmful cases, so it may have found harm that the probe's own cases miss.
  // If the fitted tolerances would hide that, only the keys that describe the design are offered.
  const bool hides = std::ranges::any_of(faults, [&](const Fault& fault) {
    return fault.worst.symptom.harm >= Harm::visible &&
           is_fixed(clipper, fault.worst, fit.profile) &&
           !is_fixed(clipper, fault.worst, fit.design);
  });
  const Profile& offered = hides ? fit.design : fit.profile;
  if (changed_keys(declared, offered).empty()) return {};
  bool explains = false;
  bool remains = hides || fit.failures > 0;
  for (const Fault& fault : faults) {
    const bool smallest = is_fixed(clipper, fault.smallest, offered);
    const bool worst = is_fixed(clipper, fault.worst, offered);
    // For a visible fault, the keys explain nothing if they accept only a harmless case of it.
    const bool harmless = fault.worst.symptom.harm < Harm::visible;
    explains |= worst || (smallest && (harmless || fault.smallest.symptom.harm >= Harm::visible)) ||
                (harmless && !hides && fit.failures == 0);
    remains |= !smallest || !worst;
  }
  return explains ? lines_for(declared, offered, overrides, remains) : std::vector<std::string>{};
} catch (const std::runtime_error&) {
  return {};  // hints are optional, and the failures stand without them
}

}  // namespace clipcheck::detail
