// The built-in Sutherland-Hodgman, as a plugin.
#include "clipcheck/plugin.h"

#include <algorithm>

#include "clipcheck/impls/sutherland_hodgman.hpp"

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "plugin", "scalar": "f32", "primitives": ["triangle"], "attributes": 8})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  std::array<clipcheck::impls::Vertex<float, 8>, 3> triangle{};
  for (size_t i = 0; i < 3; ++i) {
    std::copy_n(in->vertices[i].position, 4, triangle[i].position.begin());
    std::copy_n(in->vertices[i].attributes, 8, triangle[i].attributes.begin());
  }
  const auto ring = sutherland_hodgman(triangle[0], triangle[1], triangle[2]);
  for (size_t i = 0; i < ring.size(); ++i) {
    std::ranges::copy(ring[i].position, out[i].position);
    std::ranges::copy(ring[i].attributes, out[i].attributes);
  }
  return ring.size();
}
