// Sutherland-Hodgman on rationals, with each sign taken from doubles where that is safe. A polygon
// of n sides asks for n^2 signs but makes only about n points, so the signs are nearly all the
// work.
#include <deque>

#include "arrangement.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

// Each number to the nearest double. A NaN stands for one that is too large or too small to have
// its full precision in a product, and leaves every sign in doubt.
Vec4 roughly(const Point4<Rational>& exact) {
  Vec4 rough{};
  for (std::size_t k = 0; k < 4; ++k) {
    const double x = round_to(Scalar::f64, exact[k]);
    rough[k] = exact[k] == 0 || (x != 0 && is_tame(x)) ? x : NAN;
  }
  return rough;
}

struct FilteredCorner {
  explicit FilteredCorner(ExactVertex vertex)
      : exact(std::move(vertex)), rough(roughly(exact.position)) {}

  // A term has at most six roundings, which err by under 2^-49 of it in any rounding mode.
  [[nodiscard]] int side_of(const ExactPlane& plane, const Vec4& rough_normal) const {
    double sum = 0;
    double size = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      sum += rough_normal[k] * rough[k];
      size += std::abs(rough_normal[k] * rough[k]);
    }
    if (!plane.attribute && std::abs(sum) > 0x1p-48 * size) return sum > 0 ? 1 : -1;
    return plane.distance<Rational>(exact).sign();
  }

  ExactVertex exact;
  Vec4 rough;
};

}  // namespace

std::vector<std::vector<std::int8_t>> signs_of_distances(const Ring& vertices,
                                                         const HalfSpaces<Rational>& planes) {
  const std::vector<FilteredCorner> corners(vertices.begin(), vertices.end());
  std::vector<std::vector<std::int8_t>> all;
  for (const ExactPlane& plane : planes) {
    const Vec4 rough_normal = roughly(plane.normal);
    std::vector<std::int8_t>& signs = all.emplace_back();
    for (const FilteredCorner& corner : corners)
      signs.push_back(static_cast<std::int8_t>(corner.side_of(plane, rough_normal)));
  }
  return all;
}

Ring filtered_ring(const Ring& primitive, const HalfSpaces<Rational>& planes) {
  std::deque<FilteredCorner> made(primitive.begin(), primitive.end());
  std::vector<const FilteredCorner*> ring, kept;
  for (const FilteredCorner& corner : made) ring.push_back(&corner);
  std::vector<int> sides;
  for (const ExactPlane& plane : planes) {
    const Vec4 rough_normal = roughly(plane.normal);
    sides.clear();
    for (const FilteredCorner* corner : ring) sides.push_back(corner->side_of(plane, rough_normal));
    kept.clear();
    for (std::size_t a = 0; a < ring.size(); ++a) {
      const std::size_t b = (a + 1) % ring.size();
      if (sides[a] >= 0) kept.push_back(ring[a]);
      if (sides[a] * sides[b] >= 0) continue;
      const auto from = plane.distance<Rational>(ring[a]->exact);
      const auto to = plane.distance<Rational>(ring[b]->exact);
      kept.push_back(&made.emplace_back(lerp(ring[a]->exact, ring[b]->exact, from / (from - to))));
    }
    ring.swap(kept);
  }
  Ring cut;
  cut.reserve(ring.size());
  for (const FilteredCorner* corner : ring) cut.push_back(corner->exact);
  if (primitive.size() > 3) cut = without_false_spikes(std::move(cut), primitive, planes);
  return corners_only(std::move(cut));
}

}  // namespace clipcheck::detail
