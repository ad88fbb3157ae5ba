#include "geometry/rings.hpp"

namespace clipcheck::detail {

Wide warp_of(std::span<const Vertex> ring) {
  const OffPlane<Wide> plane(plane_of(ring));
  Wide farthest = 0;
  for (const Vertex& v : ring) farthest = std::max(farthest, plane.squared(v.position));
  return sqrt(farthest);
}

bool is_convex_ring(std::span<const Vertex> vertices, Wide delta) {
  const Few<Point2<Wide>> ring = chart_of(vertices).of<Wide>(vertices);
  const std::size_t n = ring.size();
  // A ring that doubles back along a nearly straight side turns right by next to nothing. But a
  // convex one goes along each axis just once and back.
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [low, high] =
        std::ranges::minmax(ring, {}, [k](const Point2<Wide>& p) { return p[k]; });
    Wide travel = 0;
    for (std::size_t i = 0; i < n; ++i) travel += abs(ring[(i + 1) % n][k] - ring[i][k]);
    if (travel > 2 * (high[k] - low[k]) + 8 * delta) return false;
  }
  if (n <= most_convex_vertices) return could_be_convex(ring, delta);
  for (std::size_t i = 0; i < n; ++i) {
    if (turns_right(std::array{ring[i], ring[(i + 1) % n], ring[(i + 2) % n]}, delta)) return false;
    if (turns_right(std::array{ring[0], ring[i], ring[(i + 1) % n]}, delta)) return false;
  }
  return true;
}

void turn_round(std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts) {
  for (const std::span<const Vertex> ring : split_at(vertices, starts)) {
    const auto first = vertices.begin() + (ring.data() - vertices.data());
    std::reverse(first + 1, first + std::ssize(ring));
  }
}

std::vector<Vertex> joined_rings(const std::vector<Vertex>& vertices,
                                 const std::vector<std::size_t>& starts) {
  std::vector<Vertex> joined;
  for (const std::span<const Vertex> ring : split_at(vertices, starts)) {
    joined.insert(joined.end(), ring.begin(), ring.end());
    joined.insert(joined.end(), {ring.front(), vertices.front()});
  }
  return joined;
}

// The vertex that all the triangles share may be the first, second or third of each.
std::vector<Vertex> ring_of_fan(const std::vector<Vertex>& triangles) {
  const std::size_t n = triangles.size();
  for (std::size_t hub = 0; hub < 3 && n > 0 && n % 3 == 0; ++hub) {
    const std::size_t from = (hub + 1) % 3;
    const std::size_t to = (hub + 2) % 3;
    std::size_t i = 3;
    while (i < n && triangles[i + hub] == triangles[hub] &&
           triangles[i + from] == triangles[i - 3 + to])
      i += 3;
    if (i < n) continue;
    std::vector<Vertex> ring{triangles[hub], triangles[from]};
    ring.reserve(2 + n / 3);
    for (i = 0; i < n; i += 3) ring.push_back(triangles[i + to]);
    return ring;
  }
  return {};
}

}  // namespace clipcheck::detail
