// Cameras are fitted to cases that were projected here by the textbook matrices.
#include "explain/real_camera.hpp"

#include <gtest/gtest.h>

#include "oracle_clipper.hpp"

namespace clipcheck::detail::real_camera_test {

Case at_distances(Convention convention, auto z_at) {
  Case input{Primitive::triangle, Scalar::f32, {convention}};
  for (const double w : {-3.0, 2.0, 70.0})
    input.vertices.emplace_back(Vec4{w / 4, w * w / 128, static_cast<float>(z_at(w)), w});
  return input;
}

TEST(RealCamera, IsFoundBehindGlFrustum) {
  const double n = 0.5, f = 100;
  const auto z = [&](double w) { return (f + n) / (f - n) * w - 2 * f * n / (f - n); };
  const RealCamera camera = camera_behind(at_distances(Convention::gl, z), {}).value();
  EXPECT_EQ(camera.words(), "near 0.5, far 100");
}

TEST(RealCamera, IsFoundBehindInfiniteReversedZ) {
  const Case input = at_distances(Convention::vulkan, [](double /*w*/) { return 0.125; });
  EXPECT_EQ(camera_behind(input, {}).value().words(), "near 0.125, no far plane, reversed Z");
}

TEST(RealCamera, IsNotFoundBehindOtherDepths) {
  EXPECT_FALSE(
      camera_behind(at_distances(Convention::gl, [](double w) { return w * w / 64; }), {}));
  // This one has its near plane behind the eye.
  EXPECT_FALSE(camera_behind(at_distances(Convention::gl, [](double w) { return w + 1; }), {}));
  const Case standard = at_distances(Convention::vulkan, [](double w) { return w - 1; });
  EXPECT_TRUE(camera_behind(standard, {}));
  EXPECT_FALSE(camera_behind(standard, {.reversed_z = true}));
}

class Dropping : public Oracle {
 public:
  explicit Dropping(bool (*drops)(const Vec4&)) : Oracle(Profile{}), drops_(drops) {}

  std::vector<Answer> clip(std::span<const Case> cases) override {
    std::vector<Answer> answers = Oracle::clip(cases);
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (drops_(cases[i].vertices[0].position)) answers[i] = {};
    }
    return answers;
  }

 private:
  bool (*drops_)(const Vec4&);
};

TEST(RealCamera, IsSearchedForByAskingTheClipper) {
  const Case input{
      Primitive::triangle, Scalar::f32, {}, {{{0, 0, 5.3125, -2}}, {{1, 0, 0, 4}}, {{0, 1, 1, 4}}}};
  const auto search = [&](bool (*drops)(const Vec4&)) {
    Dropping clipper(drops);
    const Failure failure = assessed({&nothing_lost, {input, {}}}, {});
    return search_cameras(
               &clipper, clipper.profile(), std::array{&failure},
               [](const Failure& /*any*/) { return true; }, Deadline())
        .value();
  };
  const CameraSearch behind = search([](const Vec4& p) { return p[3] < 0; });
  ASSERT_TRUE(behind.camera && behind.failure);
  // With no far plane and the near one at 1, z is w - 2.
  EXPECT_EQ(behind.failure->first.input.vertices[0].position, (Vec4{0, 0, -4, -2}));
  EXPECT_EQ(behind.camera->words(), "near 1, no far plane");
  // The other two vertices have one w and differ in z, so the case itself is no camera's.
  EXPECT_FALSE(search([](const Vec4& p) { return p[2] == 5.3125; }).camera);
}

}  // namespace clipcheck::detail::real_camera_test
