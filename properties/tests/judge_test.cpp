// The judge, on single answers whose outcome can be worked out by hand.
#include "judge/judge.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/properties/detail/property_test.hpp"
#include "generate/families.hpp"
#include "judge/expectation.hpp"
#include "model/admission.hpp"
#include "run/examine.hpp"

#include "oracle_clipper.hpp"

namespace clipcheck::detail {
namespace {

std::vector<Vertex> vertices_of(const Points& points) {
  std::vector<Vertex> vertices;
  for (const Vec4& p : points) vertices.push_back({p});
  return vertices;
}

Case make(const Points& points, Scalar scalar = Scalar::f32) {
  return {primitive_of(points.size()), scalar, {}, vertices_of(points)};
}

std::string_view judged(const Case& input, const Points& answer, const Profile& profile = {}) {
  const Outcome result = judge(input, {vertices_of(answer)}, profile);
  if (result.broken != nullptr) return result.broken->name;
  return result.doubt ? "inconclusive" : "pass";
}

TEST(Judge, TheRoundedExactAnswerAlwaysPasses) {
  Oracle oracle;
  const Tally tally = examine(oracle, generate_block(oracle.profile(), 1, 0, 5000));
  EXPECT_EQ(tally.failed, 0);
  EXPECT_LT(tally.inconclusive, 50);
}

TEST(Expectation, SaysWhatTheJudgeWillDemand) {
  const Expectation cut = expectation(make({{0, 0, 0, 1}, {2, 0, 0, 1}}));
  EXPECT_EQ(cut.outcome, Obligation::must_keep);
  EXPECT_EQ(cut.tolerance, 0x1p-18);
  EXPECT_EQ(cut.core, (std::vector<Vec4>{{0, 0, 0, 1}, {1 - 0x1p-17, 0, 0, 1}}));
  EXPECT_EQ(expectation(make({{2, 0, 0, 1}, {0, 2, 0, 1}})).outcome, Obligation::either);
  EXPECT_EQ(expectation(make({{1 + 0x1p-23, 0, 0, 1}})).outcome, Obligation::either);
  EXPECT_EQ(expectation(make({{3, 0, 0, 1}, {0, 3, 0, 1}})).outcome, Obligation::must_reject);
}

// The largest coordinate is 2, so the tolerance delta is 64 u. Both x and w may move by delta, so x
// may be 2 delta past the plane x = w.
TEST(Judge, TheBoundIsSettledExactly) {
  for (const Scalar scalar : {Scalar::f32, Scalar::f64}) {
    const double u = unit_roundoff(scalar);
    const Case line = make({{0, 0, 0, 1}, {2, 0, 0, 1}}, scalar);
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1 + 128 * u, 0, 0, 1}}), "pass");
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1 + 130 * u, 0, 0, 1}}), "containment");
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1 - 192 * u, 0, 0, 1}}), "pass");
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1 - 193 * u, 0, 0, 1}}), "nothing-lost");
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1, 64 * u, 0, 1}}), "pass");
    EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {1, std::nextafter(64 * u, 1), 0, 1}}), "nothing-extra");
  }
}

TEST(Judge, TheErrorIsTheLeastToleranceThatPasses) {
  const Case line = make({{0, 0, 0, 1}, {2, 0, 0, 1}});
  const Answer too_long{vertices_of({{0, 0, 0, 1}, {1.5, 0, 0, 1}})};
  const auto error = error_size(line, too_long, {}, property("containment"));
  ASSERT_TRUE(error);
  EXPECT_NEAR(error->distance, 0.25, 1e-4);
}

TEST(Judge, AnAnswerMayStartAnywhereRepeatVerticesOrBeSplit) {
  const Case input = make({{0, 0, 0, 1}, {2, 0, 0, 1}, {0, 1, 0, 1}});
  const Vec4 a{0, 0, 0, 1};
  const Vec4 b{1, 0, 0, 1};
  const Vec4 c{1, 0.5, 0, 1};
  const Vec4 d{0, 1, 0, 1};
  const Vec4 middle{0.5, 0.25, 0, 1};
  const Profile pieces{.output = Output::triangles};
  EXPECT_EQ(judged(input, {c, d, d, a, {0.5, 0, 0, 1}, b, c}), "pass");
  EXPECT_EQ(judged(input, {a, b, c, a, middle, d, middle, c, d}, pieces), "pass");
  // The right area, with an overlap and a hole.
  EXPECT_EQ(judged(input, {a, b, c, a, b, d}, pieces), "convexity");
  EXPECT_EQ(judged(input, {a, b, c, a, middle, d}, pieces), "nothing-lost");
}

// It goes out and back along two edges, so it has no area and yet is no segment.
TEST(Judge, ARingOfTwoSpursIsNotConvex) {
  Case spurs = make({{-2, 0, -2, 1}, {-1, 0, 0, 1}, {-2, 0, -2, 1}, {1, 0, 0, 1}});
  Profile profile = everything();
  EXPECT_EQ(admit(spurs, profile), Admission::not_taken);
  // Admission may have changed the case, so it is made again.
  profile = {.concave = true};
  spurs = make({{-2, 0, -2, 1}, {-1, 0, 0, 1}, {-2, 0, -2, 1}, {1, 0, 0, 1}});
  EXPECT_EQ(judged(spurs,
                   {{-1, 0, 0, 1},
                    {-1, 0, -1, 1},
                    {-0.5, 0, -1, 1},
                    {1, 0, 0, 1},
                    {-0.5, 0, -1, 1},
                    {-1, 0, -1, 1}},
                   profile),
            "pass");
}

TEST(Judge, ARingThatDoublesBackAlongALongSideIsNotConvex) {
  Case ring = make({{1, 0, 0, 1}, {0, 0, 0, 1}, {0x1p26, 1, 0, 1}, {-32, 0, 0, 1}}, Scalar::f64);
  EXPECT_EQ(admit(ring, everything()), Admission::not_taken);
}

TEST(Judge, Direct3DsApexMayBeKeptBelowLevelStrict) {
  Case apex = make({{0, 0, 0, 0}});
  apex.volume = {.convention = Convention::d3d, .depth_clamp = true};
  EXPECT_EQ(judged(apex, {{0, 0, 0, 0}}), "pass");
  EXPECT_EQ(judged(apex, {{0, 0, 0, 0}}, {.demands = {Level::strict}}), "exactly-inside");
}

TEST(Judge, UnderDepthClampAStrictDepthIsJudgedAtItsOwnSize) {
  const Profile strict{.demands = {Level::strict}};
  Case line = make({{0, -2, 128, 1}, {0, 32, 0, 1}});
  line.volume.depth_clamp = true;
  // The line is in view from t = 1/34 to t = 3/34. Floats near those depths are 128 u apart.
  const double enters = 2112.0F / 17, leaves = 1984.0F / 17;
  EXPECT_EQ(judged(line, {{0, -1, enters, 1}, {0, 1, leaves, 1}}, strict), "pass");
  EXPECT_EQ(judged(line, {{0, -1, enters + 0x1p-13, 1}, {0, 1, leaves, 1}}, strict),
            "after-divide");
}

TEST(Judge, Direct3DMayKeepAnInfiniteXYOrZ) {
  const Profile strict{.demands = {Level::strict}};
  const Points kept{{0, 0, 0, 1}, {1, 0, 0, 1}};
  Case line = make({{0, 0, 0, 1}, {HUGE_VAL, 0, 0, 1}});
  EXPECT_EQ(judged(line, kept, strict), "rejects-non-finite");
  line.volume.convention = Convention::d3d;
  EXPECT_EQ(judged(line, kept, strict), "pass");
  EXPECT_EQ(judged(line, {}, strict), "pass");
  EXPECT_EQ(judged(line, {{0, 0, 0, 1}, {NAN, 0, 0, 1}}, strict), "rejects-non-finite");
  line.vertices[1].position[3] = HUGE_VAL;
  EXPECT_EQ(judged(line, kept, strict), "rejects-non-finite");
}

TEST(Judge, ASkyBoxMustSurvive) {
  EXPECT_EQ(judged(make({{-3, -1, 1, 1}, {3, -1, 1, 1}, {0, 3, 1, 1}}), {}), "nothing-lost");
  EXPECT_EQ(judged(make({{-1, -1, 1, 1}, {1, -1, 1, 1}, {0, 3, -1, -1}}), {}), "nothing-lost");
}

TEST(Judge, WhatTheToleranceHidesIsInconclusive) {
  const Case huge = make({{-1e8, -1e8, 0, 1}, {1e8, -1e8, 0, 1}, {0, 1e8, 0, 1}});
  EXPECT_EQ(judged(huge, {}), "inconclusive");
  EXPECT_EQ(judged(huge, {{-1, -1, 0, 1}, {1, -1, 0, 1}, {1, 1, 0, 1}, {-1, 1, 0, 1}}), "pass");
}

TEST(Judge, DroppingWhatOnlyTouchesTheVolumePasses) {
  EXPECT_EQ(judged(make({{2, 0, 0, 1}, {0, 2, 0, 1}}), {}), "pass");
  EXPECT_EQ(judged(make({{1, 0, 0, 1}, {1, 1, 0, 1}, {2, 0, 0, 1}}), {}), "pass");
}

// The screen is 960 pixels for each unit of x, and a depth step is 1/512.
TEST(Judge, ThePictureIsMeasuredInPixels) {
  Case huge = make({{-1e8, -1e8, 0, 1}, {1e8, -1e8, 0, 1}, {0, 1e8, 0, 1}});
  const auto picture = [&](const Points& ring) {
    Answer answer{vertices_of(ring)};
    for (Vertex& v : answer.vertices)
      v.attributes.assign(huge.vertices[0].attributes.size(), v.position[0] / v.position[3]);
    return judge(huge, answer, {}).picture.value();
  };
  EXPECT_NEAR(picture({{-1, -1, 0, 1}, {0.75, -1, 0, 1}, {0.75, 1, 0, 1}, {-1, 1, 0, 1}}).coverage,
              240, 1e-6);
  EXPECT_NEAR(picture({{-1, -1, 0, 1}, {1, -1, 0, 1}, {1, 1, 0.25, 1}, {-1, 1, 0, 1}}).depth, 128,
              1e-6);
  EXPECT_GT(picture({{-1, 1, 0, 1}, {1, 1, 0, 1}, {1, -1, 0, 1}, {-1, -1, 0, 1}}).coverage, 500);
  // Doubling a vertex moves nothing but the attribute x, which is then 1/3 in the middle.
  const Points scaled{{-1, -1, 0, 1}, {2, -2, 0, 2}, {1, 1, 0, 1}, {-1, 1, 0, 1}};
  EXPECT_EQ(picture(scaled).pixels(), 0);
  for (Vertex& v : huge.vertices) v.attributes = {v.position[0]};
  EXPECT_NEAR(picture(scaled).attributes, (1.0 / 3) / (1.0 / 960 + 1.0 / 1024), 1e-3);
}

// A comb whose 4,999 teeth rise through the top of the window.
TEST(Judge, OneToothOfAVeryLongRingIsNotOverlooked) {
  Case comb{Primitive::polygon, Scalar::f64, {Convention::window, {0, 0, 1e4, 10}}};
  for (int x = 9998; x >= 0; --x)
    comb.vertices.push_back(Vec4{1.0 * x, x % 2 == 0 ? 2.0 : 18.0, 0, 1});
  comb.vertices.push_back(Vec4{0, 1, 0, 1});
  const Profile profile{.concave = true};
  Answer answer = Oracle().clip_one(comb);
  EXPECT_EQ(first_broken(comb, answer, profile), nullptr);
  const auto tip = std::ranges::find(answer.vertices, Vec4{7001.5, 10, 0, 1}, &Vertex::position);
  ASSERT_NE(tip, answer.vertices.end());
  tip->position[0] -= 0.001;
  EXPECT_EQ(first_broken(comb, answer, profile), &nothing_lost);
  tip->position[0] += 0.002;
  EXPECT_EQ(first_broken(comb, answer, profile), &nothing_extra);
}

TEST(Judge, AStarIsNotItsHull) {
  const Points star{{0, 0, 0, 1}, {6, 4, 0, 1}, {0, 4, 0, 1}, {6, 0, 0, 1}, {3, 8, 0, 1}};
  const Case input{
      Primitive::polygon, Scalar::f64, {Convention::window, {0, 0, 8, 8}}, vertices_of(star)};
  const Profile profile{.concave = true};
  EXPECT_EQ(judged(input, star, profile), "pass");
  EXPECT_EQ(judged(input, {star[0], star[3], star[1], star[4], star[2]}, profile), "nothing-extra");
}

TEST(Judge, ZeroAreaMayBeDroppedOnlyIfDeclared) {
  const Case flat = make({{0, 0, 0, 1}, {0.5, 0, 0, 1}, {0.5, 0, 0, 1}});
  EXPECT_EQ(judged(flat, {}), "nothing-lost");
  EXPECT_EQ(judged(flat, {}, {.drops_degenerate = true}), "pass");
  EXPECT_EQ(
      judged(make({{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}}), {}, {.drops_degenerate = true}),
      "nothing-lost");
}

TEST(Judge, AfterTheDivideOnlyTheApexExcusesNaN) {
  const Profile divided{.after_divide = true};
  const Points answer{{std::nan(""), 0, 0, 0}, {0, 0, 0, 1}};
  EXPECT_EQ(judged(make({{0, 0, 0, 0}, {0, 0, 0, 1}}), answer, divided), "inconclusive");
  EXPECT_EQ(judged(make({{0, 0, 0, 0}, {0, 0, 0, 1}}), answer), "finite-output");
  EXPECT_EQ(judged(make({{2, 0, 0, 0}, {0, 0, 0, 1}}), answer, divided), "finite-output");
}

// The planted fault is right about a case, and wrong about its follow-up alone.
TEST(FollowUps, EachCatchesAFaultThatOnlyItMeets) {
  Case input = make({{0.375, 0.5, 0.125, 1}, {3, 0, 0, 1}, {0, -0.5, 0, 2}});
  input.volume.planes = {{4, 0, 0, -1}};
  ASSERT_EQ(admit(input, everything()), Admission::admitted);
  for (const char* name : {"w-scaling", "vertex-scaling", "plane-transform", "symmetry",
                           "vertex-rotation", "idempotence", "no-cracks", "plane-complement"}) {
    Oracle oracle;
    oracle.rejected = property(name).follow_up({input, oracle.clip_one(input)}, 0);
    const Tally tally = examine(oracle, {0, {input}, {"one"}});
    ASSERT_EQ(tally.failures.size(), 1) << name;
    EXPECT_EQ(tally.failures.begin()->first->name, name);
  }
}

TEST(Examiner, AsksForExactlyTheCasesThatItSentAhead) {
  struct Listener : Oracle {
    void foresee(const Case& input) override { foreseen.push_back(input); }
    void withdraw() noexcept override { foreseen.clear(); }
    std::vector<Answer> clip(std::span<const Case> cases) override {
      if (fails) throw std::runtime_error("planted");
      EXPECT_TRUE(std::ranges::equal(cases, std::exchange(foreseen, {})));
      return Oracle::clip(cases);
    }
    std::vector<Case> foreseen;
    bool fails = false;
  } clipper;
  Examiner examiner(clipper);
  EXPECT_EQ(examiner.examine_generated(clipper.profile(), 1, 90, 40).cases, 40);
  clipper.fails = true;
  EXPECT_THROW(examiner.examine_generated(clipper.profile(), 1, 130, 40), std::runtime_error);
  EXPECT_TRUE(clipper.foreseen.empty());
}

// The shift is half of the tolerance, so each answer passes and only the count of scenes fails.
TEST(Reach, IsAlsoCheckedByTheGoogleTestBridge) {
  const auto shifted_by = [](double ulps) {
    return [ulps](const Case& input) {
      std::vector<Vertex> out = Oracle().clip_one(input).vertices;
      for (Vertex& v : out)
        v.position[0] += std::ranges::count(input.vertices, v) == 0 ? ulps * unit_of(input) : 0;
      return out;
    };
  };
  EXPECT_EQ(PropertyTests({}, shifted_by(0)).run("reach").failure, "");
  const PropertyTests shifted({}, shifted_by(16));
  EXPECT_EQ(shifted.run("nothing-extra").failure, "");
  EXPECT_NE(shifted.run("reach").failure.find("have an outline over"), std::string::npos);
}

TEST(CrossCheck, CatchesAPeerThatDisagrees) {
  Oracle oracle;
  oracle.has_wrong_peer = true;
  const Tally tally = examine(oracle, {0, {make({{0, 0, 0, 1}, {2, 0, 0, 1}})}, {"one"}});
  EXPECT_TRUE(tally.failures.contains(&property("cross-check")));
}

}  // namespace
}  // namespace clipcheck::detail
