#include "geometry/patch.hpp"

#include <cmath>

namespace clipcheck::detail {
namespace {

Wide minor(const Vec4& a, const Vec4& b, const Vec4& c, const Chart& chart) {
  const auto [x, y] = chart;
  return (Wide{b[x]} - a[x]) * (Wide{c[y]} - a[y]) - (Wide{b[y]} - a[y]) * (Wide{c[x]} - a[x]);
}

}  // namespace

// The axes are chosen by three vertices that are far apart. The ring's own area would not do,
// because a ring that crosses itself can have zero area and still span a plane.
Chart chart_of(std::span<const Vertex> ring) {
  if (ring.size() < 3) return {};
  const auto [a, b, c] =
      ring.size() == 3 ? std::array{ring.data(), &ring[1], &ring[2]} : plane_of(ring).vertex;
  Chart best;
  Wide largest = 0;
  for (std::size_t y = 1; y < 4; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      const Wide size = abs(minor(a->position, b->position, c->position, {x, y}));
      if (size > largest) best = {x, y};
      largest = std::max(largest, size);
    }
  }
  Wide area = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i)
    area += minor(ring[0].position, ring[i].position, ring[i + 1].position, best);
  return area >= 0 ? best : Chart{best.y, best.x};
}

Patch plane_of(std::span<const Vertex> ring) {
  Patch plane{{ring.data(), ring.data(), ring.data()}, 3};
  for (std::size_t i = 1; i < 3; ++i) {
    const OffPlane<Wide> known(plane);
    Wide farthest = 0;
    for (const Vertex& vertex : ring) {
      const Wide distance = known.squared(vertex.position);
      if (distance > farthest) plane.vertex[i] = &vertex;
      farthest = std::max(farthest, distance);
    }
  }
  return plane;
}

Few<Patch> patches_of(std::span<const Vertex> vertices, bool has_area) {
  Few<Patch> patches;
  const Vertex* v = vertices.data();
  if (vertices.size() == 1) patches.push_back({{v, v, v}, 1});
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    if (!has_area || vertices.size() == 2) {
      patches.push_back({{v + i - 1, v + i, v + i}, 2});
    } else if (i > 1) {
      patches.push_back({{v, v + i - 1, v + i}, 3});
    }
  }
  return patches;
}

Few<Patch> patches_of(const std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts,
                      bool has_area) {
  if (starts.empty()) return patches_of(vertices, has_area);
  Few<Patch> patches;
  for (const std::span<const Vertex> part : split_at(vertices, starts))
    std::ranges::copy(patches_of(part, has_area), std::back_inserter(patches));
  return patches;
}

}  // namespace clipcheck::detail
