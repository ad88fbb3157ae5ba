// One case and its answer, laid out for the checks.
#pragma once

#include <algorithm>
#include <span>

#include "checks/region.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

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

/// A ring as a fan, or a chain as its segments.
Few<Patch> patches_of(std::span<const Vertex> vertices, bool has_area);

/// Two coordinates that show a primitive at its largest, ordered so that it turns left. Dropping
/// the other two is exact, and shortens no distance in its plane by more than half.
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

/// A polygon of rounded coordinates is seldom exactly flat. This allows what rounding leaves.
bool is_flat_and_convex(const Case& input);

struct Wall {
  HalfSpace half_space;
  /// How far d moves when a point moves by one in each coordinate; 0 for a wall that is not moved.
  double reach;

  template <class N>
  [[nodiscard]] N distance(const Vec4& p) const {
    N d(half_space.offset);
    for (std::size_t k = 0; k < 4; ++k) {
      if (half_space.normal[k] != 0) d += N(half_space.normal[k]) * N(p[k]);
    }
    return d;
  }
};

class Trial {
 public:
  Trial(const Case& question, const Answer& reply, const Profile& declared);

  const Case& input;
  const Answer& answer;
  const Profile& profile;
  Outline outline;
  double unit;     ///< u M
  double allowed;  ///< the k of delta = k u M
  bool has_area;   ///< a triangle or polygon
  Chart chart;
  Few<Patch> source;    ///< the input
  Few<Patch> pieces;    ///< the answer
  Few<Wall> may_keep;   ///< nothing outside these may be kept
  Few<Wall> must_keep;  ///< everything inside these must be

  [[nodiscard]] bool in_triangles() const {
    return has_area && profile.output == Output::triangles;
  }

  /// Whether the input is wholly inside, clear of the apex, and so must come back as it is.
  [[nodiscard]] bool is_untouched() const;

  /// Whether the input passes within delta of (0, 0, 0, 0), and so is seen edge-on.
  [[nodiscard]] bool meets_apex() const;

  /// Whether the visible part is so thin that rounding could leave it no area.
  [[nodiscard]] bool is_thin() const;

  /// Whether the subject is free to reject the input for having no area.
  [[nodiscard]] bool may_be_dropped() const;

  /// The part of a patch of the input that is inside every wall moved inward by delta.
  template <class N>
  [[nodiscard]] Region<N> inner(const Patch& patch, const N& delta) const {
    Region<N> region = patch.domain<N>();
    for (const Wall& wall : must_keep) {
      const auto d =
          patch.function<N>([&](const Vertex& v) { return wall.distance<N>(v.position); });
      region.cut(d - delta * N(wall.reach));
    }
    return region;
  }

 private:
  [[nodiscard]] bool stays_put(const Wall& wall) const;
};

/// The points of a patch that are within delta of `target` in every coordinate.
template <class N>
Region<N> near(const Patch& patch, const Point4<N>& target, const N& delta) {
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

template <class N>
bool is_near(const Few<Patch>& patches, const Point4<N>& target, const N& delta) {
  const auto at_a_vertex = [&](const Patch& patch) {
    return std::ranges::any_of(patch.vertex,
                               [&](const Vertex* v) { return within(target, v->position, delta); });
  };
  return std::ranges::any_of(patches, at_a_vertex) ||
         std::ranges::any_of(
             patches, [&](const Patch& patch) { return !near(patch, target, delta).empty(); });
}

/// The square of the Euclidean distance from p to the line or plane of a patch.
template <class N>
N off_plane_squared(const Patch& patch, const Vec4& p) {
  const auto from_first = [&](const Vec4& q) {
    Point4<N> offset = widen<N>(q);
    for (std::size_t k = 0; k < 4; ++k) offset[k] -= N(patch.vertex[0]->position[k]);
    return offset;
  };
  const auto dot = [](const Point4<N>& a, const Point4<N>& b) -> N {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
  };
  const auto remove = [&](Point4<N>& from, const Point4<N>& direction) {
    const N length = dot(direction, direction);
    if (length == 0) return;
    const N along = dot(from, direction) / length;
    for (std::size_t k = 0; k < 4; ++k) from[k] -= along * direction[k];
  };
  const Point4<N> first = from_first(patch.vertex[1]->position);
  Point4<N> second = from_first(patch.vertex[2]->position);
  Point4<N> rest = from_first(p);
  // Twice, since in floating point one pass leaves a sliver's second edge leaning on its first.
  remove(second, first);
  remove(second, first);
  remove(rest, first);
  remove(rest, second);
  return dot(rest, rest);
}

}  // namespace clipcheck::detail
