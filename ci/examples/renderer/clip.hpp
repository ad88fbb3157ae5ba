// The renderer's own clipper, which knows nothing of clipcheck.
#pragma once

#include <array>
#include <vector>

namespace renderer {

using Point = std::array<float, 4>;

/// Interpolates from the inside end, so that two triangles cut their shared edge at exactly the
/// same point.
inline Point cut(Point inside, const Point& outside, float d_in, float d_out) {
  const float t = d_in / (d_in - d_out);
  for (std::size_t k = 0; k < 4; ++k) inside[k] += t * (outside[k] - inside[k]);
  return inside;
}

inline std::vector<Point> clip(std::vector<Point> ring) {
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const float sign = plane % 2 == 0 ? 1 : -1;
    std::vector<Point> kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& a = ring[i];
      const Point& b = ring[(i + 1) % ring.size()];
      const float d_a = a[3] + sign * a[plane / 2];
      const float d_b = b[3] + sign * b[plane / 2];
      if (d_a >= 0) kept.push_back(a);
      if (d_a >= 0 && d_b < 0) kept.push_back(cut(a, b, d_a, d_b));
      if (d_a < 0 && d_b >= 0) kept.push_back(cut(b, a, d_b, d_a));
    }
    ring = kept;
  }
  return ring;
}

/// Makes a point from any array of four numbers.
template <class Numbers>
Point point_of(const Numbers& p) {
  return {static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2]),
          static_cast<float>(p[3])};
}

}  // namespace renderer
