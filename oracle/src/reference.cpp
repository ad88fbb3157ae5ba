// Sutherland and Hodgman, "Reentrant polygon clipping" (1974), on rationals. A point is a ring of
// one vertex and a segment a ring of two.
#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/corners.hpp"

namespace clipcheck {
namespace {

using Ring = std::vector<ExactVertex>;
using Wall = BasicHalfSpace<Rational>;

Rational distance(const Wall& wall, const ExactVertex& vertex) {
  Rational d = wall.offset;
  for (std::size_t i = 0; i < 4; ++i) {
    if (wall.normal[i] != 0) d += wall.normal[i] * vertex.position[i];
  }
  return d;
}

ExactVertex lerp(ExactVertex a, const ExactVertex& b, const Rational& t) {
  for (std::size_t i = 0; i < 4; ++i) a.position[i] += t * (b.position[i] - a.position[i]);
  for (std::size_t i = 0; i < a.attributes.size(); ++i) {
    a.attributes[i] += t * (b.attributes[i] - a.attributes[i]);
  }
  return a;
}

Ring cut(const Ring& ring, const Wall& wall) {
  std::vector<Rational> d;
  d.reserve(ring.size());
  for (const ExactVertex& vertex : ring) d.push_back(distance(wall, vertex));

  Ring kept;
  for (std::size_t a = 0; a < ring.size(); ++a) {
    const std::size_t b = (a + 1) % ring.size();
    if (d[a] >= 0) kept.push_back(ring[a]);
    if (d[a].sign() * d[b].sign() < 0) kept.push_back(lerp(ring[a], ring[b], d[a] / (d[a] - d[b])));
  }
  return kept;
}

}  // namespace

std::vector<ExactVertex> clip_reference(const ExactCase& input) {
  Ring ring = input.vertices;
  for (const Wall& wall : half_spaces(input.volume)) ring = cut(ring, wall);
  return detail::corners_only(std::move(ring));
}

ExactCase to_exact(const Case& input) { return detail::map_numbers<Rational>(input, to_rational); }

}  // namespace clipcheck
