#include <gmock/gmock.h>

#include "clipcheck/impls/frustum.hpp"
#include "clipcheck/impls/screen_bounds.hpp"

namespace clipcheck::impls {
namespace {

template <class T>
class Culling : public testing::Test {
 protected:
  // Each looks along -z with slopes of 1, and has its near plane at a distance of 1.
  static constexpr Matrix<T> camera(T a, T b) {
    return {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, a, b}, {0, 0, -1, 0}}};
  }
  // Its far plane is at 9, and its depth at a distance d is 1.25 - 2.25 / d.
  static constexpr Matrix<T> finite = camera(-1.25, -2.25);
  static constexpr Matrix<T> infinite = camera(-1, -2);
  // From zero to one, its depth is 1 / d.
  static constexpr Matrix<T> reversed = camera(0, 1);

  static void expect_bounds(const std::optional<AxisBox<T>>& bounds, const AxisBox<double>& exact) {
    ASSERT_TRUE(bounds);
    const double slack = sizeof(T) == 4 ? 2e-7 : 1e-11;
    for (std::size_t k = 0; k < 3; ++k) {
      EXPECT_LE(bounds->min[k], exact.min[k]) << k;
      EXPECT_GE(bounds->max[k], exact.max[k]) << k;
      EXPECT_NEAR(bounds->min[k], exact.min[k], slack) << k;
      EXPECT_NEAR(bounds->max[k], exact.max[k], slack) << k;
    }
  }
};

using FloatAndDouble = testing::Types<float, double>;
TYPED_TEST_SUITE(Culling, FloatAndDouble, );

TYPED_TEST(Culling, CullsWhatIsOutsideAnyOnePlane) {
  using T = TypeParam;
  const Frustum<T> view(this->finite);
  const std::array<Vector3<T>, 6> outside{
      {{-6, 0, -4}, {6, 0, -4}, {0, -6, -4}, {0, 6, -4}, {0, 0, -0.25}, {0, 0, -10}}};
  const T half = 0.5;
  for (const auto& [x, y, z] : outside) {
    const AxisBox<T> box{{x - half, y - half, z - half}, {x + half, y + half, z + half}};
    EXPECT_FALSE(view.may_see(box));
    EXPECT_FALSE(view.may_see(Sphere<T>{{x, y, z}, half}));
    EXPECT_TRUE(view.may_see(Sphere<T>{{x, y, z}, 1.5}));
    EXPECT_FALSE(screen_bounds(this->finite, box));
  }
}

TYPED_TEST(Culling, KeepsWhatOnlyTouches) {
  using T = TypeParam;
  const Frustum<T> view(this->finite);
  EXPECT_TRUE(view.may_see(Sphere<T>{{0, 0, -10}, 1}));
  EXPECT_TRUE(view.may_see(Sphere<T>{{2, 2, -2}, 0}));
  const AxisBox<T> at_a_corner{{9, 9, -10}, {10, 10, -9}};
  EXPECT_TRUE(view.may_see(at_a_corner));
  this->expect_bounds(screen_bounds(this->finite, at_a_corner), {{1, 1, 1}, {1, 1, 1}});
}

TYPED_TEST(Culling, FindsTheDepthPlanesOfEachConvention) {
  using T = TypeParam;
  const auto sees = [](Depth depth, T z) {
    return Frustum<T>(scaling<T>(1, 1, 1), {depth}).may_see(Sphere<T>{{0, 0, z}, 0.25});
  };
  EXPECT_TRUE(sees(Depth::minus_one_to_one, -0.5) && sees(Depth::minus_one_to_one, 0.5));
  EXPECT_TRUE(!sees(Depth::zero_to_one, -0.5) && sees(Depth::zero_to_one, 0.5));
  EXPECT_TRUE(sees(Depth::minus_one_to_zero, -0.5) && !sees(Depth::minus_one_to_zero, 0.5));
}

TYPED_TEST(Culling, AnInfiniteFarPlaneCullsNothing) {
  using T = TypeParam;
  const Sphere<T> distant{{0, 0, -0x1p60}, 1};
  EXPECT_TRUE(Frustum<T>(this->infinite).may_see(distant));
  EXPECT_TRUE(Frustum<T>(this->reversed, {Depth::zero_to_one}).may_see(distant));
  const AxisBox<T> round_the_eye{{-8, -8, -4}, {8, 8, 4}};
  this->expect_bounds(screen_bounds(this->infinite, round_the_eye), {{-1, -1, -1}, {1, 1, 0.5}});
  this->expect_bounds(screen_bounds(this->reversed, round_the_eye, {Depth::zero_to_one}),
                      {{-1, -1, 0.25}, {1, 1, 1}});
}

TYPED_TEST(Culling, BoundsABoxThatIsInView) {
  const AxisBox<TypeParam> box{{1, -1, -4}, {1.5, 0.5, -2}};
  this->expect_bounds(screen_bounds(this->finite, box),
                      {{0.25, -0.5, 0.125}, {0.75, 0.25, 0.6875}});
}

TYPED_TEST(Culling, ClipsABoxThatCrossesTheEyePlane) {
  const AxisBox<TypeParam> box{{0.5, -0.25, -4}, {1, 0.25, 2}};
  this->expect_bounds(screen_bounds(this->finite, box), {{0.125, -0.25, -1}, {1, 0.25, 0.6875}});
}

TYPED_TEST(Culling, BoundsBoxesThatHaveNoCornerInView) {
  using Box = AxisBox<TypeParam>;
  this->expect_bounds(screen_bounds(this->finite, Box{{-20, -0.5, -4}, {20, 0.5, -2}}),
                      {{-1, -0.25, 0.125}, {1, 0.25, 0.6875}});
  this->expect_bounds(screen_bounds(this->finite, Box{{-20, -20, -20}, {20, 20, 20}}),
                      {{-1, -1, -1}, {1, 1, 1}});
  // A flat floor comes into view at a distance of 2, where it meets the bottom plane.
  this->expect_bounds(screen_bounds(this->finite, Box{{-20, -2, -8}, {20, -2, 20}}),
                      {{-1, -1, 0.125}, {1, -0.25, 0.96875}});
}

TYPED_TEST(Culling, HasNoBoundsForABoxThatOnlyPassesAnEdge) {
  const AxisBox<TypeParam> box{{9.5, -1, -12}, {12, 1, -8}};
  EXPECT_TRUE(Frustum<TypeParam>(this->finite).may_see(box));
  EXPECT_FALSE(screen_bounds(this->finite, box));
}

TYPED_TEST(Culling, TakesAModelThatShearsAndMirrors) {
  using T = TypeParam;
  // The box goes to -1 <= x - y <= 0, 0 <= y <= 1 and -4 <= z <= -2.
  OrientedBox<T> solid{{{0, 0, 0}, {1, 1, 1}},
                       {{{-1, 1, 0, 0}, {0, 1, 0, 0}, {0, 0, 2, -4}, {0, 0, 0, 1}}}};
  this->expect_bounds(screen_bounds(this->finite, solid), {{-0.5, 0, 0.125}, {0.5, 0.5, 0.6875}});
  solid.model[0][3] = -5;
  EXPECT_TRUE(Frustum<T>(this->finite).may_see(solid));
  solid.model[0][3] = -5.25;
  EXPECT_FALSE(Frustum<T>(this->finite).may_see(solid));
}

TYPED_TEST(Culling, TakesAnObliqueNearPlane) {
  using T = TypeParam;
  // From zero to one, its near plane is d = x + 2, and its depth is (d - x - 2) / 2d.
  const Matrix<T> oblique{{{1, 0, 0, 0}, {0, 1, 0, 0}, {-0.5, 0, -0.5, -1}, {0, 0, -1, 0}}};
  const AxisBox<T> wall{{-8, -1, -4}, {8, 1, -4}};
  this->expect_bounds(screen_bounds(oblique, wall, {Depth::zero_to_one}),
                      {{-1, -0.25, 0}, {0.5, 0.25, 0.75}});
}

TYPED_TEST(Culling, BoundsASphereByItsTangents) {
  using T = TypeParam;
  // The tangents are the sides of a 3-4-5 triangle.
  this->expect_bounds(screen_bounds(this->finite, Sphere<T>{{0, 0, -5}, 3}),
                      {{-0.75, -0.75, 0.125}, {0.75, 0.75, 0.96875}});
  const Matrix<T> off_centre_box = product(translation<T>(0.5, 0, 0), scaling<T>(0.25, 0.5, -0.5));
  this->expect_bounds(screen_bounds(off_centre_box, Sphere<T>{{0, 0, 0.5}, 1}),
                      {{0.25, -0.5, -0.75}, {0.75, 0.5, 0.25}});
}

TYPED_TEST(Culling, BoundsASphereThatCrossesTheEyePlane) {
  using T = TypeParam;
  this->expect_bounds(screen_bounds(this->finite, Sphere<T>{{0, 0, 0}, 4}),
                      {{-1, -1, -1}, {1, 1, 0.6875}});
  // The tangent from the eye has a slope of 3 / 4, and the cube would give only 1 / 4.
  const auto beside_the_eye = screen_bounds(this->finite, Sphere<T>{{5, 0, 0}, 4});
  ASSERT_TRUE(beside_the_eye);
  EXPECT_NEAR(beside_the_eye->min[0], 0.75, 1e-6);
  EXPECT_EQ(beside_the_eye->max[0], 1);
}

TYPED_TEST(Culling, KeepsWhatItCannotComputeWith) {
  using T = TypeParam;
  for (const T big : {std::numeric_limits<T>::max(), std::numeric_limits<T>::infinity()}) {
    const AxisBox<T> box{{-big, -big, -big}, {big, big, big}};
    EXPECT_TRUE(Frustum<T>(this->finite).may_see(box));
    this->expect_bounds(screen_bounds(this->finite, box), {{-1, -1, -1}, {1, 1, 1}});
    this->expect_bounds(screen_bounds(this->finite, Sphere<T>{{0, 0, 0}, big}),
                        {{-1, -1, -1}, {1, 1, 1}});
  }
}

}  // namespace
}  // namespace clipcheck::impls
