#include "clipcheck/oracle/detail/projection.hpp"

#include <gtest/gtest.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/mat4x4.hpp>

namespace clipcheck::detail::projection_test {

using ExactLens = BasicLens<Rational>;
using enum Convention;

Rational over(int top, int bottom) { return Rational(top) / bottom; }

void expect_as_glm(const ExactLens& lens, const ClipMapping& mapping, const glm::dmat4& wanted) {
  const ExactMatrix got = projection_of(lens, mapping);
  for (int i = 0; i < 16; ++i)
    EXPECT_NEAR(round_to(Scalar::f64, got[i / 4][i % 4]), wanted[i % 4][i / 4], 1e-14) << i;
}

Rational depth_at(const ExactMatrix& m, const ExactPoint& p) {
  const ExactPoint image = transform(m, p);
  return image[2] / image[3];
}

TEST(Projection, APlainLensIsGlmsPerspective) {
  const double fov = glm::radians(90.0);
  ExactLens lens{2, 1, over(1, 2), 10};
  expect_as_glm(lens, {gl}, glm::perspectiveRH_NO(fov, 2.0, 0.5, 10.0));
  expect_as_glm(lens, {vulkan}, glm::perspectiveRH_ZO(fov, 2.0, 0.5, 10.0));
  expect_as_glm(lens, {vulkan, true}, glm::perspectiveRH_ZO(fov, 2.0, 10.0, 0.5));
  lens.left_handed = true;
  expect_as_glm(lens, {gl}, glm::perspectiveLH_NO(fov, 2.0, 0.5, 10.0));
  expect_as_glm(lens, {d3d}, glm::perspectiveLH_ZO(fov, 2.0, 0.5, 10.0));
}

TEST(Projection, SidesGiveGlmsFrustumAndOrtho) {
  ExactLens lens{.near_plane = 2, .far_plane = 10, .sides = {{-1, 3, -2, 1}}};
  expect_as_glm(lens, {gl}, glm::frustumRH_NO(-1.0, 3.0, -2.0, 1.0, 2.0, 10.0));
  expect_as_glm(lens, {vulkan}, glm::frustumRH_ZO(-1.0, 3.0, -2.0, 1.0, 2.0, 10.0));
  lens.orthographic = true;
  expect_as_glm(lens, {gl}, glm::orthoRH_NO(-1.0, 3.0, -2.0, 1.0, 2.0, 10.0));
  expect_as_glm(lens, {.flip_y = true}, glm::orthoRH_NO(-1.0, 3.0, 1.0, -2.0, 2.0, 10.0));
  lens.left_handed = true;
  lens.near_plane = -4;
  lens.far_plane = 0;
  expect_as_glm(lens, {d3d}, glm::orthoLH_ZO(-1.0, 3.0, -2.0, 1.0, -4.0, 0.0));
}

// GLM 0.9.9 shifts a left-handed frustum the wrong way, so these are from Direct3D's formula.
TEST(Projection, ALeftHandedFrustumKeepsItsSides) {
  const ExactLens lens{
      .near_plane = 2, .far_plane = 10, .left_handed = true, .sides = {{-1, 3, -2, 1}}};
  EXPECT_EQ(projection_of(lens, {d3d}), (ExactMatrix{{{1, 0, over(-1, 2), 0},
                                                      {0, over(4, 3), over(1, 3), 0},
                                                      {0, 0, over(5, 4), over(-5, 2)},
                                                      {0, 0, 1, 0}}}));
}

TEST(Projection, WithNoFarPlaneTheDepthStopsShortByTheEpsilon) {
  const double fov = glm::radians(90.0);
  const ExactLens lens{2, 1, over(1, 2), 0};
  const Rational epsilon = over(1, 1024);
  expect_as_glm(lens, {gl}, glm::infinitePerspectiveRH(fov, 2.0, 0.5));
  expect_as_glm(lens, {gl, false, false, epsilon},
                glm::tweakedInfinitePerspective(fov, 2.0, 0.5, 0x1p-10));
  const ExactMatrix reversed = projection_of(lens, {vulkan, true, false, epsilon});
  EXPECT_EQ(depth_at(reversed, {0, 0, over(-1, 2), 1}), 1);
  EXPECT_EQ(depth_at(reversed, {0, 0, -1, 0}), epsilon);
}

// The point (1, 2, 10) lands on the pixel (300 + 500 / 10, 200 + 2 * 400 / 10) = (350, 280). That
// is 30 / 320 right of the middle of the image, and 40 / 240 below it.
TEST(Projection, APinholeHasYDown) {
  const ExactLens lens{.left_handed = true, .pinhole = {{500, 400, 300, 200, 640, 480}}};
  const ExactPoint image = transform(projection_of(lens, {gl}), {1, 2, 10, 1});
  EXPECT_EQ(image[0] / image[3], over(30, 320));
  EXPECT_EQ(image[1] / image[3], over(-40, 240));
}

// The far corner that is deepest inside x - 2 z - 4 >= 0 is (10, y, -10), at a distance of 26 and
// with w = 10. So the row of depth is 2 * 10 / 26 times the plane, less the row of w.
TEST(Projection, AClipPlaneBecomesTheNearPlane) {
  const ExactLens lens{.near_plane = 1, .far_plane = 10, .clip_plane = {{1, 0, -2, -4}}};
  EXPECT_EQ(projection_of(lens, {gl})[2],
            (ExactPoint{over(10, 13), 0, over(-7, 13), over(-40, 13)}));
  for (const bool reversed_z : {false, true}) {
    const ExactMatrix m = projection_of(lens, {vulkan, reversed_z});
    EXPECT_EQ(depth_at(m, {-2, 1, -3, 1}), reversed_z ? 1 : 0);
    EXPECT_EQ(depth_at(m, {10, 3, -10, 1}), reversed_z ? 0 : 1);
  }
}

TEST(Projection, AnImpossibleCameraIsRefused) {
  EXPECT_THROW(projection_of({1, 1, 0, 10}, {}), std::invalid_argument);
  EXPECT_THROW(projection_of({1, 1, 2, 1}, {}), std::invalid_argument);
  EXPECT_THROW(projection_of({.far_plane = 10, .clip_plane = {{0, 0, -1, -11}}}, {}),
               std::invalid_argument);
}

}  // namespace clipcheck::detail::projection_test
