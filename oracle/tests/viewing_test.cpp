#include "clipcheck/oracle/viewing.hpp"

#include <gtest/gtest.h>

#include <random>

#include "clipcheck/oracle/clip.hpp"

namespace clipcheck {
namespace {

ExactPoint divided(const ExactPoint& p) { return {p[0] / p[3], p[1] / p[3], p[2] / p[3], 1}; }

const ExactCamera camera{-1, 3, -2, 1, 2, 10};
const ExactPhigsView view{{8, 6, 84}, {-50, -40, 30, 50}, 60, -10};

TEST(ExactViewing, TheFrustumsCornersGoToTheCubes) {
  const ExactMatrix gl = projection(camera, Convention::gl);
  EXPECT_EQ(divided(transform(gl, {-1, -2, -2, 1})), (ExactPoint{-1, -1, -1, 1}));
  EXPECT_EQ(divided(transform(gl, {15, 5, -10, 1})), (ExactPoint{1, 1, 1, 1}));
  EXPECT_EQ(gl, product(normalising_factor(camera), projective_factor(2, 10)));

  ExactCamera endless = camera;
  endless.far.reset();
  endless.reversed_z = true;
  const ExactMatrix vulkan = projection(endless, Convention::vulkan);
  EXPECT_EQ(divided(transform(vulkan, {0, 0, -2, 1}))[2], 1);
  EXPECT_EQ(divided(transform(vulkan, {0, 0, -1, 0}))[2], 0);
}

TEST(ExactViewing, TheViewportTakesTheCubeToTheWindow) {
  EXPECT_EQ(to_window({2, -2, 0, 2}, {10, 20, 640, 480}, Convention::gl),
            (ExactPoint{650, 20, Rational(1) / 2, Rational(1) / 2}));
}

TEST(ExactViewing, APhigsViewGoesToItsCanonicalVolume) {
  EXPECT_EQ(transform(to_canonical_frustum(view), {8, 6, 84, 1}), (ExactPoint{0, 0, 0, 1}));
  const ExactPoint corner = transform(to_canonical_frustum(view), {30, -40, 0, 1});
  EXPECT_EQ(corner[0], -corner[2]);
  EXPECT_EQ(corner[1], corner[2]);
  EXPECT_EQ(z_min(view), Rational(-24) / 94);
  EXPECT_EQ(transform(to_canonical_box(view), {30, -40, 0, 1}),
            (ExactPoint{1, -1, Rational(-6) / 7, 1}));
}

TEST(ExactViewing, PlanAEqualsPlanB) {
  std::mt19937 random(1);
  const auto number = [&] { return Rational(static_cast<int>(random() % 25) - 16) / 8; };
  const Rational front = z_min(view);
  const auto mapped = [&](std::vector<ExactVertex> ring) {
    for (ExactVertex& vertex : ring)
      vertex.position = transform(frustum_to_box(front), vertex.position);
    return ring;
  };
  std::size_t visible = 0;
  for (int i = 0; i < 500; ++i) {
    ExactCase a{.volume = {.convention = Convention::frustum, .z_min = front}};
    for (int k = 0; k < 2 + i % 2; ++k) a.vertices.push_back({{number(), number(), number(), 1}});
    const ExactCase b{.volume = {Convention::phigs}, .vertices = mapped(a.vertices)};
    ASSERT_TRUE(mapped(clip_reference(a).vertices) == clip_reference(b).vertices);
    visible += clip_reference(b).vertices.empty() ? 0 : 1;
  }
  EXPECT_GT(visible, 100);
}

TEST(ExactViewing, APlaneGoesByTheInverse) {
  const ExactMatrix m = product(projection(camera, Convention::gl), to_canonical_box(view));
  const ExactPoint plane = transform_plane(m, {1, 2, 3, -14});
  const ExactPoint image = transform(m, {1, 2, 3, 1});
  EXPECT_EQ(transform({plane}, image)[0], 0);
  EXPECT_EQ(transform({plane}, transform(m, {2, 2, 3, 1}))[0], 1);
  EXPECT_FALSE(inverse({plane, plane, image, image}));
}

TEST(ExactViewing, AnImpossibleCameraIsRefused) {
  EXPECT_THROW(projection({-1, 1, -1, 1, 0, 10}, Convention::gl), std::invalid_argument);
  EXPECT_THROW(to_canonical_frustum({{0, 0, 1}, {-1, -1, 1, 1}, 2, -1}), std::invalid_argument);
}

}  // namespace
}  // namespace clipcheck
