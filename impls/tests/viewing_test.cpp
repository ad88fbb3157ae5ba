#include "clipcheck/impls/viewing.hpp"

#include <gmock/gmock.h>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/mat4x4.hpp>
#include <random>

#include "clipcheck/impls/cohen_sutherland.hpp"
#include "clipcheck/impls/phigs.hpp"

namespace clipcheck::impls {
namespace {

void expect_same(const Matrix<double>& ours, const glm::dmat4& theirs) {
  for (int i = 0; i < 16; ++i) {
    EXPECT_NEAR(ours.at(i / 4).at(i % 4), theirs[i % 4][i / 4], 1e-12) << i;
  }
}

TEST(Viewing, AgreesWithGlm) {
  std::mt19937 random(1);
  const auto number = [&] { return std::uniform_real_distribution(0.25, 2.0)(random); };
  for (int i = 0; i < 100; ++i) {
    const Bounds<double> bounds{-number(), number(), -number(),
                                number(),  number(), 2 + 50 * number()};
    const auto [l, r, b, t, n, f] = bounds;
    const DepthMapping zero_to_one{Depth::zero_to_one};
    expect_same(frustum(bounds), glm::frustumRH_NO(l, r, b, t, n, f));
    expect_same(frustum(bounds, zero_to_one), glm::frustumRH_ZO(l, r, b, t, n, f));
    expect_same(product(normalising_factor(bounds), projective_factor(bounds)),
                glm::frustumRH_NO(l, r, b, t, n, f));
    expect_same(orthographic(bounds), glm::orthoRH_NO(l, r, b, t, n, f));
    expect_same(orthographic(bounds, zero_to_one), glm::orthoRH_ZO(l, r, b, t, n, f));
    expect_same(perspective(r, t, n, f), glm::perspectiveRH_NO(r, t, n, f));
    expect_same(perspective(r, t, n, f, {Depth::zero_to_one, true}),
                glm::perspectiveRH_ZO(r, t, f, n));
    expect_same(perspective(r, t, n, HUGE_VAL), glm::infinitePerspective(r, t, n));

    const glm::dmat4 view = glm::lookAtRH<double, glm::defaultp>({l, r, f}, {b, t, n}, {n, 3, 0});
    const Matrix<double> ours = look_at<double>({l, r, f}, {b, t, n}, {n, 3, 0});
    expect_same(ours, view);
    expect_same(inverse_transpose(ours), glm::transpose(glm::inverse(view)));

    const Vector3<double> pixel =
        to_window(perspective_divide(transform(product(frustum(bounds), ours), {t, n, l, 1})),
                  {10, 20, 640, 480});
    const glm::dvec3 expected =
        glm::projectNO(glm::dvec3(t, n, l), view, glm::frustumRH_NO(l, r, b, t, n, f),
                       glm::dvec4(10, 20, 640, 480));
    for (int k = 0; k < 3; ++k) EXPECT_NEAR(pixel.at(k), expected[k], 1e-9);
  }
}

TEST(Viewing, AnImpossibleCameraNamesItsCause) {
  const auto refused = [](const char* cause) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause));
  };
  EXPECT_THAT([] { perspective(1.0, 1.0, 0.0, 9.0); }, refused("near plane"));
  EXPECT_THAT([] { perspective(1.0, 1.0, 2.0, 1.0); }, refused("far plane"));
  EXPECT_THAT([] { perspective(60.0, 1.0, 1.0, 9.0); }, refused("radians"));
  EXPECT_THAT(
      [] {
        look_at<float>({0, 5, 0}, {0, 0, 0}, {0, 1, 0});
      },
      refused("up vector is parallel"));
  EXPECT_THAT(
      [] {
        to_canonical_box(PhigsView<float>{.prp = {1, 1, 0}});
      },
      refused("PRP lies in the view plane"));
  EXPECT_THAT([] { to_canonical_box(PhigsView<float>{.front = -2}); }, refused("back plane"));
  EXPECT_THAT([] { to_canonical_frustum(PhigsView<float>{.front = 2}); },
              refused("in front of the PRP"));
}

// The length on the screen of a unit step along each axis of the world.
Vector3<double> foreshortening(const PhigsView<double>& view) {
  const Matrix<double> m = to_canonical_box(view);
  return {std::hypot(m[0][0], m[1][0]), std::hypot(m[0][1], m[1][1]), std::hypot(m[0][2], m[1][2])};
}

TEST(Phigs, EachParallelProjectionShortensDepthAsItsNameSays) {
  const auto are = [](double x, double y, double z) {
    return testing::Pointwise(testing::DoubleNear(1e-15), Vector3<double>{x, y, z});
  };
  const PhigsView<double> view;
  EXPECT_THAT(foreshortening(orthographic(view)), are(1, 1, 0));
  EXPECT_THAT(foreshortening(cavalier(view, 0.7)), are(1, 1, 1));
  EXPECT_THAT(foreshortening(cabinet(view, 0.7)), are(1, 1, 0.5));
  const double third = std::sqrt(2.0 / 3);
  EXPECT_THAT(foreshortening(isometric(view)), are(third, third, third));
}

const PhigsView<double> off_centre{
    .prp = {8, 6, 84}, .window = {{-50, -40}, {30, 50}}, .front = 60, .back = -10};

bool takes_window_to_box(const Matrix<double>& m) {
  const auto low = transform(m, {-50, -40, 0, 1});
  const auto high = transform(m, {30, 50, 0, 1});
  return std::max({std::abs(low[0] + 1), std::abs(low[1] + 1), std::abs(high[0] - 1),
                   std::abs(high[1] - 1), std::abs(low[2] + 6.0 / 7)}) < 1e-14;
}

// The printed translation is by -(umax - umin) / 2, which is umin further along u.
TEST(Phigs, TheWindowGoesToTheBoxAndWithThePrintedSignItDoesNot) {
  EXPECT_TRUE(takes_window_to_box(to_canonical_box(off_centre)));
  EXPECT_FALSE(takes_window_to_box(
      product(translation(-50 * 2 / 80.0, 0.0, 0.0), to_canonical_box(off_centre))));
}

TEST(Phigs, ThePerspectiveViewGoesToTheFrustumAndOnToTheBox) {
  const Matrix<double> m =
      product(frustum_to_box(z_min(off_centre)), to_canonical_frustum(off_centre));
  // Along the projector through the window's corner (30, -40, 0), at the front and back planes.
  for (const auto& [n, depth] : {std::pair{60.0, 0.0}, {-10.0, -1.0}}) {
    const double s = (84 - n) / 84;
    EXPECT_THAT(perspective_divide(transform(m, {8 + 22 * s, 6 - 46 * s, n, 1})),
                testing::Pointwise(testing::DoubleNear(1e-14), Vector3<double>{1, -1, depth}));
  }
  Vertex<double, 0, 3> a{{0, 0, 1}, {}};
  Vertex<double, 0, 3> b{{0, 0, -3}, {}};
  ASSERT_TRUE(cohen_sutherland(a, b, CanonicalFrustum<double>{z_min(off_centre)}));
  EXPECT_NEAR(a.position[2], -24.0 / 94, 1e-15);
  EXPECT_EQ(b.position[2], -1);
}

}  // namespace
}  // namespace clipcheck::impls
