// Checks the judge's floating-point filters against rationals, on answers near the tolerance.
#include <gtest/gtest.h>

#include "clipcheck/properties/generators.hpp"
#include "judge/estimate.hpp"
#include "judge/judge.hpp"
#include "judge/trial.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"
#include "oracle_clipper.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {
namespace {

// Only points, segments and triangles have a fast path in floating point.
Profile simplices_in_any_volume() {
  Profile profile = everything();
  profile.primitives.pop_back();
  profile.demands.edition = 1;  // in edition 1, the tolerance is the same for every plane
  profile.conventions.insert(profile.conventions.end(),
                             {Convention::d3d, Convention::window, Convention::frustum});
  profile.planes = max_user_planes;
  profile.half_open = profile.depth_clamp = Use::sometimes;
  return profile;
}

// Moves a number by up to twice the tolerance, or drops, repeats or swaps vertices.
void spoil(Answer& answer, const Case& input, Random& random) {
  std::vector<Vertex>& out = answer.vertices;
  if (out.empty()) return;
  const std::size_t i = random.below(out.size());
  const double step = random.real(-64, 64) * unit_roundoff(input.scalar);
  const std::size_t way = random.below(6);
  if (way == 0) out[i].position[random.below(4)] += step * largest_coordinate(input);
  if (way == 1) out[i].attributes[0] += step;
  if (way == 2) out.erase(out.begin() + static_cast<std::ptrdiff_t>(i));
  if (way == 3) out.push_back(Vertex(out[i]));
  if (way == 4) std::swap(out[0], out[i]);
  for (Vertex& vertex : out) fit_output(vertex, input);
}

// The families put vertices within ulps of planes, and edges along them, where a cut errs most.
TEST(Filters, AnEstimateIsWithinItsErrorInExactArithmetic) {
  const Profile profile = simplices_in_any_volume();
  std::size_t cut = 0;
  for (const Case& input : generate_block(profile, 3, 0, 2000).cases) {
    Estimate near;
    if (!estimate(input, near)) continue;
    Answer answer;
    for (const FastExactResult::Corner& corner : near.corners)
      answer.vertices.emplace_back(corner.position);
    const Trial trial(input, answer, profile);
    for (const Property* property :
         {&containment, &nothing_extra, &nothing_lost, &winding, &convexity})
      ASSERT_TRUE(property->check(trial, Arithmetic::exact, near.error)) << rc::toString(input);
    cut += near.cut && !near.corners.empty() ? 1 : 0;
  }
  EXPECT_GT(cut, 800);
}

TEST(Filters, FloatingPointIsRightOutsideItsMargin) {
  const Profile profile = simplices_in_any_volume();
  Oracle oracle;
  Random random(4, 0);
  std::size_t failed = 0;
  for (const Case& input : generate_block(profile, 4, 0, 1500).cases) {
    Answer answer = oracle.clip_one(input);
    spoil(answer, input, random);
    const Trial trial(input, answer, profile);
    const Arithmetic filter = trial.filter();
    // The check for lost parts is valid only for an answer that has these two properties.
    if (!winding.check(trial, filter, 15) || !convexity.check(trial, filter, 15)) continue;
    for (const Property* property : {&nothing_extra, &nothing_lost, &matching_attributes}) {
      const bool holds = property->check(trial, Arithmetic::exact, 16);
      ASSERT_EQ(property->check(trial, filter, holds ? 17 : 15), holds);
      failed += holds ? 0 : 1;
    }
  }
  EXPECT_GT(failed, 300);
}

}  // namespace
}  // namespace clipcheck::detail
