// A clipcheck plugin around a frustum test. Put your own in place of the two is_visible functions.
// Build it with: c++ -O2 -shared -fPIC -I . culler.cpp -o culler.so
//
// To check screen bounds instead, change the profile's "output" to "bounds". Then return
// clipcheck_answer_bounds(out, xmin, ymin, xmax, ymax), or 0 if nothing is visible.
#include <clipcheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace {

using Point = std::array<float, 3>;
using Plane = std::array<float, 4>;  // the inside is where value_at is not negative
using Frustum = std::array<Plane, 6>;

float value_at(const Plane& plane, const Point& p) {
  return plane[0] * p[0] + plane[1] * p[1] + plane[2] * p[2] + plane[3];
}

// For a depth from 0 to 1, the near plane would be row 2 alone.
Frustum frustum_of(const double (&rows)[4][4]) {
  Frustum frustum{};
  for (size_t i = 0; i < 6; ++i) {
    for (size_t k = 0; k < 4; ++k)
      frustum[i][k] = static_cast<float>(rows[3][k] + (i % 2 == 0 ? 1 : -1) * rows[i / 2][k]);
  }
  return frustum;
}

// A box is outside a plane if the corner that lies furthest along the normal is outside.
bool is_visible(const Frustum& frustum, const Point& low, const Point& high) {
  return std::none_of(frustum.begin(), frustum.end(), [&](const Plane& plane) {
    Point corner{};
    for (size_t k = 0; k < 3; ++k) corner[k] = plane[k] > 0 ? high[k] : low[k];
    return value_at(plane, corner) < 0;
  });
}

// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
bool is_visible(const Frustum& frustum, const Point& center, float radius) {
  return std::none_of(frustum.begin(), frustum.end(), [&](const Plane& plane) {
    return value_at(plane, center) < -radius * std::hypot(std::hypot(plane[0], plane[1]), plane[2]);
  });
}

// The adapter.

Point point_of(const double (&p)[3]) {
  return {static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2])};
}

}  // namespace

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "example", "scalar": "f32", "convention": "gl",
             "matrix": true, "primitives": ["box", "sphere"], "output": "visible"})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* /*out*/, size_t /*capacity*/) {
  const clipcheck_setup& setup = *clipcheck_setup_of(in);
  const Frustum frustum = frustum_of(setup.matrix);
  const auto radius = static_cast<float>(setup.sphere.radius);
  const bool visible = std::strcmp(in->primitive, "sphere") == 0
                           ? is_visible(frustum, point_of(setup.sphere.center), radius)
                           : is_visible(frustum, point_of(setup.box.min), point_of(setup.box.max));
  return visible ? 1 : 0;
}
