#include <clipcheck/plugin.h>

#include <algorithm>

#include "clip.hpp"

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "renderer", "scalar": "f32", "primitives": ["triangle"]})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  const auto at = [in](size_t i) { return renderer::point_of(in->vertices[i].position); };
  const std::vector<renderer::Point> ring = renderer::clip({at(0), at(1), at(2)});
  for (size_t i = 0; i < ring.size(); ++i) std::copy_n(ring[i].begin(), 4, out[i].position);
  return ring.size();
}
