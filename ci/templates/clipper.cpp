// A clipcheck plugin around a small triangle clipper. Put your own in place of clip_triangle.
#include <clipcheck/plugin.h>

#include <array>
#include <vector>

namespace {

using Vertex = std::array<float, 8>;  // x, y, z, w, and four attributes

std::vector<Vertex> clip_triangle(std::vector<Vertex> ring) {
  for (size_t plane = 0; plane < 6; ++plane) {
    const auto boundary = [plane](const Vertex& v) {
      return plane % 2 == 0 ? v[3] + v[plane / 2] : v[3] - v[plane / 2];
    };
    std::vector<Vertex> kept;
    for (size_t i = 0; i < ring.size(); ++i) {
      const Vertex& a = ring[i];
      const Vertex& b = ring[(i + 1) % ring.size()];
      if (boundary(a) >= 0) kept.push_back(a);
      if ((boundary(a) >= 0) == (boundary(b) >= 0)) continue;
      // Start at the inside end, so that neighbours get the same point on a shared edge.
      const Vertex& in = boundary(a) >= 0 ? a : b;
      const Vertex& out = boundary(a) >= 0 ? b : a;
      const float t = boundary(in) / (boundary(in) - boundary(out));
      kept.push_back(in);
      for (size_t k = 0; k < in.size(); ++k) kept.back()[k] += t * (out[k] - in[k]);
    }
    ring = kept;
  }
  return ring;
}

}  // namespace

// The adapter.

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "example", "scalar": "f32", "convention": "gl",
             "primitives": ["triangle"], "attributes": 4, "output": "polygon"})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  std::vector<Vertex> ring(in->count);
  for (size_t i = 0; i < 4 * ring.size(); ++i) {
    ring[i / 4][i % 4] = static_cast<float>(in->vertices[i / 4].position[i % 4]);
    ring[i / 4][4 + i % 4] = static_cast<float>(in->vertices[i / 4].attributes[i % 4]);
  }
  ring = clip_triangle(ring);
  for (size_t i = 0; i < 4 * ring.size(); ++i) {
    out[i / 4].position[i % 4] = ring[i / 4][i % 4];
    out[i / 4].attributes[i % 4] = ring[i / 4][4 + i % 4];
  }
  return ring.size();
}
