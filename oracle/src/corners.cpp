#include "clipcheck/oracle/detail/corners.hpp"

#include <algorithm>

namespace clipcheck::detail {
namespace {

bool between(const Point4<Rational>& a, const Point4<Rational>& middle, const Point4<Rational>& b) {
  for (std::size_t i = 0; i < 4; ++i) {
    if (middle[i] < std::min(a[i], b[i]) || middle[i] > std::max(a[i], b[i])) return false;
  }
  return collinear(a, middle, b);
}

}  // namespace

bool collinear(const Point4<Rational>& a, const Point4<Rational>& b, const Point4<Rational>& c) {
  std::size_t pivot = 0;
  while (pivot < 4 && a[pivot] == b[pivot]) ++pivot;
  if (pivot == 4) return true;
  const Rational t = (c[pivot] - a[pivot]) / (b[pivot] - a[pivot]);
  for (std::size_t i = 0; i < 4; ++i) {
    if (i != pivot && c[i] - a[i] != t * (b[i] - a[i])) return false;
  }
  return true;
}

std::vector<ExactVertex> corners_only(std::vector<ExactVertex> ring) {
  const auto same = [](const ExactVertex& a, const ExactVertex& b) {
    return a.position == b.position;
  };
  ring.erase(std::unique(ring.begin(), ring.end(), same), ring.end());
  if (ring.size() > 1 && same(ring.front(), ring.back())) ring.pop_back();

  // With no repeats left, removing one such point does not change the standing of any other.
  const std::size_t n = ring.size();
  std::vector<bool> is_corner(n);
  for (std::size_t i = 0; i < n; ++i) {
    is_corner[i] = n < 3 || !between(ring[(i + n - 1) % n].position, ring[i].position,
                                     ring[(i + 1) % n].position);
  }
  std::vector<ExactVertex> corners;
  for (std::size_t i = 0; i < n; ++i) {
    if (is_corner[i]) corners.push_back(std::move(ring[i]));
  }
  return corners;
}

}  // namespace clipcheck::detail
