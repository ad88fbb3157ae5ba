// The oracle, on cases whose exact answers are worked out by hand.
#include "clipcheck/oracle/clip.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <limits>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace clipcheck {
namespace {

Case make(const std::vector<Vec4>& points, Convention convention = Convention::gl) {
  Case input{primitive_of(points.size()), Scalar::f64, {convention}};
  for (const Vec4& p : points) input.vertices.push_back({p});
  return input;
}

// The answer as text, once both oracles have given it.
std::string answer(const Case& input) {
  const ExactAnswer fast = clip_exact(input);
  EXPECT_TRUE(fast == clip_reference(to_exact(input)));
  std::string text;
  for (const ExactVertex& vertex : fast.vertices) {
    text += '(';
    for (const Rational& x : vertex.position) text += x.str() + ' ';
    for (const Rational& x : vertex.attributes) text += x.str() + ' ';
    text.back() = ')';
  }
  return text;
}

TEST(Oracle, TheWorkedExampleLeavesAtOneSixth) {
  // The textbook's segment times ten, with t as an attribute.
  Case input = make({{5, 2, 6, 10}, {40, 60, -40, 20}});
  input.vertices[0].attributes = {0};
  input.vertices[1].attributes = {1};
  EXPECT_EQ(answer(input), "(5 2 6 10 0)(65/6 35/3 -5/3 35/3 1/6)");
}

TEST(Oracle, EachConventionKeepsItsOwnDepths) {
  const std::vector<Vec4> line{{0, 0, -2, 1}, {0, 0, 2, 1}};
  EXPECT_EQ(answer(make(line)), "(0 0 -1 1)(0 0 1 1)");
  EXPECT_EQ(answer(make(line, Convention::phigs)), "(0 0 -1 1)(0 0 0 1)");
  for (const auto convention :
       {Convention::vulkan, Convention::d3d, Convention::metal, Convention::webgpu}) {
    EXPECT_EQ(answer(make(line, convention)), "(0 0 0 1)(0 0 1 1)");
  }
}

TEST(Oracle, Direct3DKeepsNothingThatIsOnlyTheApex) {
  for (const std::vector<Vec4>& points :
       {std::vector<Vec4>{{0, 0, 0, 0}},
        {{1, 0, 0, 0}, {-1, 0, 0, 0}},
        {{1, 1, 0, 0}, {-1, 1, 0, 0}, {0, -1, 0, 0}},
        {{1, 1, 0, 0}, {-1, 1, 0, 0}, {-1, -1, 0, 0}, {1, -1, 0, 0}}}) {
    EXPECT_EQ(answer(make(points, Convention::vulkan)), "(0 0 0 0)");
    EXPECT_EQ(answer(make(points, Convention::d3d)), "");
  }
  // An answer is closed, so it still lists the apex where it ends there.
  EXPECT_EQ(answer(make({{0, 0, 0, -1}, {0, 0, 0, 1}}, Convention::d3d)), "(0 0 0 0)(0 0 0 1)");
}

TEST(Oracle, ATouchGivesOneOrTwoVertices) {
  EXPECT_EQ(answer(make({{2, 0, 0, 1}, {0, 2, 0, 1}})), "(1 1 0 1)");
  EXPECT_EQ(answer(make({{2, 0, 0, 1}, {2, 2, 0, 1}, {0, 2, 0, 1}})), "(1 1 0 1)");
  EXPECT_EQ(answer(make({{1, 2, 0, 1}, {1, -2, 0, 1}, {3, 0, 0, 1}})), "(1 1 0 1)(1 -1 0 1)");
}

TEST(Oracle, ListsCornersOnly) {
  EXPECT_EQ(answer(make({{0, 0, 0, 1}, {1, 0, 0, 1}, {4, 0, 0, 1}})), "(0 0 0 1)(1 0 0 1)");
  EXPECT_EQ(answer(make({{0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}})), "(0 0 0 1)");
  EXPECT_EQ(answer(make({{0, 0, 0, 2}, {1, 0, 0, 2}, {2, 0, 0, 2}, {0, 2, 0, 2}})),
            "(0 0 0 2)(2 0 0 2)(0 2 0 2)");
}

TEST(Oracle, RejectsWhatIsBehindTheEyeAndKeepsTheApex) {
  EXPECT_EQ(answer(make({{0, 0, 0, -1}, {0.5, 0, 0, -1}, {0, 0.5, 0, -1}})), "");
  EXPECT_EQ(answer(make({{0, 0, 0, -1}, {0, 0, 0, 1}})), "(0 0 0 0)(0 0 0 1)");
}

TEST(Oracle, ATriangleCanLeaveNineCorners) {
  EXPECT_EQ(clip_exact(make({{7, -7, 0, 4}, {0, 7, -7, 4}, {-7, 0, 7, 4}})).vertices.size(), 9);
}

TEST(Oracle, IsRightWhereDoublesOverflowAndUnderflow) {
  const double tiny = std::numeric_limits<double>::denorm_min();
  const std::vector<ExactVertex> ends =
      clip_exact(make({{-1e308, 0, 0, tiny}, {1e308, 0, 0, tiny}})).vertices;
  ASSERT_EQ(ends.size(), 2);
  EXPECT_EQ(ends[0].position[0], -to_rational(tiny));
  EXPECT_EQ(ends[1].position[0], to_rational(tiny));
}

TEST(Oracle, RejectsANonFinitePrimitive) {
  EXPECT_TRUE(clip_exact(make({{0, 0, 0, 1}, {std::numeric_limits<double>::quiet_NaN(), 0, 0, 1}}))
                  .vertices.empty());
  EXPECT_TRUE(
      clip_exact(make({{0, 0, 0, std::numeric_limits<double>::infinity()}})).vertices.empty());
}

Case in_window(const std::vector<std::array<double, 2>>& points,
               const Vec4& window = {0, 0, 4, 4}) {
  Case input{primitive_of(points.size()), Scalar::f64, {Convention::window, window}};
  for (const auto& [x, y] : points) input.vertices.push_back({{x, y, 0, 1}});
  return input;
}

TEST(Oracle, AConcavePolygonKeepsOnlyWhatItTouches) {
  // Round three sides of the window, and then with a finger that reaches the fourth.
  std::vector<std::array<double, 2>> ring{{-2, -2}, {6, -2}, {6, 6},  {-2, 6},
                                          {-2, 5},  {5, 5},  {5, -1}, {-2, -1}};
  EXPECT_EQ(answer(in_window(ring)), "");
  ring.insert(ring.begin() + 6, {{5, 3}, {4, 2}, {5, 1}});
  EXPECT_EQ(answer(in_window(ring)), "(4 2 0 1)");
  ring[7] = {3, 2};
  EXPECT_EQ(clip_exact(in_window(ring)).vertices.size(), 3);
}

TEST(Oracle, AHalfOpenWindowLeavesOutItsLastRowAndColumn) {
  Case edge = in_window({{4, -1}, {4, 5}});
  EXPECT_EQ(answer(edge), "(4 0 0 1)(4 4 0 1)");
  edge.volume.half_open = true;
  EXPECT_EQ(answer(edge), "");
  Case row = in_window({{-1, 1}, {9, 1}});
  row.volume.half_open = true;
  EXPECT_EQ(answer(row), "(0 1 0 1)(4 1 0 1)");
  row.scalar = Scalar::i32;
  EXPECT_EQ(answer(row), "(0 1 0 1)(3 1 0 1)");
}

TEST(Oracle, CutsToTheCanonicalVolumes) {
  Case input = make({{-2, 0, -0.5, 1}, {2, 0, -0.5, 1}}, Convention::box);
  EXPECT_EQ(answer(input), "(-1 0 -1/2 1)(1 0 -1/2 1)");
  input.volume = {.convention = Convention::frustum, .z_min = -0.25};
  EXPECT_EQ(answer(input), "(-1/2 0 -1/2 1)(1/2 0 -1/2 1)");
  input.vertices = {{{0, 0, 1, 1}}, {{0, 0, -2, 1}}};
  EXPECT_EQ(answer(input), "(0 0 -1/4 1)(0 0 -1 1)");
}

TEST(Oracle, TakesUserPlanesAndDepthClamp) {
  Case input = make({{0, 0, -4, 1}, {0, 0, 4, 1}});
  input.volume.depth_clamp = true;
  input.volume.planes = {{0, 0, -1, 3}};
  EXPECT_EQ(answer(input), "(0 0 -4 1)(0 0 3 1)");
}

TEST(Oracle, ProjectiveModeKeepsTwoPieces) {
  Case input = make({{1, 0, 0, 2}, {1, 0, 0, -2}});
  input.volume.projective = true;
  EXPECT_EQ(answer(input), "(1 0 0 2)(1 0 0 1)(1 0 0 -1)(1 0 0 -2)");
  EXPECT_EQ(clip_exact(input).mirrored, 2);
}

TEST(Oracle, EachRoleHasItsOwnRule) {
  // On the screen the line runs from 0 to 3, and is cut a third of the way along. In clip space
  // the same cut is half way along.
  Case input = make({{0, 0, 0, 2}, {3, 0, 0, 1}});
  input.roles = {Role::smooth, Role::noperspective, Role::flat};
  input.provoking = Provoking::last;
  input.vertices[0].attributes = {0, 0, 0};
  input.vertices[1].attributes = {6, 6, 6};
  EXPECT_EQ(answer(input), "(0 0 0 2 0 0 6)(3/2 0 0 3/2 3 2 6)");

  input.roles = {Role::clip_distance};
  input.vertices[0].attributes = {1};
  input.vertices[1].attributes = {-3};
  EXPECT_EQ(answer(input), "(0 0 0 2 1)(3/4 0 0 7/4 0)");
  input.roles = {Role::cull_distance};
  EXPECT_EQ(answer(input), "(0 0 0 2 1)(3/2 0 0 3/2 -1)");
  input.vertices[0].attributes = {-1};
  EXPECT_EQ(answer(input), "");
}

TEST(Oracle, CutEdgesKeepTheirFlagsAndNewEdgesAreDrawn) {
  Case input = make({{0, 0, 0, 1}, {2, 0, 0, 1}, {0, 1, 0, 1}});
  input.roles = {Role::edge_flag};
  for (Vertex& vertex : input.vertices) vertex.attributes = {0};
  input.vertices[0].attributes = {1};
  EXPECT_EQ(answer(input), "(0 0 0 1 1)(1 0 0 1 1)(1 1/2 0 1 0)(0 1 0 1 0)");
}

TEST(Oracle, IsRightUnderFlushToZeroAndAnotherRoundingMode) {
  const Case outside = make({{0x1p-1070, 0, 0, 0x1p-1071}});
  const Case third = make({{0, 0, 0, 1}, {3, 1, 0, 1}});
  std::fesetround(FE_DOWNWARD);
#ifdef __SSE2__
  _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
  const std::string answers = answer(outside) + answer(third);
  std::fesetenv(FE_DFL_ENV);
  EXPECT_EQ(answers, "(0 0 0 1)(1 1/3 0 1)");
}

}  // namespace
}  // namespace clipcheck
