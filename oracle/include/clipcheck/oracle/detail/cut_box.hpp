// The corners of a box that planes have cut, by the double description method (Motzkin and others,
// 1953). In rationals it is exact. In floating point, each corner is still a mix of the box's own
// corners, and so is within rounding of the box and of the planes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "clipcheck/oracle/detail/screen_axes.hpp"

namespace clipcheck::detail {

/// Each corner is on exactly three faces, and two corners with two faces in common share an edge. A
/// plane through a corner counts as just outside it. So the rule holds in every degenerate case,
/// and the only cost is that some corners coincide.
template <class N>
class CutBox {
 public:
  /// Bit k of a corner's index says which face across axis k it is on.
  explicit CutBox(std::span<const Point4<N>> box) {
    for (std::uint32_t i = 0; i < box.size(); ++i)
      corners_.push_back({box[i], {i & 1, 2 + (i >> 1 & 1), 4 + (i >> 2)}});
  }

  void cut(const BasicForm<N>& plane) {
    for (Corner& corner : corners_) corner.distance = plane(corner.at);
    const auto is_outside = [](const Corner& corner) { return corner.distance < 0; };
    const std::size_t count = corners_.size();
    for (std::size_t out = 0; out < count; ++out) {
      for (std::size_t in = 0; in < count && is_outside(corners_[out]); ++in) {
        if (!is_outside(corners_[in])) cut_edge(corners_[in], corners_[out]);
      }
    }
    corners_.erase(std::remove_if(corners_.begin(), corners_.end(), is_outside), corners_.end());
    ++next_face_;
  }

  template <class List>
  void add_corners_to(List& points) const {
    for (const Corner& corner : corners_) points.push_back(corner.at);
  }

 private:
  struct Corner {
    Point4<N> at;
    std::array<std::uint32_t, 3> faces;
    N distance{};  // from the plane that is cutting
  };

  // Adds the corner where the plane cuts the edge between these two, if they share one.
  void cut_edge(const Corner& in, const Corner& out) {
    std::array<std::uint32_t, 3> faces{};
    std::size_t shared = 0;
    for (const std::uint32_t face : in.faces) {
      if (face == out.faces[0] || face == out.faces[1] || face == out.faces[2])
        faces[shared++] = face;
    }
    if (shared != 2) return;
    Corner made{in.at, {faces[0], faces[1], next_face_}};
    const N t = in.distance / (in.distance - out.distance);
    for (std::size_t k = 0; k < 4; ++k) made.at[k] += t * (out.at[k] - in.at[k]);
    corners_.push_back(std::move(made));
  }

  boost::container::small_vector<Corner, 32> corners_;
  std::uint32_t next_face_ = 6;
};

/// The area of the convex hull of some points, by Andrew's monotone chain.
template <class N>
N area_of_hull(std::vector<std::array<N, 2>> points) {
  using Point = std::array<N, 2>;
  const auto turn = [](const Point& a, const Point& b, const Point& c) -> N {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  };
  std::sort(points.begin(), points.end());
  N twice(0);
  for (int half = 0; half < 2; ++half, std::reverse(points.begin(), points.end())) {
    std::vector<Point> chain;
    for (const Point& p : points) {
      while (chain.size() > 1 && turn(chain[chain.size() - 2], chain.back(), p) <= 0)
        chain.pop_back();
      chain.push_back(p);
    }
    for (std::size_t i = 2; i < chain.size(); ++i) twice += turn(chain[0], chain[i - 1], chain[i]);
  }
  return twice / N(2);
}

}  // namespace clipcheck::detail
