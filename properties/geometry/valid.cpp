#include "geometry/valid.hpp"

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {
namespace {

using Corner2 = Point2<double>;

// The exact sign of a ring's area. Each difference, product and sum errs by at most 2^-53 of its
// size, so rationals are needed only if the area is within that bound of zero.
int sign_of_area(const auto& ring) {
  Wide area = 0;
  Wide terms = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
    const Wide left = (Wide{ring[i][0]} - ring[0][0]) * (Wide{ring[i + 1][1]} - ring[0][1]);
    const Wide right = (Wide{ring[i][1]} - ring[0][1]) * (Wide{ring[i + 1][0]} - ring[0][0]);
    area += left - right;
    terms += abs(left) + abs(right);
  }
  if (terms == 0) return 0;
  if (abs(area) > terms * 0x1p-51 * static_cast<Wide>(ring.size())) return area > 0 ? 1 : -1;
  Few<Point2<Rational>> exact;
  for (const Corner2& p : ring) exact.push_back({to_rational(p[0]), to_rational(p[1])});
  return signed_area<Rational>(exact).sign();
}

int side_of(const Corner2& a, const Corner2& b, const Corner2& p) {
  return sign_of_area(std::array{a, b, p});
}

bool segments_meet(const Corner2& a, const Corner2& b, const Corner2& c, const Corner2& d) {
  for (std::size_t k = 0; k < 2; ++k) {
    if (std::max(a[k], b[k]) < std::min(c[k], d[k]) || std::max(c[k], d[k]) < std::min(a[k], b[k]))
      return false;
  }
  return side_of(a, b, c) * side_of(a, b, d) <= 0 && side_of(c, d, a) * side_of(c, d, b) <= 0;
}

// Whether two edges meet that do not follow one another. A sweep along x tries only the pairs that
// overlap there.
bool edges_meet(const std::vector<Few<Corner2>>& rings) {
  struct Link {
    const Corner2 *from, *to;
    double left, right;
  };
  Few<Link> links;
  for (const Few<Corner2>& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Corner2& next = ring[(i + 1) % ring.size()];
      const auto [left, right] = std::minmax(ring[i][0], next[0]);
      links.push_back({&ring[i], &next, left, right});
    }
  }
  std::ranges::sort(links, {}, &Link::left);
  for (auto a = links.begin(); a != links.end(); ++a) {
    for (auto b = a + 1; b != links.end() && b->left <= a->right; ++b) {
      const bool follow = a->to == b->from || b->to == a->from;
      if (!follow && segments_meet(*a->from, *a->to, *b->from, *b->to)) return true;
    }
  }
  return false;
}

bool encloses(const Few<Corner2>& ring, const Corner2& p) {
  bool within = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Corner2& a = ring[i];
    const Corner2& b = ring[(i + 1) % ring.size()];
    if ((a[1] <= p[1]) != (b[1] <= p[1]) && (side_of(a, b, p) > 0) == (a[1] < b[1]))
      within = !within;
  }
  return within;
}

}  // namespace

int turn_of(std::span<const Vertex> ring, const Chart& chart) {
  return sign_of_area(chart.of<double>(ring));
}

bool is_valid(const Case& input) {
  const Chart chart = chart_of(input.vertices);
  std::vector<Few<Corner2>> rings;
  for (const std::span<const Vertex> ring : split_at(input.vertices, input.starts))
    rings.push_back(chart.of<double>(ring));
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if (sign_of_area(rings[i]) == 0) return false;
    for (std::size_t j = 0; j < rings.size(); ++j) {
      if (j != i && encloses(rings[j], rings[i].front()) != (j == 0)) return false;
    }
  }
  return !edges_meet(rings);
}

}  // namespace clipcheck::detail
