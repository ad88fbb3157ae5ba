// OGRE's Frustum. The default is isVisible, and `--plugin-option bounds` chooses projectSphere.
#include "ogre.hpp"

#include <cmath>
#include <string_view>

#include "clipcheck/plugin.h"
#include "gl_camera.hpp"

namespace {

bool answers_bounds = false;

Ogre::Vector3 point_at(const double* p) {
  return {static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2])};
}

void aim(Ogre::Frustum& frustum, const clipcheck_case& in) {
  const GlCamera camera(in);
  Ogre::Affine3 view = Ogre::Affine3::IDENTITY;
  for (size_t row = 0; row < 3; ++row) std::copy_n(camera.view[row], 4, view[row]);
  frustum.setCustomViewMatrix(true, view);
  if (clipcheck_setup_of(&in)->orthographic != 0) frustum.setProjectionType(Ogre::PT_ORTHOGRAPHIC);
  frustum.setNearClipDistance(in.camera.near_plane);
  frustum.setFarClipDistance(std::isinf(in.camera.far_plane) ? 0 : in.camera.far_plane);
  frustum.setFrustumExtents(camera.left, camera.right, camera.top, camera.bottom);
}

}  // namespace

// projectSphere does not cull. OGRE calls it for the scissor rectangle of a light. With an oblique
// near plane OGRE also tilts the far plane, so its volume would not be that of the case.
const char* clipcheck_profile(const char* option) {
  answers_bounds = std::string_view(option) == "bounds";
  if (answers_bounds)
    return R"({"protocol": 1, "name": "Ogre::Frustum::projectSphere", "scalar": "f32",
               "camera": "any", "excludes": ["oblique"], "primitives": ["sphere"],
               "output": "bounds", "unclipped": ["left", "right", "bottom", "top", "near", "far"]})";
  return R"({"protocol": 1, "name": "Ogre::Frustum::isVisible", "scalar": "f32", "camera": "any",
             "excludes": ["oblique"], "primitives": ["box", "sphere"], "output": "visible"})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  if (in->camera.near_plane <= 0) return CLIPCHECK_SKIP;  // OGRE refuses such a camera
  static const OgreEngine engine;
  Ogre::Frustum frustum;
  aim(frustum, *in);
  const clipcheck_setup& setup = *clipcheck_setup_of(in);
  if (std::string_view(in->primitive) == "box")
    return frustum.isVisible(
        Ogre::AxisAlignedBox(point_at(setup.box.min), point_at(setup.box.max)));

  const Ogre::Sphere sphere(point_at(setup.sphere.center), setup.sphere.radius);
  if (!answers_bounds) return frustum.isVisible(sphere) ? 1 : 0;
  Ogre::RealRect bounds;
  frustum.projectSphere(sphere, &bounds.left, &bounds.top, &bounds.right, &bounds.bottom);
  return clipcheck_answer_bounds(out, bounds.left, bounds.bottom, bounds.right, bounds.top);
}
