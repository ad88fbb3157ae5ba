#include "judge/expectation.hpp"

#include "geometry/float_environment.hpp"
#include "judge/projective.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

// Whether no answer but an empty one can pass. An output vertex may be delta from the input and
// also delta outside a plane, so the margin is twice delta.
bool must_be_rejected(const Trial& trial) {
  const Wide margin = 2 * trial.contract.delta();
  const auto shuts_out = [&](const ContractPlane& plane) {
    return std::ranges::all_of(trial.input.vertices, [&](const Vertex& v) {
      return plane.distance<Wide>(v) < -margin * plane.error_scale;
    });
  };
  if (is_culled(trial.input) || std::ranges::any_of(trial.contract.may_keep, shuts_out))
    return true;
  return !trial.contract.by_area && trial.outline().corners == 0 &&
         std::ranges::all_of(trial.contract.source, [&](const Patch& patch) {
           return part_inside(trial.contract.may_keep, patch, -margin).empty();
         });
}

Expectation for_one_cone(const Case& input, const Profile& profile) {
  const Answer nothing;
  const Trial trial(input, nothing, profile);
  Expectation expected{static_cast<double>(trial.contract.delta())};
  if (must_be_rejected(trial)) return expected;
  expected.outcome =
      first_broken(trial, profile) != nullptr ? Obligation::must_keep : Obligation::either;
  if (expected.outcome == Obligation::either || trial.contract.by_area) return expected;
  for (const Patch& patch : trial.contract.source) {
    for (const Point2<Wide>& corner :
         part_inside(trial.contract.must_keep, patch, trial.contract.delta()).corners) {
      Vec4 point{};
      std::ranges::transform(patch.at(corner), point.begin(),
                             [](Wide x) { return static_cast<double>(x); });
      if (std::ranges::find(expected.core, point) == expected.core.end())
        expected.core.push_back(point);
    }
  }
  return expected;
}

}  // namespace

Expectation expectation(const Case& input) {
  if (!is_finite(input)) return {};
  const DefaultFloatEnvironment environment;
  const Profile profile = profile_of_corpus_outcomes();
  if (!input.volume.projective) return for_one_cone(input, profile);
  const auto [front, back] = ways_to_split(input, {}, Rules(profile)).front();
  const Expectation a = for_one_cone(front.input, profile);
  const Expectation b = for_one_cone(back.input, profile);
  const bool kept = a.outcome == Obligation::must_keep || b.outcome == Obligation::must_keep;
  return {a.tolerance, kept                     ? Obligation::must_keep
                       : a.outcome == b.outcome ? a.outcome
                                                : Obligation::either};
}

}  // namespace clipcheck::detail
