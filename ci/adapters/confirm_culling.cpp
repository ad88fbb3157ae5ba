// The findings of docs/results/culling-libraries.md, by calling each library directly. Nothing of
// clipcheck takes part. Most wrong answers are printed beside a like call that is answered rightly.
#include <Imath/ImathFrustumTest.h>

#include <ignition/math/Frustum.hh>
#include <iostream>
#include <numbers>

#include "ogre.hpp"

namespace {

const char* verdict(bool visible) { return visible ? "kept" : "culled"; }

// The camera sees |y|, |z| <= x from x = 1 to 4, so (2, 0, 0) is in the middle of the picture.
void cull_a_pole(const char* title, double bottom) {
  namespace math = ignition::math;
  const math::Frustum frustum(1, 4, std::numbers::pi / 2, 1);
  const math::AxisAlignedBox pole(math::Vector3d(2, -0.25, bottom), math::Vector3d(2.5, 0.25, 10));
  std::cout << "gz-math, " << title << ": " << verdict(frustum.Contains(pole)) << '\n';
}

// In both calls the solid is on the line of sight, between the near and far planes.
template <class T>
void cull_with_imath(const char* type) {
  const Imath::Frustum<T> deep(1, T(1e10), -1, 1, 1, -1);
  const Imath::Box<Imath::Vec3<T>> ahead({-1, -1, -11}, {1, 1, -9});
  std::cout << "Imath on " << type << ", a far plane at 1e10: "
            << verdict(Imath::FrustumTest<T>(deep, Imath::Matrix44<T>()).isVisible(ahead)) << '\n';

  const Imath::Frustum<T> narrow(1, 10000, -0.5, 0.5, 0.5, -0.5, true);
  // These are the camera's axes. It looks along (6, 2, -3) / 7.
  const Imath::Matrix44<T> pose(T(2) / 7, T(3) / 7, T(6) / 7, 0,    //
                                T(-3) / 7, T(6) / 7, T(-2) / 7, 0,  //
                                T(-6) / 7, T(-2) / 7, T(3) / 7, 0,  //
                                0, 0, 0, 1);
  const Imath::Sphere3<T> distant({6000, 2000, -3000}, T(0.25));
  std::cout << "Imath on " << type << ", a long orthographic volume: "
            << verdict(Imath::FrustumTest<T>(narrow, pose).isVisible(distant)) << '\n';
}

// The near plane is at 1, and reaches from -`side` to `side` in x and y.
void project(const char* title, Ogre::ProjectionType type, float side, const Ogre::Sphere& sphere) {
  Ogre::Frustum frustum;
  frustum.setProjectionType(type);
  frustum.setNearClipDistance(1);
  frustum.setFrustumExtents(-side, side, side, -side);
  Ogre::RealRect bounds;
  frustum.projectSphere(sphere, &bounds.left, &bounds.top, &bounds.right, &bounds.bottom);
  std::cout << "OGRE, " << title << ": y from " << bounds.bottom << " to " << bounds.top << '\n';
}

}  // namespace

int main() {
  std::cout.precision(3);
  cull_a_pole("a pole across the picture", -10);
  cull_a_pole("its upper half", 0);
  cull_with_imath<float>("floats");
  cull_with_imath<double>("doubles");

  const OgreEngine engine;
  // The sphere reaches from y = -2 to 2, which is half of the way to each side.
  project("an orthographic camera", Ogre::PT_ORTHOGRAPHIC, 4, {{0, 0, -10}, 2});
  // A sphere of radius 24 at a height of 25 has a tangent from the eye whose slope is 7 / 24.
  // Moved on by d, it has the slope tan(acos(24 / hypot(25, d)) - atan(d / 25)): 0.291 and 0.252.
  project("a sphere above the eye", Ogre::PT_PERSPECTIVE, 1, {{0, 25, -0.02F}, 24});
  project("that sphere further on", Ogre::PT_PERSPECTIVE, 1, {{0, 25, -1}, 24});
}
