// The built-in Sutherland-Hodgman, as a plugin. The option "band" adds min_w and a guard band.
#include "clipcheck/plugin.h"

#include <algorithm>
#include <string_view>

#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"

namespace {

bool banded = false;

struct GuardBand {
  static constexpr std::size_t max_walls = 7;

  [[nodiscard]] static std::size_t walls() { return max_walls; }
  [[nodiscard]] static float boundary(std::size_t plane, const std::array<float, 4>& p) {
    if (plane == 6) return p[3] - 0x1p-17F;
    return (plane < 4 ? 4 : 1) * p[3] + (plane % 2 == 0 ? p[plane / 2] : -p[plane / 2]);
  }
};

template <class Volume>
size_t clip_to(const clipcheck_case* in, clipcheck_vertex* out) {
  std::array<clipcheck::impls::Vertex<float, 8>, 3> v{};
  for (size_t i = 0; i < in->count; ++i) {
    std::copy_n(in->vertices[i].position, 4, v[i].position.begin());
    std::copy_n(in->vertices[i].attributes, 8, v[i].attributes.begin());
  }
  const auto answer = [out](const auto& ring, size_t size) {
    for (size_t i = 0; i < size; ++i) {
      std::ranges::copy(ring[i].position, out[i].position);
      std::ranges::copy(ring[i].attributes, out[i].attributes);
    }
    return size;
  };
  if (in->count == 2) return answer(v, liang_barsky(v[0], v[1], Volume{}) ? 2 : 0);
  const auto ring = sutherland_hodgman(v[0], v[1], v[2], Volume{});
  return answer(ring, ring.size());
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  banded = std::string_view(option) == "band";
  if (!banded)
    return R"({"protocol": 1, "scalar": "f32", "primitives": ["line", "triangle"], "attributes": 8})";
  return R"({"protocol": 1, "scalar": "f32", "primitives": ["line", "triangle"], "attributes": 8,
             "min_w": 1e-5, "guard_band": 4})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  return banded ? clip_to<GuardBand>(in, out) : clip_to<clipcheck::impls::ClipSpace>(in, out);
}
