// Imath's FrustumTest, on floats and on doubles.
#include <Imath/ImathFrustumTest.h>

#include <string_view>

#include "clipcheck/plugin.h"
#include "gl_camera.hpp"

// A frustum of Imath's has a far plane, and a near plane that is square to the line of sight.
const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "Imath::FrustumTest", "scalar": ["f32", "f64"],
             "camera": "any", "excludes": ["infinite-far", "oblique"],
             "primitives": ["box", "sphere"], "output": "visible"})";
}

template <class T>
bool is_visible(const clipcheck_case& in) {
  const clipcheck_setup& setup = *clipcheck_setup_of(&in);
  GlCamera camera(in);
  // A camera matrix that mirrors would turn Imath's planes inside out.
  if (Imath::M44d(camera.view).determinant() < 0) camera.reverse_x();
  const Imath::Frustum<T> frustum(T(in.camera.near_plane), T(in.camera.far_plane), T(camera.left),
                                  T(camera.right), T(camera.top), T(camera.bottom),
                                  setup.orthographic != 0);
  const Imath::Matrix44<T> pose(Imath::M44d(camera.view).transposed().inverse());
  const Imath::FrustumTest<T> test(frustum, pose);

  const auto point = [](const double* p) { return Imath::Vec3<T>(T(p[0]), T(p[1]), T(p[2])); };
  if (std::string_view(in.primitive) == "sphere")
    return test.isVisible(Imath::Sphere3<T>(point(setup.sphere.center), T(setup.sphere.radius)));
  return test.isVisible(Imath::Box<Imath::Vec3<T>>(point(setup.box.min), point(setup.box.max)));
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* /*out*/, size_t /*capacity*/) {
  const bool is_float = std::string_view(in->scalar) == "f32";
  return (is_float ? is_visible<float>(*in) : is_visible<double>(*in)) ? 1 : 0;
}
