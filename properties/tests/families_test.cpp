// The generators: what their cases cover, that a seed repeats them, and how they shrink.
#include "generate/families.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cfenv>
#include <set>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/properties/generators.hpp"
#include "generate/exhaustive.hpp"
#include "model/complexity.hpp"
#include "run/shrink.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {
namespace {

Case case_at(std::uint64_t seed, std::uint64_t index) {
  return generate(*families_for(Profile{})[index % 14], {.attributes = 8}, seed, index);
}

TEST(Families, ACaseDependsOnlyOnSeedAndIndex) {
  for (std::uint64_t index = 0; index < 200; ++index) {
    const Case first = case_at(7, index);
    EXPECT_NE(first, case_at(8, index));
    std::fesetround(FE_UPWARD);
    const Case second = case_at(7, index);
    std::fesetround(FE_TONEAREST);
    EXPECT_EQ(first, second);
  }
}

TEST(Families, ReachEveryAnswerSizePlaneAndSignOfW) {
  Coverage coverage;
  for (std::uint64_t index = 0; index < 2000; ++index) {
    const Case input = case_at(1, index);
    coverage.add(input, outline(input));
  }
  for (int size = 0; size <= 9; ++size) EXPECT_GT(coverage.answer_sizes()[std::to_string(size)], 5);
  EXPECT_EQ(coverage.planes_cut().size(), 6);
  EXPECT_EQ(coverage.w_signs().size(), 4);
}

TEST(Exhaustive, HasEverySmallSegmentAndTriangleOnce) {
  using enum Primitive;
  EXPECT_EQ(Exhaustive({.conventions = {Convention::vulkan, Convention::metal},
                        .primitives = {line, triangle}})
                .size(),
            390625 + 531441);
  const Exhaustive flat({.conventions = {Convention::window}, .primitives = {line, triangle}});
  std::set<std::vector<Vec4>> different;
  for (std::uint64_t i = 0; i < flat.size(); ++i) {
    std::vector<Vec4> points;
    for (const Vertex& vertex : flat.at(i).vertices) points.push_back(vertex.position);
    for (const Vec4& p : points)
      ASSERT_LE(std::max(std::abs(p[0]), std::abs(p[1])), points.size() == 2 ? 2 : 1);
    different.insert(points);
  }
  EXPECT_EQ(different.size(), 625 + 729);
}

TEST(Generators, RapidCheckShrinksToSmallRoundNumbers) {
  Case smallest;
  const auto has_few_corners = [&] {
    const Case input = *cases(Profile{}, "camera");
    if (clip_exact(input).vertices.size() < 5) return;
    smallest = input;
    RC_FAIL("five corners");
  };
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  rc::detail::TestListenerAdapter quiet;
  ASSERT_TRUE(
      rc::detail::checkTestable(has_few_corners, rc::detail::TestMetadata{}, parameters, quiet)
          .is<rc::detail::FailureResult>());
  ASSERT_EQ(smallest.vertices.size(), 3);
  for (const Vertex& vertex : smallest.vertices) {
    for (const double x : vertex.position) {
      EXPECT_LE(std::abs(x), 8);
      EXPECT_EQ(x * 8, std::round(x * 8));
    }
  }
}

TEST(Generators, EveryStepOfShrinkingIsSimpler) {
  for (std::uint64_t index = 0; index < 28; ++index) {
    const Case input = case_at(3, index);
    const std::vector<Case> simpler = simpler_cases(input, {.attributes = 8});
    ASSERT_FALSE(simpler.empty()) << index;
    for (const Case& next : simpler) ASSERT_LT(complexity(next), complexity(input));
  }
}

TEST(Generators, AnUnknownFamilyIsRefused) {
  EXPECT_THROW(cases(Profile{}, "none"), std::invalid_argument);
}

}  // namespace
}  // namespace clipcheck::detail
