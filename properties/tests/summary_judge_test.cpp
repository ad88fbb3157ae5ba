// The judge of summaries, against values that are derived in the comments.
#include <gmock/gmock.h>

#include <numbers>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/summary.hpp"
#include "clipcheck/properties/fuzz.hpp"
#include "clipcheck/properties/gtest.hpp"
#include "generate/families.hpp"
#include "geometry/matrix.hpp"
#include "judge/harm.hpp"
#include "judge/summary/summary_expectation.hpp"
#include "model/admission.hpp"
#include "model/given.hpp"
#include "model/random.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail::summary_test {

using Corner = std::array<double, 3>;

// The camera looks down -z, sees |x|, |y| <= -z, and has its near plane at 1 and its far one at 9.
constexpr Matrix camera{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1.25, -2.25}, {0, 0, -1, 0}}};

Profile culler(Output output) {
  return {.primitives = {Primitive::aligned_box, Primitive::oriented_box, Primitive::sphere},
          .output = output,
          .matrix = true};
}

Case admitted(Case input) {
  input.scalar = Scalar::f32;
  input.matrix = camera;
  follow_given(input);
  EXPECT_EQ(admit(input, culler(Output::visible)), Admission::admitted);
  return input;
}

Case box(const Corner& low, const Corner& high) {
  return admitted({.primitive = Primitive::aligned_box, .box = BasicBox<double>{low, high}});
}

Case sphere(const Corner& centre, double radius) {
  return admitted({.primitive = Primitive::sphere, .sphere = BasicSphere<double>{centre, radius}});
}

// The property that is broken, or "".
std::string_view fault(const Case& input, const Profile& profile, std::vector<Vertex> answer) {
  const Property* broken = judge(input, {std::move(answer)}, profile).broken;
  return broken != nullptr ? broken->name : "";
}

Symptom symptom(const Case& input, const Profile& profile, std::vector<Vertex> vertices) {
  const Answer answer{std::move(vertices)};
  return symptom_of({input, answer}, profile, *judge(input, answer, profile).broken);
}

// Its near face is at distance 2, so it is seen from x = -1/2 to 1/2 and from y = -1/4 to 1/4. At
// distance d the depth is 1.25 - 2.25 / d, so that runs from 1/8 to 11/16.
Case ahead() { return box({-1, -0.5, -4}, {1, 0.5, -2}); }

// The right plane has it all outside only from z = -9.5 on, and that is past the far plane.
Case past_the_far_edge() { return box({9.5, -1, -12}, {12, 1, -8}); }

TEST(Visible, WhatIsInViewMustBeKeptAndWhatOnePlaneRejectsMustBeCulled) {
  const Profile profile = culler(Output::visible);
  EXPECT_EQ(fault(ahead(), profile, visible_answer(true)), "");
  EXPECT_EQ(fault(ahead(), profile, visible_answer(false)), "visible-kept");
  const Case right = box({5, 0, -4}, {6, 1, -2});
  EXPECT_EQ(fault(right, profile, visible_answer(false)), "");
  EXPECT_EQ(fault(right, profile, visible_answer(true)), "outside-culled");
  EXPECT_EQ(symptom(right, profile, visible_answer(true)).harm, Harm::invisible);
  Profile lazy = profile;
  lazy.unclipped = {"right"};
  EXPECT_EQ(fault(right, lazy, visible_answer(true)), "");
}

TEST(Visible, EitherAnswerIsRightForWhatTouchesOrWhatNoOnePlaneRejects) {
  for (const Case& input :
       {past_the_far_edge(), sphere({0, 0, -10}, 1), box({4, 0, -4}, {5, 1, -2})}) {
    for (const bool kept : {false, true})
      EXPECT_EQ(fault(input, culler(Output::visible), visible_answer(kept)), "");
  }
}

// The plane's terms are x and w, of size 5 each, and k is 48. So rounding explains 480 u = 2.9e-5.
TEST(Visible, RoundingExcusesTheLossOfASliverAndNoMore) {
  const Profile profile = culler(Output::visible);
  EXPECT_EQ(fault(box({4 - 2e-5, 0, -4}, {5, 1, -2}), profile, {}), "");
  EXPECT_EQ(fault(box({4 - 4e-5, 0, -4}, {5, 1, -2}), profile, {}), "visible-kept");
}

TEST(Visible, AtLevelStrictNotEvenASliverMayBeLost) {
  Profile profile = culler(Output::visible);
  profile.demands.level = Level::strict;
  EXPECT_EQ(fault(box({4 - 0x1p-22, 0, -4}, {5, 1, -2}), profile, {}), "visible-kept");
  EXPECT_EQ(fault(box({4 + 0x1p-21, 0, -4}, {5, 1, -2}), profile, visible_answer(true)), "");
}

// The far plane of a matrix with far / near = 1000 is good to 8 u x 1000 x 1000, which is 0.48.
TEST(Visible, ACamerasFarPlaneIsAsLooseAsItsMatrixWouldBe) {
  const Profile profile{.conventions = {Convention::view},
                        .primitives = {Primitive::sphere},
                        .output = Output::visible};
  const auto fault_of_culling = [&](double distance) {
    Case input{.primitive = Primitive::sphere,
               .scalar = Scalar::f32,
               .volume = {.convention = Convention::view, .lens = {1, 1, 1, 1000}},
               .sphere = BasicSphere<double>{{0, 0, -distance}, 0}};
    follow_given(input);
    return fault(input, profile, {});
  };
  EXPECT_EQ(fault_of_culling(999.6), "");
  EXPECT_EQ(fault_of_culling(999.4), "visible-kept");
}

// It is 1/2 of the screen's half height of 540 pixels.
TEST(Visible, TheHarmIsTheWidthOfWhatIsLost) {
  const Symptom lost = symptom(ahead(), culler(Output::visible), {});
  EXPECT_EQ(lost.harm, Harm::visible);
  EXPECT_NEAR(lost.pixels, 270, 0.1);
}

TEST(Bounds, MayBeTooLargeButNotTooSmallOnAnySide) {
  const Profile profile = culler(Output::bounds);
  const Vec4 exact{-0.5, -0.25, 0.5, 0.25};
  EXPECT_EQ(fault(ahead(), profile, {Vertex(exact)}), "");
  EXPECT_EQ(fault(ahead(), profile, bounds_answer(-HUGE_VAL, -1, 7, HUGE_VAL)), "");
  for (std::size_t side = 0; side < 4; ++side) {
    Vec4 small = exact;
    small[side] += side < 2 ? 0.125 : -0.125;
    EXPECT_EQ(fault(ahead(), profile, {Vertex(small)}), "bounds-contain");
    EXPECT_NEAR(symptom(ahead(), profile, {Vertex(small)}).pixels, side % 2 == 0 ? 120 : 67.5, 0.1);
  }
  EXPECT_EQ(fault(ahead(), profile, bounds_answer(0.5, 0.25, -0.5, -0.25)), "visible-kept");
  EXPECT_EQ(fault(ahead(), profile, bounds_answer(0, 0, 0, 0)), "visible-kept");
  EXPECT_EQ(fault(ahead(), profile, bounds_answer(NAN, -1, 1, 1)), "finite-output");
}

// The tangent from the eye to a sphere of radius 3 at distance 5 has the slope 3/4.
TEST(Bounds, ASphereReachesItsTangentsAndNotOnlyItsDisc) {
  const Profile profile = culler(Output::bounds);
  EXPECT_EQ(fault(sphere({0, 0, -5}, 3), profile, bounds_answer(-0.75, -0.75, 0.75, 0.75)), "");
  EXPECT_EQ(fault(sphere({0, 0, -5}, 3), profile, bounds_answer(-0.75, -0.75, 0.749, 0.75)),
            "bounds-contain");
}

TEST(Bounds, ThatAreOffTheScreenCountAsCulling) {
  const Case right = box({5, 0, -4}, {6, 1, -2});
  EXPECT_EQ(fault(right, culler(Output::bounds), bounds_answer(1.25, 0, 3, 0.5)), "");
  EXPECT_EQ(fault(right, culler(Output::bounds), bounds_answer(-1, -1, 1, 1)), "outside-culled");
}

TEST(Bounds, OfNoWidthCullATriangleButNotAPoint) {
  const Profile profile{.primitives = {Primitive::point, Primitive::triangle},
                        .output = Output::bounds};
  const Vertex behind({0, 0, 0, -1});
  const Case point{Primitive::point, Scalar::f32, {}, {behind}};
  const Case triangle{Primitive::triangle, Scalar::f32, {}, {behind, behind, behind}};
  EXPECT_EQ(fault(point, profile, bounds_answer(0, 0, 0, 0)), "outside-culled");
  EXPECT_EQ(fault(triangle, profile, bounds_answer(0, 0, 0, 0)), "");
}

TEST(Bounds, ThatAreEmptyMayDropWhatTheProfileRejects) {
  Profile profile{.output = Output::bounds};
  profile.rejects_by = {"near"};
  const Case triangle{Primitive::triangle,
                      Scalar::f32,
                      {},
                      {Vertex({0, 0, 0, 1}), Vertex({0.5, 0, 0, 1}), Vertex({0, 0.5, -2, 1})}};
  EXPECT_EQ(fault(triangle, profile, bounds_answer(1, 1, -1, -1)), "");
  EXPECT_EQ(fault(triangle, profile, bounds_answer(0, 0, 0.25, 1)), "bounds-contain");
}

TEST(DepthRange, MustReachBothEnds) {
  const Profile profile = culler(Output::depth_range);
  EXPECT_EQ(fault(ahead(), profile, depth_range_answer(0.125, 0.6875)), "");
  EXPECT_EQ(fault(ahead(), profile, depth_range_answer(0.126, 1)), "depth-range-contains");
  EXPECT_EQ(fault(ahead(), profile, depth_range_answer(-1, 0.687)), "depth-range-contains");
  EXPECT_EQ(fault(ahead(), profile, {}), "visible-kept");
}

// Under reversed Z with no far plane, the depth at the distance 2^20 is 2^-20, to all its bits.
TEST(DepthRange, ReversedZKeepsItsPrecisionFarAway) {
  Case far = box({-1, -1, -0x1p21}, {1, 1, -0x1p20});
  far.volume.convention = Convention::vulkan;
  far.matrix.value()[2] = {0, 0, 0, 1};
  follow_given(far);
  EXPECT_EQ(fault(far, culler(Output::depth_range), depth_range_answer(0, 0x1p-20)), "");
  EXPECT_EQ(fault(far, culler(Output::depth_range), depth_range_answer(0, 0x0.fp-20)),
            "depth-range-contains");
}

// The box covers 1 by 1/2, and the sphere a disc of radius 3/4.
TEST(Area, MayBeNeitherTooSmallNorTooLarge) {
  const Profile profile = culler(Output::area);
  for (const auto& [input, area] : {std::pair{ahead(), 0.5},
                                    {sphere({0, 0, -5}, 3), std::numbers::pi * 0.5625},
                                    {past_the_far_edge(), 0.0}}) {
    EXPECT_EQ(fault(input, profile, area_answer(area)), "");
    EXPECT_EQ(fault(input, profile, area_answer(area + 0.01)), "area");
    EXPECT_EQ(fault(input, profile, area_answer(area - 0.01)), "area");
  }
}

TEST(Area, OfWhatReachesTheEyePassesOnlyIfItIsRight) {
  Case round_the_eye = box({-1, -1, -6}, {1, 1, 4});
  round_the_eye.volume.depth_clamp = true;
  const Outcome outcome = judge(round_the_eye, {area_answer(1000)}, culler(Output::area));
  EXPECT_TRUE(outcome.broken != nullptr || outcome.doubt);
  const Outcome right = judge(round_the_eye, {area_answer(4)}, culler(Output::area));
  EXPECT_TRUE(right.broken == nullptr && !right.doubt);
}

// The two meet only at the origin. About the centre of either, each product of the sum is near 1.
TEST(Area, MayBeSummedAboutAPointOfTheWindow) {
  const Profile profile{.conventions = {Convention::window}, .output = Output::area};
  const Case corner{Primitive::triangle,
                    Scalar::f32,
                    {Convention::window, {0, 0, 2, 2}},
                    {Vertex({0, 0, 0, 1}), Vertex({-1, 0, 0, 1}), Vertex({0, -1, 0, 1})}};
  EXPECT_EQ(fault(corner, profile, area_answer(0x1p-24)), "");
  EXPECT_EQ(fault(corner, profile, area_answer(1e-4)), "area");
}

TEST(Waste, IsCountedBesideTheSixPlaneTest) {
  const Profile profile = culler(Output::visible);
  const WasteSum culled = judge(past_the_far_edge(), {}, profile).waste.kept;
  EXPECT_EQ(culled.own_share(), 0);
  EXPECT_EQ(culled.usual_share(), 1);
  EXPECT_EQ(judge(past_the_far_edge(), {visible_answer(true)}, profile).waste.kept.own_share(), 1);
  EXPECT_FALSE(judge(box({4 + 1e-6, 0, -4}, {5, 1, -2}), {}, profile).waste.is_measured());
  // An eighth of the screen is needed.
  const Answer everything{bounds_answer(-1, -1, 1, 1)};
  const WasteSum excess = judge(ahead(), everything, culler(Output::bounds)).waste.excess;
  EXPECT_NEAR(excess.own_share(), 0.875, 1e-3);
  EXPECT_EQ(excess.usual_share(), 0);
}

std::vector<Case> generated(const Profile& profile, std::uint64_t count) {
  const Schedule schedule(profile);
  std::vector<Case> cases;
  for (std::uint64_t i = 0; i < count; ++i)
    cases.push_back(generate(schedule.at(i), profile, 1, i));
  return cases;
}

// A program that has only a corpus must raise no alarm that the judge would not.
TEST(Core, WhatFallsShortOfItFailsTheJudge) {
  int tried = 0;
  for (const Case& input : generated(culler(Output::bounds), 400)) {
    const std::optional<Vec4> core = summary_expectation(input).core_bounds;
    for (std::size_t side = 0; core && side < 4; ++side) {
      Vec4 answer{-1, -1, 1, 1};
      answer[side] = (*core)[side] + (side < 2 ? 1e-12 : -1e-12);
      if (std::abs(answer[side]) >= 1) continue;
      ++tried;
      EXPECT_NE(fault(input, culler(Output::bounds), {Vertex(answer)}), "");
    }
  }
  EXPECT_GT(tried, 300);
}

TEST(SolidFamilies, HaveEveryKindOfCameraUnlessItIsExcluded) {
  for (std::size_t trait = 0; trait < camera_trait_table.size(); ++trait) {
    Profile profile = culler(Output::visible);
    const auto has_it = [&](const Case& input) { return camera_traits_of(input).bits[trait]; };
    EXPECT_GT(std::ranges::count_if(generated(profile, 200), has_it), 4) << trait;
    profile.excludes = {std::string(camera_trait_table[trait].name)};
    EXPECT_EQ(std::ranges::count_if(generated(profile, 200), has_it), 0) << trait;
  }
}

// It is exact, and rounds to the nearest, which the tolerance allows.
std::vector<Vertex> exact_bounds_of(const Case& input) {
  const std::optional<Vec4> bounds = exact_summary(to_exact(input)).rounded_bounds;
  return bounds ? std::vector{Vertex(*bounds)} : std::vector<Vertex>{};
}

TEST(CullerInGoogleTest, FailsTheTestOfItsFaultAndNoOther) {
  const Profile boxes{
      .primitives = {Primitive::aligned_box}, .output = Output::visible, .matrix = true};
  const PropertyTests tests(
      boxes, [](const Case&) { return visible_answer(true); }, nullptr);
  EXPECT_THAT(tests.run("outside-culled").failure,
              testing::AllOf(testing::HasSubstr(R"("box": {"min")"),
                             testing::HasSubstr(R"(got       "visible": true)")));
  EXPECT_EQ(tests.run("visible-kept").failure, "");
}

TEST(CullerInLibFuzzer, AnyBytesGiveASolidThatTheExactAnswerPassesOn) {
  const Profile profile = culler(Output::bounds);
  Random random(1, 0);
  for (int i = 0; i < 100; ++i) {
    std::array<std::uint8_t, 24> bytes{};
    std::ranges::generate(bytes, [&] { return static_cast<std::uint8_t>(random.below(256)); });
    const Case input = case_from_bytes(bytes, profile);
    EXPECT_TRUE(is_solid(input.primitive));
    EXPECT_EQ(fault(input, profile, exact_bounds_of(input)), "");
  }
}

}  // namespace clipcheck::detail::summary_test
