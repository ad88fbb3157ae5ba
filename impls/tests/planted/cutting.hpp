// One cut of Sutherland-Hodgman by any distance, in three formulas. The specimens for convex
// windows and transforms are built from it.
#pragma once

#include <cmath>

#include "specimens.hpp"

namespace clipcheck::planted {

enum class Cut {
  from_start,   ///< a + t (b - a)
  from_inside,  ///< the same from the end that is inside, with a fused multiply-add
  weighted,     ///< s a + t b
};

template <class T>
Point<T> crossing(const Point<T>& a, const Point<T>& b, T d_a, T d_b, Cut formula) {
  if (formula == Cut::from_inside && d_a < 0) return crossing(b, a, d_b, d_a, formula);
  const T t = d_a / (d_a - d_b);
  const T s = d_b / (d_b - d_a);
  return blend(a, b, [&](T x, T y) {
    return formula == Cut::weighted      ? s * x + t * y
           : formula == Cut::from_inside ? std::fma(t, y - x, x)
                                         : x + t * (y - x);
  });
}

/// `closed` is false for a segment, which has no edge back to its start.
template <class T, class Distance>
Ring<T> cut_by(const Ring<T>& ring, bool closed, Cut formula, Distance distance) {
  Ring<T> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point<T>& a = ring[i];
    const Point<T>& b = ring[(i + 1) % ring.size()];
    const T d_a = distance(a.position);
    const T d_b = distance(b.position);
    if (d_a >= 0) kept.push_back(a);
    const bool crosses = (d_a > 0 && d_b < 0) || (d_a < 0 && d_b > 0);
    if (crosses && (closed || i + 1 < ring.size()))
      kept.push_back(crossing(a, b, d_a, d_b, formula));
  }
  return kept;
}

template <class T>
using Row = std::array<T, 4>;

template <class T>
Row<T> row_in(const Row<double>& row) {
  return {static_cast<T>(row[0]), static_cast<T>(row[1]), static_cast<T>(row[2]),
          static_cast<T>(row[3])};
}

template <class T>
T row_times(const Row<T>& row, const Row<T>& p) {
  return row[0] * p[0] + row[1] * p[1] + row[2] * p[2] + row[3] * p[3];
}

template <class T>
Ring<T> cut_by_planes(Ring<T> ring, const std::vector<Row<T>>& planes, Cut formula) {
  const bool closed = ring.size() > 2;
  for (const Row<T>& plane : planes)
    ring = cut_by(ring, closed, formula, [&](const Row<T>& p) { return row_times(plane, p); });
  return ring;
}

/// The same plane with a normal of length 1, if it has a normal.
template <class T>
Row<T> with_unit_normal(Row<T> plane) {
  const T length = std::hypot(plane[0], plane[1], plane[2]);
  for (T& x : plane) x /= length > 0 ? length : 1;
  return plane;
}

/// The four corners of a rectangle, with the C library's sine and cosine.
template <class T>
Ring<T> ring_of_box(const TurnedBox& box) {
  const T radians = static_cast<T>(box[4]) * static_cast<T>(0.017453292519943295);
  const T cosine = std::cos(radians);
  const T sine = std::sin(radians);
  Ring<T> ring;
  for (const auto& [right, up] : {std::array{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}}) {
    const auto x = static_cast<T>(right * box[2]);
    const auto y = static_cast<T>(up * box[3]);
    ring.push_back({{static_cast<T>(box[0]) + cosine * x - sine * y,
                     static_cast<T>(box[1]) + sine * x + cosine * y, 0, 1},
                    {}});
  }
  return ring;
}

}  // namespace clipcheck::planted
