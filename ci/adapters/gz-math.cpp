// The Frustum of Gazebo's math library, which Debian has under its older name, Ignition Math.
#include <cmath>
#include <ignition/math/Frustum.hh>

#include "clipcheck/plugin.h"

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "gz-math Frustum", "scalar": "f64", "convention": "view",
             "excludes": ["infinite-far"], "primitives": ["box"], "output": "visible"})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* /*out*/, size_t /*capacity*/) {
  namespace math = ignition::math;
  const clipcheck_camera& camera = in->camera;
  const math::Frustum frustum(camera.near_plane, camera.far_plane, 2 * std::atan(camera.x_slope),
                              camera.aspect);
  // Gazebo looks along x, with y to the left and z up.
  const auto point = [&](const double* p) {
    return math::Vector3d(camera.left_handed != 0 ? p[2] : -p[2], -p[0], p[1]);
  };
  const clipcheck_box& box = clipcheck_setup_of(in)->box;
  return frustum.Contains(math::AxisAlignedBox(point(box.min), point(box.max))) ? 1 : 0;
}
