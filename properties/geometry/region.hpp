// Convex regions of a plane, cut by linear inequalities. Every question that the judge asks is of
// the form "is there a point of this triangle where these inequalities hold?"
#pragma once

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <cmath>

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {

template <class N>
using Point2 = std::array<N, 2>;

template <class T>
using Few = boost::container::small_vector<T, 12>;

template <class N>
N magnitude(const N& x) {
  return x < 0 ? -x : x;
}

/// The function c + s p[0] + t p[1].
template <class N>
struct Affine {
  N c, s, t;

  N operator()(const Point2<N>& p) const { return c + s * p[0] + t * p[1]; }
  Affine operator-() const { return {-c, -s, -t}; }
  Affine operator+(const N& x) const { return {c + x, s, t}; }
  Affine operator-(const N& x) const { return {c - x, s, t}; }
};

/// A convex ring. One corner is a point and two are a segment.
template <class N>
struct Region {
  boost::container::small_vector<Point2<N>, is_floating<N> ? 30 : 1> corners;

  [[nodiscard]] bool empty() const { return corners.empty(); }

  [[nodiscard]] Point2<N> centre() const {
    Point2<N> sum{};
    for (const Point2<N>& p : corners) sum = {sum[0] + p[0], sum[1] + p[1]};
    return {sum[0] / N(corners.size()), sum[1] / N(corners.size())};
  }

  /// Keeps the part where f >= 0.
  void cut(const Affine<N>& f);

  /// Keeps the part where |f| <= radius.
  void keep_within(const Affine<N>& f, const N& radius) {
    cut(f + radius);
    cut(-f + radius);
  }
};

template <class N>
void Region<N>::cut(const Affine<N>& f) {
  bool some_outside = false;
  for (const Point2<N>& p : corners) some_outside |= f(p) < 0;
  if (!some_outside) return;

  // The new ring is built after the old one, in the same storage. With rounding, every edge could
  // cross the line, so it may have twice as many corners.
  const std::size_t n = corners.size();
  corners.resize(3 * n, boost::container::default_init);
  std::size_t end = n;
  N d_a = f(corners[0]);
  for (std::size_t i = 0; i < n; ++i) {
    const Point2<N>& a = corners[i];
    const Point2<N>& b = corners[i + 1 == n ? 0 : i + 1];
    const N d_b = f(b);
    if (d_a >= 0) corners[end++] = a;
    if (n == 2 && i == 1) break;
    if ((d_a > 0 && d_b < 0) || (d_a < 0 && d_b > 0)) {
      const N t = d_a / (d_a - d_b);
      corners[end++] = {a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])};
    }
    d_a = d_b;
  }
  for (std::size_t i = n; i < end; ++i) corners[i - n] = corners[i];
  corners.resize(end - n, boost::container::default_init);
}

/// Twice the area of a ring. It is positive if the ring turns left.
template <class N, class Ring>
N signed_area(const Ring& ring) {
  N area = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
    area += (ring[i][0] - ring[0][0]) * (ring[i + 1][1] - ring[0][1]) -
            (ring[i][1] - ring[0][1]) * (ring[i + 1][0] - ring[0][0]);
  }
  return area;
}

/// Whether a ring is certain to turn right, wherever within delta its corners really are. Moving
/// them changes twice the area by at most delta |next - previous| + 2 delta^2 a corner.
template <class N, class Ring>
bool turns_right(const Ring& ring, const N& delta) {
  const std::size_t n = ring.size();
  N area = signed_area<N>(ring);
  if (area >= 0) return false;
  for (std::size_t i = 0; i < n; ++i) {
    const auto& a = ring[i];
    const auto& b = ring[(i + 2) % n];
    area += delta * (magnitude<N>(b[0] - a[0]) + magnitude<N>(b[1] - a[1]) + delta + delta);
  }
  return area < 0;
}

/// Whether a ring could be within delta of a convex one that turns left once.
template <class N, class Ring>
bool could_be_convex(const Ring& ring, const N& delta) {
  const std::size_t n = ring.size();
  const auto bends_back = [&](std::size_t i, std::size_t j, std::size_t k) {
    return turns_right(std::array{ring[i], ring[j % n], ring[k % n]}, delta);
  };
  // Every corner is left of every edge, and the corners are in order as seen from the first.
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = i + 2; k < i + n; ++k) {
      if (bends_back(i, i + 1, k) || (i > 0 && k < n && bends_back(0, i, k))) return false;
    }
  }
  return true;
}

}  // namespace clipcheck::detail
