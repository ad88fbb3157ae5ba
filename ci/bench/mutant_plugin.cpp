// One of the three main clippers as a plugin, for ci/bench/mutants.py to build on changed headers.
#include <algorithm>
#include <string_view>

#include "clipcheck/impls/cohen_sutherland.hpp"
#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "clipcheck/plugin.h"

namespace {

using namespace clipcheck::impls;
using Corner = Vertex<float, 8>;

// The plugin interface has no context argument, and each process hosts one clipper.
char& algorithm() {
  static char initial = 0;
  return initial;
}

template <class Volume>
std::vector<Corner> clipped(std::vector<Corner> ring, const Volume& space) {
  if (ring.size() == 3) {
    const auto kept = sutherland_hodgman(ring[0], ring[1], ring[2], space);
    return {kept.begin(), kept.end()};
  }
  if (ring.size() > 3) return sutherland_hodgman(ring, space);
  const bool visible = algorithm() == 'c' ? cohen_sutherland(ring[0], ring[1], space)
                                          : liang_barsky(ring[0], ring[1], space);
  return visible ? ring : std::vector<Corner>();
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  algorithm() = option[0];
  return algorithm() == 's'
             ? R"({"protocol": 1, "scalar": "f32", "convention": ["gl", "vulkan", "phigs"],
                                  "attributes": 8, "planes": 1, "primitives": ["triangle", "polygon"]})"
             : R"({"protocol": 1, "scalar": "f32", "convention": ["gl", "vulkan", "phigs"],
                                  "attributes": 8, "planes": 1, "primitives": ["line"]})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  std::vector<Corner> ring(in->count);
  for (size_t i = 0; i < ring.size(); ++i) {
    std::copy_n(in->vertices[i].position, 4, ring[i].position.begin());
    std::copy_n(in->vertices[i].attributes, 8, ring[i].attributes.begin());
  }
  const std::string_view convention = in->convention;
  const ClipSpace space{convention == "gl"      ? Depth::minus_one_to_one
                        : convention == "phigs" ? Depth::minus_one_to_zero
                                                : Depth::zero_to_one};
  std::array<Plane<float>, 1> planes{};
  if (in->plane_count > 0) std::copy_n(in->planes[0], 4, planes[0].begin());
  ring = in->plane_count > 0 ? clipped(ring, WithPlanes<ClipSpace, float>{space, planes})
                             : clipped(ring, space);
  for (size_t i = 0; i < std::min(ring.size(), capacity); ++i) {
    std::ranges::copy(ring[i].position, out[i].position);
    std::ranges::copy(ring[i].attributes, out[i].attributes);
  }
  return ring.size();
}
