// Points, segments and triangles in 4D, and distances from them.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "clipcheck/oracle/case.hpp"
#include "geometry/region.hpp"

namespace clipcheck::detail {

inline double dot(const Vec4& a, const Vec4& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/// A point, segment or triangle, as the points a + s (b - a) + t (c - a).
struct Patch {
  std::array<const Vertex*, 3> vertex;  ///< the last is repeated to make three
  std::size_t size;

  template <class N>
  [[nodiscard]] Region<N> domain() const {
    Region<N> region{{Point2<N>{0, 0}, Point2<N>{1, 0}, Point2<N>{0, 1}}};
    region.corners.resize(size);
    return region;
  }

  /// The function of (s, t) that takes these values at the vertices.
  template <class N, class ValueOf>
  [[nodiscard]] Affine<N> function(ValueOf value_of) const {
    const N a = value_of(*vertex[0]);
    return {a, value_of(*vertex[1]) - a, value_of(*vertex[2]) - a};
  }

  template <class N>
  [[nodiscard]] Affine<N> coordinate(std::size_t k) const {
    return function<N>([k](const Vertex& v) { return N(v.position[k]); });
  }

  template <class N>
  [[nodiscard]] Point4<N> at(const Point2<N>& st) const {
    return {coordinate<N>(0)(st), coordinate<N>(1)(st), coordinate<N>(2)(st), coordinate<N>(3)(st)};
  }
};

/// Three vertices of a ring that are far apart, and so give its plane.
Patch plane_of(std::span<const Vertex> ring);

/// Splits a ring into a fan of triangles, or a chain into its segments.
Few<Patch> patches_of(std::span<const Vertex> vertices, bool has_area);

/// The same for each part of a list.
Few<Patch> patches_of(const std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts,
                      bool has_area);

inline bool has_area(const Case& input) { return Shape(input).has_area(); }

inline Few<Patch> patches_of(const Case& input) {
  return patches_of(input.vertices, input.starts, has_area(input));
}

/// A 2D view of a flat primitive: the two coordinates in which it looks largest, ordered so that it
/// turns left. To drop the other two is exact, and shortens no distance in its plane by more than
/// half.
struct Chart {
  std::size_t x = 0;
  std::size_t y = 1;

  template <class N, class From>
  [[nodiscard]] Point2<N> of(const Point4<From>& p) const {
    return {N(p[x]), N(p[y])};
  }

  template <class N>
  [[nodiscard]] Few<Point2<N>> of(std::span<const Vertex> vertices) const {
    Few<Point2<N>> ring;
    for (const Vertex& vertex : vertices) ring.push_back(of<N>(vertex.position));
    return ring;
  }
};

Chart chart_of(std::span<const Vertex> ring);

/// The points of a patch that are within delta of `target` in every coordinate.
template <class N>
Region<N> part_near(const Patch& patch, const Point4<N>& target, const N& delta) {
  Region<N> region = patch.domain<N>();
  for (std::size_t k = 0; k < 4 && !region.empty(); ++k) {
    region.keep_within(patch.coordinate<N>(k) - target[k], delta);
  }
  return region;
}

template <class N>
Point4<N> widen(const Vec4& p) {
  return {N(p[0]), N(p[1]), N(p[2]), N(p[3])};
}

template <class N>
bool within(const Point4<N>& a, const Vec4& b, const N& delta) {
  for (std::size_t k = 0; k < 4; ++k) {
    if (magnitude<N>(a[k] - N(b[k])) > delta) return false;
  }
  return true;
}

/// A guess at the point of a patch that is nearest to a target, by least squares. It is always a
/// point of the patch, even where the guess is poor.
template <class N>
Point2<N> foot_on(const Patch& patch, const Point4<N>& target) {
  N ss = 0, st = 0, tt = 0, s = 0, t = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    const Affine<N> f = patch.coordinate<N>(k) - target[k];
    ss += f.s * f.s;
    st += f.s * f.t;
    tt += f.t * f.t;
    s -= f.c * f.s;
    t -= f.c * f.t;
  }
  // NaN becomes 0.
  const auto up_to = [](N most, N x) { return x > 0 ? std::min(x, most) : 0; };
  if (patch.size < 3) return {up_to(1, s / ss), 0};
  const N across = up_to(1, (t * ss - s * st) / (ss * tt - st * st));
  return {up_to(1 - across, (s - across * st) / ss), across};
}

/// Whether |f| <= radius at a point, with a margin for rounding. To try one likely point is quicker
/// than to cut out the whole region that would do. A near miss returns false, and the cuts then
/// decide.
template <class N>
bool is_witness(const Point2<N>& st, const Affine<N>& f, const N& radius) {
  return abs(f(st)) <= (1 - 0x1p-6) * radius;
}

template <class N>
bool is_witness(const Point2<N>& st, const Patch& patch, const Point4<N>& target, const N& delta) {
  bool close = true;
  for (std::size_t k = 0; k < 4; ++k)
    close &= is_witness(st, patch.coordinate<N>(k) - target[k], delta);
  return close;
}

template <class N>
bool is_near(const Few<Patch>& patches, const Point4<N>& target, const N& delta) {
  const auto at_a_vertex = [&](const Patch& patch) {
    return std::ranges::any_of(patch.vertex,
                               [&](const Vertex* v) { return within(target, v->position, delta); });
  };
  if (std::ranges::any_of(patches, at_a_vertex)) return true;
  if constexpr (is_floating<N>) {
    for (const Patch& patch : patches) {
      if (is_witness(foot_on(patch, target), patch, target, delta)) return true;
    }
  }
  return std::ranges::any_of(
      patches, [&](const Patch& patch) { return !part_near(patch, target, delta).empty(); });
}

/// The square of the Euclidean distance from a point to the line or plane of a patch.
template <class N>
class OffPlane {
 public:
  explicit OffPlane(const Patch& patch)
      : origin_(widen<N>(patch.vertex[0]->position)),
        edges_{offset(patch.vertex[1]->position), offset(patch.vertex[2]->position)} {
    lengths_[0] = inner(edges_[0], edges_[0]);
    // Gram-Schmidt is applied twice, since one pass in floating point leaves the edges of a sliver
    // far from perpendicular.
    remove(edges_[1], 0);
    remove(edges_[1], 0);
    lengths_[1] = inner(edges_[1], edges_[1]);
  }

  [[nodiscard]] N squared(const Vec4& p) const {
    Point4<N> rest = offset(p);
    remove(rest, 0);
    remove(rest, 1);
    return inner(rest, rest);
  }

 private:
  static N inner(const Point4<N>& a, const Point4<N>& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
  }

  [[nodiscard]] Point4<N> offset(const Vec4& p) const {
    return {N(p[0]) - origin_[0], N(p[1]) - origin_[1], N(p[2]) - origin_[2], N(p[3]) - origin_[3]};
  }

  void remove(Point4<N>& from, std::size_t edge) const {
    if (lengths_[edge] == 0) return;
    const N along = inner(from, edges_[edge]) / lengths_[edge];
    for (std::size_t k = 0; k < 4; ++k) from[k] -= along * edges_[edge][k];
  }

  Point4<N> origin_;
  std::array<Point4<N>, 2> edges_;
  std::array<N, 2> lengths_{};  // squared
};

}  // namespace clipcheck::detail
