// A ball that planes have cut, and the search for its best point by Seidel's incremental method
// ("Small-dimensional linear programming and convex hulls made easy", 1991). The best point of the
// whole ball is tried first. If a plane cuts it away, the best point is in that plane, and the
// search goes on there with one dimension less.
#pragma once

#include <cmath>
#include <span>

#include "clipcheck/oracle/detail/screen_axes.hpp"

namespace clipcheck::detail {

/// Forms and points are in the space of the case's volume. The search runs in the sphere's own
/// space, where it is round.
template <class N>
class CutBall {
 public:
  /// `noise` is the relative error of N's arithmetic, and is 0 for rationals.
  CutBall(const BasicSphere<N>& sphere, const std::optional<BasicMatrix<N>>& model,
          const std::optional<BasicMatrix<N>>& matrix, N noise)
      : whole_{{sphere.center[0], sphere.center[1], sphere.center[2], N(1)},
               sphere.radius * sphere.radius},
        noise_(std::move(noise)),
        size_(length_of(whole_.centre) + sphere.radius) {
    for (std::size_t i = 0; i < 4; ++i) {
      to_volume_[i][i] = N(1);
      if (matrix) to_volume_[i] = (*matrix)[i];
      if (model) to_volume_[i] = plane_before(*model, to_volume_[i]);
    }
  }

  void cut(const BasicForm<N>& plane) {
    const Point4<N> own = in_own_space(plane);
    planes_.push_back({{own}, noise_ * (length_of(own) * size_ + size_of(own[3]))});
  }

  struct Nearest {
    Point4<N> at;
    bool is_on_surface;  ///< then it is the only point that is left
  };

  /// The point that is nearest to the centre, if any is left. This needs no square root.
  [[nodiscard]] std::optional<Nearest> nearest() const {
    const std::optional<Point4<N>> p =
        best_in(whole_, planes_.size(), [](const Slice& slice) { return slice.centre; });
    if (!p) return std::nullopt;
    Point4<N> step = *p;
    move_along(step, N(-1), whole_.centre);
    return Nearest{times_point(to_volume_, *p), inner(step, step) == whole_.radius_squared};
  }

  /// A point where the form is greatest, if any is left. It is for floating point only.
  [[nodiscard]] std::optional<Point4<N>> highest(const BasicForm<N>& form) const {
    const Point4<N> up = in_own_space(form);
    const std::optional<Point4<N>> p = best_in(whole_, planes_.size(), [&](const Slice& slice) {
      using std::sqrt;
      Point4<N> top = slice.centre;
      if (const std::optional<Direction> along = within(slice, up))
        move_along(top, sqrt(slice.radius_squared / along->squared), along->vector);
      return top;
    });
    return p ? std::optional(times_point(to_volume_, *p)) : std::nullopt;
  }

 private:
  struct Direction {
    Point4<N> vector{};
    N squared{};  // its length
  };

  // The ball, or the disc, chord or point where it meets up to three planes.
  struct Slice {
    Point4<N> centre;
    N radius_squared;
    std::array<Direction, 3> normals{};  // of those planes, made perpendicular to one another
    std::size_t count = 0;
  };

  struct Cut {
    BasicForm<N> distance;
    N noise;  // a point that is outside by no more than this is taken to be in the plane
  };

  static N size_of(const N& x) { return x < 0 ? N(-x) : x; }
  static N length_of(const Point4<N>& v) { return size_of(v[0]) + size_of(v[1]) + size_of(v[2]); }

  static N inner(const Point4<N>& a, const Point4<N>& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  static void move_along(Point4<N>& p, const N& factor, const Point4<N>& v) {
    for (std::size_t k = 0; k < 3; ++k) p[k] += factor * v[k];
  }

  [[nodiscard]] Point4<N> in_own_space(const BasicForm<N>& form) const {
    Point4<N> own = plane_before(to_volume_, form.normal);
    own[3] += form.offset;
    return own;
  }

  // The part of a vector that lies in a slice, unless there is none. In floating point, one pass of
  // Gram-Schmidt leaves it far from perpendicular to a plane that it nearly faces, so there are
  // two.
  [[nodiscard]] std::optional<Direction> within(const Slice& slice, const Point4<N>& v) const {
    if (slice.count == slice.normals.size()) return std::nullopt;
    Point4<N> rest = v;
    for (int pass = noise_ == 0 ? 1 : 2; pass > 0; --pass) {
      for (const Direction& normal : std::span(slice.normals).first(slice.count))
        move_along(rest, -inner(rest, normal.vector) / normal.squared, normal.vector);
    }
    const N squared = inner(rest, rest);
    if (squared <= noise_ * noise_ * inner(v, v)) return std::nullopt;
    return Direction{rest, squared};
  }

  [[nodiscard]] std::optional<Slice> in_plane(Slice slice, const BasicForm<N>& plane) const {
    const std::optional<Direction> normal = within(slice, plane.normal);
    if (!normal) return std::nullopt;
    const N distance = plane(slice.centre);
    const N steps = distance / normal->squared;
    slice.radius_squared -= steps * distance;
    if (slice.radius_squared < 0) return std::nullopt;
    move_along(slice.centre, -steps, normal->vector);
    slice.normals[slice.count++] = *normal;
    return slice;
  }

  // The best point of a slice that is inside the first `count` planes. `best_of` gives the best of
  // a whole slice.
  template <class BestOf>
  [[nodiscard]] std::optional<Point4<N>> best_in(const Slice& slice, std::size_t count,
                                                 const BestOf& best_of) const {
    std::optional<Point4<N>> best = best_of(slice);
    for (std::size_t i = 0; i < count && best; ++i) {
      const Cut& cut = planes_[i];
      if (cut.distance(*best) >= -cut.noise) continue;
      const std::optional<Slice> smaller = in_plane(slice, cut.distance);
      best = smaller ? best_in(*smaller, i, best_of) : std::nullopt;
    }
    return best;
  }

  Slice whole_;
  N noise_, size_;
  BasicMatrix<N> to_volume_{};
  boost::container::small_vector<Cut, 8> planes_;
};

/// A point of a convex part where an axis is greatest, by Dinkelbach's method (1967): the point
/// that is farthest beyond the best value so far gives a better one. `part.highest` must give a
/// point where a form is greatest. There is none if no point has a positive divisor.
template <class N, class Part>
std::optional<Point4<N>> farthest_along(const BasicAxis<N>& axis, const Part& part) {
  // Each step at least halves the divisor or the distance that is left, and most do far better.
  constexpr int most_steps = 128;
  std::optional<Point4<N>> best = part.highest(axis.divisor);
  if (!best || !(axis.divisor(*best) > 0)) return std::nullopt;
  N value = axis.dividend(*best) / axis.divisor(*best);
  for (int step = 0; step < most_steps; ++step) {
    const std::optional<Point4<N>> next = part.highest(axis.beyond(value));
    if (!next || !(axis.divisor(*next) > 0)) break;
    const N reached = axis.dividend(*next) / axis.divisor(*next);
    if (!(reached > value)) break;
    best = next;
    value = reached;
  }
  return best;
}

}  // namespace clipcheck::detail
