#include "clipcheck/properties/detail/judge.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/examine.hpp"
#include "clipcheck/properties/detail/expectation.hpp"
#include "clipcheck/properties/detail/families.hpp"
#include "clipcheck/properties/detail/random.hpp"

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

std::string_view verdict(const Case& input, const Points& answer, const Profile& profile = {}) {
  const Verdict result = judge(input, {vertices_of(answer)}, profile, {0, 0});
  if (result.broken != nullptr) return result.broken->name;
  return result.conclusive ? "pass" : "inconclusive";
}

Profile everything() {
  using enum Primitive;
  return {.scalars = {Scalar::f32, Scalar::f64},
          .conventions = {Convention::gl, Convention::vulkan, Convention::phigs},
          .primitives = {point, line, triangle, polygon},
          .attributes = 4,
          .planes = 1};
}

// The correctly rounded exact answer, except for one case.
class Oracle : public Subject {
 public:
  std::optional<Case> rejected;
  bool has_wrong_peer = false;

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  std::vector<Answer> clip(std::span<const Case> cases) override {
    std::vector<Answer> answers;
    for (const Case& input : cases) {
      const ExactCase exact{.vertices = input == rejected ? std::vector<ExactVertex>{}
                                                          : clip_exact(input).vertices};
      const auto round = [&](const Rational& x) { return round_to(input.scalar, x); };
      answers.push_back({map_numbers<double>(exact, round).vertices});
    }
    return answers;
  }

  std::vector<Answer> peer_answers(const Case& /*input*/) override {
    return std::vector<Answer>(has_wrong_peer ? 1 : 0);
  }

 private:
  Profile profile_ = everything();
};

TEST(Judge, TheRoundedExactAnswerAlwaysPasses) {
  Oracle oracle;
  const Tally tally = examine(oracle, generate_block(oracle.profile(), 1, 0, 5000));
  EXPECT_EQ(tally.failed, 0);
  EXPECT_LT(tally.inconclusive, 500);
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

TEST(Judge, TheShortCutChangesNoVerdict) {
  Oracle oracle;
  Random random(1, 0);
  std::size_t failed = 0;
  for (const Case& input : generate_block(oracle.profile(), 2, 0, 20000).cases) {
    Answer answer = oracle.clip_one(input);
    spoil(answer, input, random);
    const Verdict quick = judge(input, answer, oracle.profile(), {6, 0});
    const Verdict full = judge_in_full(input, answer, oracle.profile(), {6, 0});
    ASSERT_EQ(std::tuple(quick.broken, quick.conclusive, quick.units, quick.outline.corners),
              std::tuple(full.broken, full.conclusive, full.units, full.outline.corners));
    failed += full.broken != nullptr ? 1 : 0;
  }
  EXPECT_GT(failed, 2000);
}

TEST(Expectation, SaysWhatTheJudgeWillDemand) {
  const Expectation cut = expectation(make({{0, 0, 0, 1}, {2, 0, 0, 1}}));
  EXPECT_EQ(cut.outcome, Outcome::must_keep);
  EXPECT_EQ(cut.tolerance, 0x1p-18);
  EXPECT_EQ(cut.core, (std::vector<Vec4>{{0, 0, 0, 1}, {1 - 0x1p-17, 0, 0, 1}}));
  EXPECT_EQ(expectation(make({{2, 0, 0, 1}, {0, 2, 0, 1}})).outcome, Outcome::either);
  EXPECT_EQ(expectation(make({{1 + 0x1p-23, 0, 0, 1}})).outcome, Outcome::either);
  EXPECT_EQ(expectation(make({{3, 0, 0, 1}, {0, 3, 0, 1}})).outcome, Outcome::must_reject);
}

// M = 2, so delta = 64 u. A move of 2 delta in x is delta from the wall x = w.
TEST(Judge, TheBoundIsSettledExactly) {
  for (const Scalar scalar : {Scalar::f32, Scalar::f64}) {
    const double u = unit_roundoff(scalar);
    const Case line = make({{0, 0, 0, 1}, {2, 0, 0, 1}}, scalar);
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1 + 128 * u, 0, 0, 1}}), "pass");
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1 + 130 * u, 0, 0, 1}}), "containment");
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1 - 192 * u, 0, 0, 1}}), "pass");
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1 - 193 * u, 0, 0, 1}}), "nothing-lost");
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1, 64 * u, 0, 1}}), "pass");
    EXPECT_EQ(verdict(line, {{0, 0, 0, 1}, {1, std::nextafter(64 * u, 1), 0, 1}}), "nothing-extra");
  }
}

TEST(Judge, TheErrorIsTheLeastToleranceThatPasses) {
  const Case line = make({{0, 0, 0, 1}, {2, 0, 0, 1}});
  const Answer too_long{vertices_of({{0, 0, 0, 1}, {1.5, 0, 0, 1}})};
  const auto error = error_size(line, too_long, {}, property("containment"));
  ASSERT_TRUE(error);
  EXPECT_NEAR(error->distance, 0.25, 1e-4);
}

TEST(Judge, AnyStartRepeatsAndSplittingPass) {
  const Case input = make({{0, 0, 0, 1}, {2, 0, 0, 1}, {0, 1, 0, 1}});
  const Vec4 a{0, 0, 0, 1};
  const Vec4 b{1, 0, 0, 1};
  const Vec4 c{1, 0.5, 0, 1};
  const Vec4 d{0, 1, 0, 1};
  const Vec4 middle{0.5, 0.25, 0, 1};
  const Profile pieces{.output = Output::triangles};
  EXPECT_EQ(verdict(input, {c, d, d, a, {0.5, 0, 0, 1}, b, c}), "pass");
  EXPECT_EQ(verdict(input, {a, b, c, a, middle, d, middle, c, d}, pieces), "pass");
  // The right area, with an overlap and a hole.
  EXPECT_EQ(verdict(input, {a, b, c, a, b, d}, pieces), "convexity");
  EXPECT_EQ(verdict(input, {a, b, c, a, middle, d}, pieces), "nothing-lost");
}

// It goes out and back along two edges, so it has no area and yet is no segment.
TEST(Judge, ARingOfTwoSpursIsNotConvex) {
  Case spurs = make({{-2, 0, -2, 1}, {-1, 0, 0, 1}, {-2, 0, -2, 1}, {1, 0, 0, 1}});
  Profile profile = everything();
  EXPECT_EQ(admit(spurs, profile), Admission::not_taken);
  profile = {.concave = true};
  spurs = make({{-2, 0, -2, 1}, {-1, 0, 0, 1}, {-2, 0, -2, 1}, {1, 0, 0, 1}});
  EXPECT_EQ(verdict(spurs,
                    {{-1, 0, 0, 1},
                     {-1, 0, -1, 1},
                     {-0.5, 0, -1, 1},
                     {1, 0, 0, 1},
                     {-0.5, 0, -1, 1},
                     {-1, 0, -1, 1}},
                    profile),
            "inconclusive");
}

TEST(Judge, ARingThatDoublesBackAlongALongSideIsNotConvex) {
  Case ring = make({{1, 0, 0, 1}, {0, 0, 0, 1}, {0x1p26, 1, 0, 1}, {-32, 0, 0, 1}}, Scalar::f64);
  EXPECT_EQ(admit(ring, everything()), Admission::not_taken);
}

TEST(Judge, Direct3DsApexMayBeKeptBelowLevelStrict) {
  Case apex = make({{0, 0, 0, 0}});
  apex.volume = {.convention = Convention::d3d, .depth_clamp = true};
  EXPECT_EQ(verdict(apex, {{0, 0, 0, 0}}), "inconclusive");
  EXPECT_EQ(verdict(apex, {{0, 0, 0, 0}}, {.demands = {Level::strict}}), "exactly-inside");
}

TEST(Judge, ASkyBoxMustSurvive) {
  EXPECT_EQ(verdict(make({{-3, -1, 1, 1}, {3, -1, 1, 1}, {0, 3, 1, 1}}), {}), "nothing-lost");
  EXPECT_EQ(verdict(make({{-1, -1, 1, 1}, {1, -1, 1, 1}, {0, 3, -1, -1}}), {}), "nothing-lost");
}

TEST(Judge, WhatTheToleranceHidesIsInconclusive) {
  const Case huge = make({{-1e8, -1e8, 0, 1}, {1e8, -1e8, 0, 1}, {0, 1e8, 0, 1}});
  EXPECT_EQ(verdict(huge, {}), "inconclusive");
  EXPECT_EQ(verdict(make({{2, 0, 0, 1}, {0, 2, 0, 1}}), {}), "inconclusive");
}

TEST(Judge, ZeroAreaMayBeDroppedOnlyIfDeclared) {
  const Case flat = make({{0, 0, 0, 1}, {0.5, 0, 0, 1}, {0.5, 0, 0, 1}});
  EXPECT_EQ(verdict(flat, {}), "nothing-lost");
  EXPECT_EQ(verdict(flat, {}, {.drops_degenerate = true}), "inconclusive");
  EXPECT_EQ(
      verdict(make({{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}}), {}, {.drops_degenerate = true}),
      "nothing-lost");
}

TEST(Judge, AfterTheDivideOnlyTheApexExcusesNaN) {
  const Profile divided{.after_divide = true};
  const Points answer{{std::nan(""), 0, 0, 0}, {0, 0, 0, 1}};
  EXPECT_EQ(verdict(make({{0, 0, 0, 0}, {0, 0, 0, 1}}), answer, divided), "inconclusive");
  EXPECT_EQ(verdict(make({{0, 0, 0, 0}, {0, 0, 0, 1}}), answer), "finite-output");
  EXPECT_EQ(verdict(make({{2, 0, 0, 0}, {0, 0, 0, 1}}), answer, divided), "finite-output");
}

// The planted fault is right about a case, and wrong about its follow-up alone.
TEST(FollowUps, EachCatchesAFaultThatOnlyItMeets) {
  Case input = make({{0.375, 0.5, 0.125, 1}, {3, 0, 0, 1}, {0, -0.5, 0, 2}});
  input.volume.planes = {{4, 0, 0, -1}};
  ASSERT_EQ(admit(input, everything()), Admission::admitted);
  for (const char* name : {"w-scaling", "vertex-scaling", "plane-transform", "symmetry",
                           "vertex-rotation", "idempotence", "no-cracks", "plane-complement"}) {
    Oracle oracle;
    oracle.rejected = property(name).follow_up(input, oracle.clip_one(input), oracle.profile(), 0);
    const Tally tally = examine(oracle, {0, {input}, {"one"}});
    ASSERT_EQ(tally.failures.size(), 1) << name;
    EXPECT_EQ(tally.failures.begin()->first->name, name);
  }
}

TEST(CrossCheck, CatchesAPeerThatDisagrees) {
  Oracle oracle;
  oracle.has_wrong_peer = true;
  const Tally tally = examine(oracle, {0, {make({{0, 0, 0, 1}, {2, 0, 0, 1}})}, {"one"}});
  EXPECT_TRUE(tally.failures.contains(&property("cross-check")));
}

}  // namespace
}  // namespace clipcheck::detail
