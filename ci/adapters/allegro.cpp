// Allegro 4's clip3d_f, or with the option "fixed" its 16.16 twin clip3d. Both have a fixed field
// of view of 90 degrees.
#include <allegro.h>

#include <vector>

#include "clipcheck/plugin.h"

const char* clipcheck_profile(const char* option) {
  allegro_errno = &errno;
  if (strcmp(option, "fixed") == 0)
    return R"({"protocol": 1, "name": "clip3d", "scalar": "i32", "fraction_bits": 16, "rounding": 6,
      "convention": "view", "primitives": ["triangle", "polygon", "bent"], "camera":
      {"x_slope": 1, "y_slope": 1, "near": 65536, "far": 65536000, "handedness": "left"}})";
  return R"({"protocol": 1, "name": "clip3d_f", "scalar": "f32", "attributes": 2,
    "convention": "view", "primitives": ["triangle", "polygon", "bent"], "camera":
    {"x_slope": 1, "y_slope": 1, "near": 1, "far": 1000, "handedness": "left"}})";
}

template <class Vertex, class T>
size_t clip(auto* call, const clipcheck_case& in, clipcheck_vertex* out) {
  const size_t slots = 12 * in.count;    // The manual asks for 1.5^6 a vertex.
  std::vector<Vertex> store(3 * slots);  // output, scratch and input
  std::vector<Vertex*> at(store.size());
  for (size_t i = 0; i < at.size(); ++i) at[i] = &store[i];
  for (size_t i = 0; i < in.count; ++i) {
    const auto& [p, a] = in.vertices[i];
    store[2 * slots + i] = {T(p[0]), T(p[1]), T(p[2]), T(a[0]), T(a[1]), 0};
  }
  store.resize(call(POLYTYPE_PTEX, T(in.camera.near_plane), T(in.camera.far_plane), int(in.count),
                    const_cast<const Vertex**>(&at[2 * slots]), &at[0], &at[slots],
                    std::vector<int>(slots).data()));
  for (auto& v : store) *out++ = {{1.0 * v.x, 1.0 * v.y, 1.0 * v.z, 1}, {1.0 * v.u, 1.0 * v.v}};
  return store.size();
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  return *in->scalar == 'f' ? clip<V3D_f, float>(clip3d_f, *in, out)
                            : clip<V3D, fixed>(clip3d, *in, out);
}
