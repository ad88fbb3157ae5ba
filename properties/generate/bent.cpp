// Quads that are not flat. A plane can cross one four times, so it may leave more than ten corners.
#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

// The size of the ring that the cube's faces leave, cutting axis by axis.
std::size_t corners_left(Points ring, const std::array<std::size_t, 3>& axes) {
  for (std::size_t face = 0; face < 6; ++face) {
    const auto distance = [&](const Vec4& p) {
      return 1 + (face % 2 == 0 ? 1 : -1) * p[axes[face / 2]];
    };
    Points kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec4& next = ring[(i + 1) % ring.size()];
      const double a = distance(ring[i]);
      const double b = distance(next);
      if (a >= 0) kept.push_back(ring[i]);
      if (a * b < 0) kept.push_back(combine(b / (b - a), ring[i], a / (a - b), next));
    }
    ring = std::move(kept);
  }
  return ring.size();
}

}  // namespace

// Few random quads leave many corners, so this climbs toward them, one coordinate at a time.
Points bent_quad(Draw& draw) {
  const auto coordinate = [&] { return draw.integer(-8, 8) / 4.0; };
  const std::size_t first = draw.below(3);
  const std::size_t step = 1 + draw.below(2);
  const std::array axes{first, (first + step) % 3, (first + 2 * step) % 3};
  Points quad(4);
  for (Vec4& p : quad) p = {coordinate(), coordinate(), coordinate(), 1};
  std::size_t most = corners_left(quad, axes);
  for (int tries = draw.pick({0, 16, 64}); tries > 0; --tries) {
    Points next = quad;
    Vec4& p = next[draw.below(4)];
    const std::size_t axis = draw.below(3);
    p[axis] = coordinate();
    const std::size_t corners = corners_left(next, axes);
    if (corners >= most) quad = next;
    most = std::max(most, corners);
  }
  const bool even = draw.one_in(2);
  for (Vec4& p : quad) p = draw.from_cube(p[0], p[1], p[2], even ? 4 : draw.real(0.25, 4));
  return quad;
}

}  // namespace clipcheck::detail
