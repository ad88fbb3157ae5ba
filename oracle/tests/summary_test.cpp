#include "clipcheck/oracle/summary.hpp"

#include <gtest/gtest.h>

#include "clipcheck/oracle/clip.hpp"

namespace clipcheck {
namespace {

using Three = std::array<double, 3>;
using FourEnds = std::array<Rational, 4>;
using TwoEnds = std::array<Rational, 2>;

// It looks along -z, with sides of slope 1. At a distance d, the depth is 2 - 3 / d. So the near
// plane is at 1 and the far plane at 3.
constexpr BasicMatrix<double> one_to_three{
    {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -2, -3}, {0, 0, -1, 0}}};

Rational over(int top, int bottom) { return Rational(top) / bottom; }

Case box_between(const Three& min, const Three& max) {
  return {.primitive = Primitive::aligned_box, .matrix = one_to_three, .box = {{min, max}}};
}

// The camera looks along -z, with sides of slope 1, a near plane at 1 and no far plane.
Case sphere_before_camera(const Three& center, double radius) {
  return {
      .primitive = Primitive::sphere, .volume = {Convention::view}, .sphere = {{center, radius}}};
}

// A U that is 6 wide and high. Its notch runs from x = 2 to 4, and from y = 2 to the top.
Case letter_u_in(const Vec4& window) {
  Case input{.primitive = Primitive::polygon, .volume = {Convention::window, window}};
  for (const auto& [x, y] :
       {std::array{0., 0.}, {6, 0}, {6, 6}, {4, 6}, {4, 2}, {2, 2}, {2, 6}, {0, 6}})
    input.vertices.emplace_back(Vec4{x, y, 0, 1});
  return input;
}

ExactSummary summary_of(const Case& input) { return exact_summary(to_exact(input)); }

TEST(ExactSummary, ABoxInViewHasTheBoundsOfItsCorners) {
  const ExactSummary seen = summary_of(box_between({0.5, 0.5, -2}, {1, 1, -1.5}));
  EXPECT_EQ(seen.bounds, (FourEnds{over(1, 4), over(1, 4), over(2, 3), over(2, 3)}));
  EXPECT_EQ(seen.depth_range, (TwoEnds{0, over(1, 2)}));
  // The far face runs from 1/4 to 1/2, and the near one from 1/3 to 2/3. So the outline lacks two
  // corners of the bounds, each a triangle with legs of 1/6 and 1/12.
  EXPECT_EQ(seen.area, over(25, 144) - over(1, 72));
}

TEST(ExactSummary, ABoxRoundTheFrustumFillsTheScreen) {
  const ExactSummary seen = summary_of(box_between({-9, -9, -9}, {9, 9, 9}));
  EXPECT_EQ(seen.bounds, (FourEnds{-1, -1, 1, 1}));
  EXPECT_EQ(seen.depth_range, (TwoEnds{-1, 1}));
  EXPECT_EQ(seen.area, Rational(4));
}

// Its face x = 2 comes into view at a distance of 2, and is at 2/3 on the screen at the far plane.
TEST(ExactSummary, WhatIsBehindTheEyeAddsNothing) {
  const ExactSummary seen = summary_of(box_between({2, -1, -5}, {4, 1, 5}));
  EXPECT_EQ(seen.bounds, (FourEnds{over(2, 3), over(-1, 2), 1, over(1, 2)}));
  EXPECT_EQ(seen.depth_range, (TwoEnds{over(1, 2), 1}));
  // A trapezium that is 1/3 wide, with sides of 2/3 and 1.
  EXPECT_EQ(seen.area, over(5, 18));
}

// No one plane has either box outside it. The frustum's far corner is (3, 3, -3).
TEST(ExactSummary, ATouchIsVisibleAndTheLeastGapIsNot) {
  const ExactSummary touch = summary_of(box_between({3, 3, -9}, {4, 4, -2}));
  EXPECT_EQ(touch.bounds, (FourEnds{1, 1, 1, 1}));
  EXPECT_EQ(touch.area, Rational(0));
  EXPECT_EQ(summary_of(box_between({3 + 0x1p-51, 3, -9}, {4, 4, -2})), ExactSummary{.area = 0});
}

// The model mirrors and shears a unit square into a parallelogram of area 1, at a distance of 2.
TEST(ExactSummary, AModelComesBeforeTheMatrix) {
  Case input = box_between({0, 0, 0}, {1, 1, 0});
  input.primitive = Primitive::oriented_box;
  input.model = {{{-1, 0.5, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, -2}, {0, 0, 0, 1}}};
  const ExactSummary seen = summary_of(input);
  EXPECT_EQ(seen.bounds, (FourEnds{over(-1, 2), 0, over(1, 4), over(1, 2)}));
  EXPECT_EQ(seen.area, over(1, 4));
}

TEST(ExactSummary, DepthClampKeepsWhatIsNearerThanTheNearPlane) {
  Case input = box_between({-1, -1, -0.5}, {1, 1, 1});
  EXPECT_FALSE(summary_of(input).visible);
  input.volume.depth_clamp = true;
  EXPECT_EQ(summary_of(input).depth_range, (TwoEnds{-1, -1}));
  // The eye itself is in the closed volume, and has no place on the screen.
  input.box->min[2] = 0;
  EXPECT_EQ(summary_of(input), (ExactSummary{.visible = true, .area = 0}));
}

// The tangent from the eye is 4 long, so its slope is 3/4.
TEST(ExactSummary, ASpheresBoundsAreItsTangents) {
  const ExactSummary seen = summary_of(sphere_before_camera({0, 0, -5}, 3));
  EXPECT_EQ(seen.rounded_bounds, (Vec4{-0.75, -0.75, 0.75, 0.75}));
  EXPECT_EQ(seen.rounded_depth_range, (std::array{2.0, 8.0}));
}

// The slope is 5/12, which is 13981013.33 times 2^-25. The nearest float would be inside.
TEST(ExactSummary, ASpheresBoundsAreRoundedOutward) {
  Case input = sphere_before_camera({0, 0, -13}, 5);
  input.scalar = Scalar::f32;
  const double side = 13981014 * 0x1p-25;
  EXPECT_EQ(summary_of(input).rounded_bounds, (Vec4{-side, -side, side, side}));
}

// The sphere holds the eye. The near plane is 3/4 from its centre, and cuts a circle of radius 1.
// The camera's sides have a slope of 2.
TEST(ExactSummary, TheNearPlaneBoundsASphereRoundTheEye) {
  Case input = sphere_before_camera({0, 0, -0.25}, 1.25);
  input.volume.lens = {.x_slope = 2, .y_slope = 2};
  const ExactSummary seen = summary_of(input);
  EXPECT_EQ(seen.rounded_bounds, (Vec4{-0.5, -0.5, 0.5, 0.5}));
  EXPECT_EQ(seen.rounded_depth_range, (std::array{1.0, 1.5}));
}

// The centre is (2, 2, -1) from the far corner (3, 3, -3), and so is 3 from the frustum.
TEST(ExactSummary, ASphereMayTouchOnlyACorner) {
  Case input = sphere_before_camera({5, 5, -4}, 3);
  input.volume.lens.far_plane = 3;
  EXPECT_EQ(summary_of(input).rounded_bounds, (Vec4{1, 1, 1, 1}));
  input.sphere->radius -= 0x1p-51;
  EXPECT_EQ(summary_of(input), ExactSummary{});
}

TEST(ExactSummary, ABridgeIsNoPartOfAConcavePolygon) {
  EXPECT_FALSE(summary_of(letter_u_in({2.5, 3, 3.5, 5})).visible);
  const ExactSummary seen = summary_of(letter_u_in({1, 3, 3, 5}));
  EXPECT_EQ(seen.bounds, (FourEnds{1, 3, 2, 5}));
  EXPECT_EQ(seen.area, Rational(2));
}

TEST(ExactSummary, APolygonMayCoverAWindowWithNoArea) {
  EXPECT_EQ(summary_of(letter_u_in({1, 4, 1, 4})).bounds, (FourEnds{1, 4, 1, 4}));
  EXPECT_EQ(summary_of(letter_u_in({1, 4, 3, 4})).bounds, (FourEnds{1, 4, 2, 4}));
}

}  // namespace
}  // namespace clipcheck
