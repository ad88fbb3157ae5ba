// Harm, waivers, shrinking and the GoogleTest bridge, on answers that are worked out here.
#include "judge/harm.hpp"
#include "model/admission.hpp"

#include <gmock/gmock.h>

#include "clipcheck/properties/detail/property_test.hpp"
#include "model/ordinary_input.hpp"
#include "oracle_clipper.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail::harm_test {

using testing::ElementsAre;
using testing::HasSubstr;

Case triangle(std::vector<Vertex> vertices, double scale = 1) {
  for (Vertex& vertex : vertices) {
    for (double& x : vertex.position) x *= scale;
  }
  return {Primitive::triangle, Scalar::f32, {}, std::move(vertices)};
}

// A quarter of the screen's width and height, from its middle.
Case wedge(double scale = 1) {
  return triangle({{{0, 0, 0, 1}}, {{0.5, 0, 0, 1}}, {{0, 0.5, 0, 1}}}, scale);
}

std::string harm_of(const Case& input, const std::vector<Vertex>& answer,
                    const Profile& profile = {}) {
  const Property* broken = first_broken(input, {answer}, profile);
  if (broken == nullptr) return "pass";
  const Symptom symptom = symptom_of({input, {answer}}, profile, *broken);
  return std::string(name_of(symptom.harm)) + ' ' + std::string(symptom.property->name);
}

TEST(Harm, ALostTriangleIsVisibleOnlyWhileItsInputIsOrdinary) {
  EXPECT_EQ(harm_of(wedge(), {}), "visible nothing-lost");
  EXPECT_EQ(harm_of(wedge(0x1p-9), {}), "visible nothing-lost");
  EXPECT_EQ(harm_of(wedge(0x1p-10), {}), "extreme nothing-lost");
  EXPECT_EQ(harm_of(wedge(0x1p23), {}), "visible nothing-lost");
  EXPECT_EQ(harm_of(wedge(0x1p24), {}), "extreme nothing-lost");
}

// A pixel is 1 / 540 high.
TEST(Harm, ALostSliverIsVisibleOnceItIsAPixelWide) {
  const auto sliver = [](double pixels) {
    return triangle(
        {{{0, 0, 0, 1}}, {{0.5, 0, 0, 1}}, {{0, static_cast<float>(pixels / 540), 0, 1}}});
  };
  EXPECT_EQ(harm_of(sliver(0.9), {}), "invisible nothing-lost");
  EXPECT_EQ(harm_of(sliver(1.1), {}), "visible nothing-lost");
  EXPECT_EQ(harm_of(sliver(3), {}, {.demands = {.pixel_limit = 4}}), "invisible nothing-lost");
}

TEST(Harm, NaNIsFatalForOrdinaryInputAlone) {
  const std::vector<Vertex> nan{{{NAN, 0, 0, 1}}};
  EXPECT_EQ(harm_of(wedge(), nan), "fatal finite-output");
  EXPECT_EQ(harm_of(wedge(0x1p30), nan), "extreme finite-output");
}

// The line passes (0, 0, 0, 0) at 0.002, and its rounding errors are fifty times that.
TEST(Harm, WhatRoundingCanPutAnywhereIsNoVisibleFault) {
  Case line = triangle({{{-5277.515625, 10185.8017578125, 0, 5901.77490234375}},
                        {{25020.056640625, -48289.6171875, 0, -27979.578125}}});
  line.primitive = Primitive::line;
  EXPECT_EQ(harm_of(line, {{{2, 1, 0, 1}}, {{2, 1, 0, 1}}}), "invisible containment");
}

TEST(Harm, ALineAlongTheWindowsEdgeShowsOnlyBetweenWholeNumbers) {
  Case line{Primitive::line,
            Scalar::i32,
            {Convention::window, {0, 0, 1000, 1000}},
            {{{-5, 0, 0, 1}}, {{900, 0, 0, 1}}}};
  EXPECT_EQ(harm_of(line, {}), "visible nothing-lost");
  line.scalar = Scalar::f32;
  EXPECT_EQ(harm_of(line, {}), "invisible nothing-lost");
}

// The answer runs past the end of the line, but all of it is before the near plane, z = -w.
TEST(Harm, WhatIsLeftForTheRasteriserToDiscardIsNotSeen) {
  Case line = triangle({{{0, 0, -4, 1}}, {{0.25, 0, -3, 1}}});
  line.primitive = Primitive::line;
  const std::vector<Vertex> longer{{{0, 0, -4, 1}}, {{0.5, 0, -2, 1}}};
  EXPECT_EQ(harm_of(line, longer, {.unclipped = {"near"}}), "invisible nothing-extra");
  EXPECT_EQ(harm_of(line, longer), "visible containment");
}

TEST(Harm, FixedPointIsOrdinaryByItsLengths) {
  Case large = wedge(0x1p28);
  large.scalar = Scalar::i32;
  EXPECT_EQ(harm_of(large, {}), "extreme nothing-lost");
  EXPECT_EQ(harm_of(large, {}, {.fraction_bits = 16}), "visible nothing-lost");
}

TEST(Admission, PutsRealNumbersIntoFixedPoint) {
  Case input = wedge();
  ASSERT_EQ(admit(input, {.scalars = {Scalar::i32}, .fraction_bits = 12}), Admission::admitted);
  EXPECT_EQ(input.vertices[1].position, (Vec4{2048, 0, 0, 4096}));
}

TEST(Harm, AHarmlessScalingDoesNotHideALostPart) {
  std::vector<Vertex> scaled = wedge(2).vertices;
  EXPECT_EQ(harm_of(wedge(), scaled), "invisible plane-preservation");
  scaled[1].position[0] /= 2;
  EXPECT_EQ(harm_of(wedge(), scaled), "visible nothing-lost");
}

TEST(Harm, WhatIsKeptJustBeyondTheFarPlaneIsNoVisibleFault) {
  for (const auto& [z, harm] :
       {std::pair{1 + 0x1p-15, "extreme containment"}, {1 + 0x1p-10, "visible containment"}}) {
    const Case beyond = triangle({{{0, 0, z, 1}}, {{0.5, 0, z, 1}}, {{0, 0.5, z, 1}}});
    EXPECT_EQ(harm_of(beyond, beyond.vertices), harm);
    EXPECT_EQ(is_just_outside(beyond), z < 1 + 0x1p-13);
  }
}

TEST(Allow, GoesOnToTheOtherPropertiesOfTheSameAnswer) {
  const Profile either_way{.demands = {.allowed = {"winding"}}};
  std::vector<Vertex> turned = wedge().vertices;
  std::swap(turned[1], turned[2]);
  EXPECT_EQ(harm_of(wedge(), turned), "visible winding");
  EXPECT_EQ(harm_of(wedge(), turned, either_way), "pass");
  EXPECT_EQ(judge(wedge(), {turned}, either_way).doubt, std::nullopt);
  turned[1].position[1] /= 2;
  EXPECT_EQ(harm_of(wedge(), turned, either_way), "visible nothing-lost");
}

TEST(Allow, AnAnswerThatLeavesNothingToCheckIsInconclusive) {
  EXPECT_EQ(judge(wedge(), {{{{NAN, 0, 0, 1}}}}, {.demands = {.allowed = {"finite-output"}}}).doubt,
            Doubt::waived);
}

TEST(Locate, NamesTheVertexThePlaneAndTheAttribute) {
  const Case high = triangle({{{0, 0, 0, 1}}, {{0.5, 0, 0, 1}}, {{0, 2, 0, 1}}});
  EXPECT_EQ(locate({high, {high.vertices}}, {}, containment).value_or(Locus{}).words,
            "vertex 2 of the answer is outside the top plane");
  Case coloured = wedge();
  for (Vertex& vertex : coloured.vertices) vertex.attributes = {1, 2, 3};
  Answer answer{coloured.vertices};
  answer.vertices[1].attributes[2] = 4;
  EXPECT_EQ(locate({coloured, answer}, {}, matching_attributes).value_or(Locus{}).words,
            "attribute 2 is wrong at vertex 1 of the answer");
}

TEST(Shrinking, MakesNoCaseDegenerateInANewWay) {
  Case input = triangle({{{3, 1, 0.25, 5}}, {{-7, 2, 1, 3}}, {{1, -9, 2, 0.375}}});
  input.volume.planes = {{0.375, 0, 0, 3}};
  const std::vector<Case> simpler = simpler_cases(input, {.planes = 1});
  EXPECT_GT(simpler.size(), 50);
  for (const Case& next : simpler) {
    for (const Vertex& vertex : next.vertices) EXPECT_NE(vertex.position[3], 0);
    for (const Vec4& plane : next.volume.planes)
      EXPECT_TRUE(plane[0] != 0 || plane[1] != 0 || plane[2] != 0);
  }
}

class Bridge : public testing::Test {
 protected:
  // Fewer cases are quicker, and the command that repeats a run must then mention this setting.
  void SetUp() override { setenv("RC_PARAMS", "max_success=600", 1); }
  void TearDown() override { unsetenv("RC_PARAMS"); }

  std::vector<std::string> failing(const Demands& demands, bool (*is_dropped)(const Case&)) {
    const Profile profile{.demands = demands};
    const PropertyTests tests(profile, [=](const Case& input) {
      return is_dropped(input) ? std::vector<Vertex>() : Oracle().clip_one(input).vertices;
    });
    std::vector<std::string> names;
    for (const std::string& name : testable_properties(profile)) {
      const TestOutcome outcome = tests.run(name);
      if (!outcome.failure.empty()) names.push_back(name);
      said += outcome.failure + outcome.remark;
    }
    return names;
  }

  std::string said;
};

TEST_F(Bridge, OneFaultFailsOneTest) {
  EXPECT_THAT(failing({}, [](const Case& c) { return c.vertices[0].position[3] < 0; }),
              ElementsAre("nothing-lost"));
  EXPECT_THAT(said, HasSubstr("only when vertex 0 is behind the eye"));
  EXPECT_THAT(said, HasSubstr("RC_PARAMS=\"seed=1 max_success=600"));
  EXPECT_LT(std::ranges::count(said, '\n'), 25);
}

TEST_F(Bridge, LevelVisibleAndAllowPassWhatTheyShould) {
  const auto is_tiny = [](const Case& c) { return largest_coordinate(c) < 1e-5; };
  EXPECT_THAT(failing({}, is_tiny), ElementsAre("nothing-lost"));
  EXPECT_THAT(failing({Level::visible}, is_tiny), ElementsAre());
  EXPECT_THAT(said, HasSubstr("HARMLESS nothing-lost"));
  EXPECT_THAT(failing({.allowed = {"nothing_lost"}}, is_tiny), ElementsAre("inside-unchanged"));
}

}  // namespace clipcheck::detail::harm_test
