// The judge's quick ways, held against its slow ones, on answers at the tolerance.
#include <gtest/gtest.h>
#include <utility>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/examine.hpp"
#include "clipcheck/properties/detail/judge.hpp"
#include "clipcheck/properties/detail/random.hpp"
#include "clipcheck/properties/generators.hpp"
#include "judge/checks.hpp"
#include "judge/estimate.hpp"
#include "judge/trial.hpp"
#include "oracle_subject.hpp"

namespace clipcheck::detail {
namespace {

// Only these have a quick way.
Profile simplices_in_any_volume() {
  Profile profile = everything();
  profile.primitives.pop_back();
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

void make_fan(Answer& answer, std::size_t hub) {
  const std::vector<Vertex> ring = std::exchange(answer.vertices, {});
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const std::array<std::size_t, 3> triangle{0, i - 1, i};
    for (std::size_t k = 0; k < 3; ++k) answer.vertices.push_back(ring[triangle.at((k + hub) % 3)]);
  }
}

void expect_the_full_verdicts(const Profile& profile, std::size_t cases) {
  Oracle oracle;
  Random random(1, 0);
  std::size_t failed = 0;
  for (const Case& input : generate_block(profile, 2, 0, cases).cases) {
    Answer answer = oracle.clip_one(input);
    const bool fan = profile.output == Output::triangles;
    const bool early = fan && random.one_in(2);
    if (early) spoil(answer, input, random);
    if (fan) make_fan(answer, random.below(3));
    if (!early) spoil(answer, input, random);
    const Verdict quick = judge(input, answer, profile, {6, 0});
    const Verdict full = judge_in_full(input, answer, profile, {6, 0});
    ASSERT_EQ(std::tuple(quick.broken, quick.conclusive, quick.units, quick.outline.corners),
              std::tuple(full.broken, full.conclusive, full.units, full.outline.corners));
    ASSERT_EQ(judge(input, answer, profile).broken, full.broken);
    failed += full.broken != nullptr ? 1 : 0;
  }
  EXPECT_GT(failed, cases / 10);
}

TEST(Filters, TheShortCutsChangeNoVerdictInClipSpace) {
  expect_the_full_verdicts(everything(), 20000);
}

TEST(Filters, TheShortCutsChangeNoVerdictInOtherVolumes) {
  expect_the_full_verdicts(simplices_in_any_volume(), 6000);
}

TEST(Filters, TheShortCutsChangeNoVerdictOnFans) {
  Profile profile = everything();
  profile.primitives = {Primitive::triangle};
  profile.output = Output::triangles;
  expect_the_full_verdicts(profile, 5000);
}

// The families put vertices within ulps of walls, and edges along them, where a cut errs most.
TEST(Filters, AnEstimateIsWithinItsErrorInExactArithmetic) {
  const Profile profile = simplices_in_any_volume();
  std::size_t cut = 0;
  for (const Case& input : generate_block(profile, 3, 0, 2000).cases) {
    Estimate near;
    if (!estimate(input, near)) continue;
    Answer answer;
    for (const Sketch::Corner& corner : near.corners) answer.vertices.emplace_back(corner.position);
    const Trial trial(input, answer, profile);
    for (const Check check :
         {is_contained, has_nothing_extra, has_nothing_lost, keeps_direction, is_convex})
      ASSERT_TRUE(check(trial, Arithmetic::exact, near.error)) << rc::toString(input);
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
    const Arithmetic filter =
        input.scalar == Scalar::f32 ? Arithmetic::plain : Arithmetic::extended;
    // The check for lost parts relies on these.
    if (!keeps_direction(trial, filter, 15) || !is_convex(trial, filter, 15)) continue;
    for (const Check check : {has_nothing_extra, has_nothing_lost, has_matching_attributes}) {
      const bool holds = check(trial, Arithmetic::exact, 16);
      ASSERT_EQ(check(trial, filter, holds ? 17 : 15), holds);
      failed += holds ? 0 : 1;
    }
  }
  EXPECT_GT(failed, 300);
}

}  // namespace
}  // namespace clipcheck::detail
