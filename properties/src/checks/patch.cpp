#include "checks/patch.hpp"

#include <cmath>

namespace clipcheck::detail {
namespace {

Wide minor(const Vec4& a, const Vec4& b, const Vec4& c, const Chart& chart) {
  const auto [x, y] = chart;
  return (Wide{b[x]} - a[x]) * (Wide{c[y]} - a[y]) - (Wide{b[y]} - a[y]) * (Wide{c[x]} - a[x]);
}

}  // namespace

Chart chart_of(std::span<const Vertex> ring) {
  Chart best;
  Wide largest = 0;
  for (std::size_t y = 1; y < 4; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      Wide area = 0;
      Wide size = 0;  // the lobes of a ring that crosses itself can cancel in the area
      for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
        const Wide part = minor(ring[0].position, ring[i].position, ring[i + 1].position, {x, y});
        area += part;
        size += std::abs(part);
      }
      if (size <= largest) continue;
      largest = size;
      best = area > 0 ? Chart{x, y} : Chart{y, x};
    }
  }
  return best;
}

Patch plane_of(std::span<const Vertex> ring) {
  Patch plane{{ring.data(), ring.data(), ring.data()}, 3};
  for (std::size_t i = 1; i < 3; ++i) {
    const Patch known = plane;
    Wide farthest = 0;
    for (const Vertex& vertex : ring) {
      const Wide distance = off_plane_squared<Wide>(known, vertex.position);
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

}  // namespace clipcheck::detail
