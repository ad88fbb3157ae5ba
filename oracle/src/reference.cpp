// Sutherland and Hodgman, "Reentrant polygon clipping" (1974), on rationals. A point is a ring of
// one vertex and a segment a ring of two.
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

void cut(Ring& ring, const ExactPlane& plane) {
  std::vector<Rational> d;
  d.reserve(ring.size());
  for (const ExactVertex& vertex : ring) d.push_back(plane.distance<Rational>(vertex));
  if (std::ranges::none_of(d, [](const Rational& x) { return x.sign() < 0; })) return;

  Ring kept;
  kept.reserve(2 * ring.size());
  for (std::size_t a = 0; a < ring.size(); ++a) {
    const std::size_t b = (a + 1) % ring.size();
    if (d[a] >= 0) kept.push_back(ring[a]);
    if (d[a].sign() * d[b].sign() < 0) kept.push_back(lerp(ring[a], ring[b], d[a] / (d[a] - d[b])));
  }
  ring = std::move(kept);
}

}  // namespace

ExactVertex lerp(ExactVertex a, const ExactVertex& b, const Rational& t) {
  for (std::size_t i = 0; i < 4; ++i) a.position[i] += t * (b.position[i] - a.position[i]);
  for (std::size_t i = 0; i < a.attributes.size(); ++i) {
    a.attributes[i] += t * (b.attributes[i] - a.attributes[i]);
  }
  return a;
}

Ring reference_ring(const Ring& primitive, const HalfSpaces<Rational>& planes) {
  Ring ring = primitive;
  for (const ExactPlane& plane : planes) cut(ring, plane);
  if (primitive.size() > 3) ring = without_false_spikes(std::move(ring), primitive, planes);
  return corners_only(std::move(ring));
}

}  // namespace clipcheck::detail
