// The properties of a projection hold for a correct one, and each catches a planted fault.
#include "judge/viewing.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace clipcheck::detail {
namespace {

using Map = std::function<Vec4(const Vec4&)>;

// OpenGL's frustum for a right angle of view, from 1 to 3.
Vec4 project(const Vec4& p) { return {p[0], p[1], -2 * p[2] - 3 * p[3], -p[2]}; }
Vec4 project_plane(const Vec4& n) { return {n[0], n[1], -n[3] / 3, 2 * n[3] / 3 - n[2]}; }

std::vector<std::string_view> broken_by(const Map& point, const Map& plane = {}) {
  std::vector<std::string_view> names;
  for (const ViewingFailure& failure :
       check_viewing({{-1, 1, -1, 1, 1, 3}, Convention::gl, 1e-12, point, plane}, 1, 100))
    names.push_back(failure.property->name);
  return names;
}

Map spoiled(void (*spoil)(Vec4& clip)) {
  return [spoil](const Vec4& p) {
    Vec4 clip = project(p);
    spoil(clip);
    return clip;
  };
}

TEST(ViewingProperties, HoldForARightProjection) {
  EXPECT_THAT(broken_by(project, project_plane), testing::IsEmpty());
}

TEST(ViewingProperties, EachHasAPlantedFault) {
  const std::vector<std::pair<std::string_view, Map>> faults{
      {"camera-match", spoiled([](Vec4& c) { c[1] = -c[1]; })},
      {"plan-a-plan-b", spoiled([](Vec4& c) { c[2] = (c[2] + c[3]) / 2; })},
      {"lines", spoiled([](Vec4& c) { c[2] *= c[3]; })},
      {"planes", spoiled([](Vec4& c) { c[3] = std::hypot(c[0], c[1], c[3]); })},
      {"depth-order", spoiled([](Vec4& c) { c[2] = -c[2]; })},
      {"sight-lines", spoiled([](Vec4& c) { c[3] = 1; })},
      {"eye-plane", spoiled([](Vec4& c) { c[3] += 1; })},
      {"behind-the-eye", spoiled([](Vec4& c) { c[3] = std::abs(c[3]); })}};
  for (const auto& [name, point] : faults) EXPECT_THAT(broken_by(point), testing::Contains(name));
  EXPECT_THAT(broken_by(project, project), testing::ElementsAre("normals"));
  EXPECT_EQ(faults.size() + 1, viewing_properties().size());
}

}  // namespace
}  // namespace clipcheck::detail
