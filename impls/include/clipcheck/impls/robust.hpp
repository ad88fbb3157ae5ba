// A line and triangle clipper for floats whose answer is the exact one, correctly rounded.
//
// Rounding is monotonic, so the answer is exactly inside; it depends on the true point alone, so
// neighbours cut a shared edge to the same bits. Comparisons settle what is wholly inside or
// outside, doubles with an error bound settle nearly all the rest, and integers do what is left.
//
// Every output has w > 0. A new corner whose w would be zero or denormal is moved along its line of
// sight to the smallest normal w. Input with a non-finite coordinate is rejected.
// It needs the default rounding mode, and no -ffast-math or flush-to-zero.
#pragma once

#include <algorithm>
#include <limits>

#include "clipcheck/impls/detail/meet.hpp"
#include "clipcheck/impls/fixed_ring.hpp"
#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {
namespace detail {

template <std::size_t A>
using RobustRing = FixedRing<Vertex<float, A>, 9>;

// Cuts by signs alone. A corner is named by the two lines that meet there: lines 0 to 2 are the
// edges opposite those vertices, and the planes follow.
template <std::size_t A>
class RobustClipper {
 public:
  RobustClipper(const std::array<const Vertex<float, A>*, 3>& vertices, std::size_t count)
      : vertices_(vertices) {
    for (std::size_t i = 0; i < count; ++i)
      ring_.push_back({(i + 1) % 3, (i + 2) % 3, (i + 2) % 3});
    for (std::size_t i = 0; i < 3; ++i) lines_[i].first[i] = 1;
  }

  void cut(const ClipSpace& space, std::size_t plane) {
    const std::size_t line = 3 + plane;
    for (std::size_t i = 0; i < 3; ++i) {
      const float x = vertices_[i]->position[plane / 2];
      lines_[line].first[i] = plane % 2 == 0 ? x : -x;
      lines_[line].second[i] = space.boundary<float>(plane, {0, 0, 0, vertices_[i]->position[3]});
    }
    const std::size_t n = ring_.size();
    std::array<int, 9> side{};
    for (std::size_t i = 0; i < n; ++i) side[i] = meet(ring_[i]).sign(lines_[line]);

    FixedRing<Corner, 9> kept;
    for (std::size_t i = 0; i < n; ++i) {
      const auto [a, b, edge] = ring_[i];
      const int next = side[(i + 1) % n];
      if (side[i] >= 0) kept.push_back({a, b, side[i] == 0 && next < 0 ? line : edge});
      if (n == 2 && i == 1) break;  // a segment has one edge
      if (side[i] > 0 && next < 0) kept.push_back({edge, line, line});
      if (side[i] < 0 && next > 0) kept.push_back({line, edge, edge});
    }
    ring_.clear();
    for (const Corner& corner : kept) ring_.push_back(corner);
  }

  void write(RobustRing<A>& out) const {
    const auto has_sight = [&](const Corner& corner) {
      return meet(corner).sign({coordinate(3)}) > 0;
    };
    const Corner* seen = std::ranges::find_if(ring_, has_sight);
    if (seen == ring_.end()) return;
    // The point (0, 0, 0, 0) has no place on the screen, so it takes that of the corner before it.
    for (const Corner& corner : ring_) {
      Vertex<float, A> vertex = rounded(corner);
      const bool is_input = corner.a < 3 && corner.b < 3;
      if (vertex.position[3] > 0 || has_sight(corner)) seen = &corner;
      if (vertex.position[3] < least_w && (!is_input || seen != &corner)) {
        for (std::size_t k = 0; k < 4; ++k) {
          vertex.position[k] = meet(*seen).ratio(coordinate(k), coordinate(3)) * least_w;
        }
      }
      out.push_back(vertex);
    }
  }

 private:
  static constexpr float least_w = std::numeric_limits<float>::min();

  struct Corner {
    std::size_t a, b;
    std::size_t edge;  // the line that the ring leaves along
  };

  [[nodiscard]] Meet meet(const Corner& corner) const {
    return {lines_[corner.a], lines_[corner.b]};
  }

  [[nodiscard]] Triple coordinate(std::size_t k) const {
    return {vertices_[0]->position[k], vertices_[1]->position[k], vertices_[2]->position[k]};
  }

  [[nodiscard]] Vertex<float, A> rounded(const Corner& corner) const {
    if (corner.a < 3 && corner.b < 3) return *vertices_[3 - corner.a - corner.b];
    const Meet point = meet(corner);
    constexpr Triple ones{1, 1, 1};
    Vertex<float, A> vertex{};
    for (std::size_t k = 0; k < 4; ++k) vertex.position[k] = point.ratio(coordinate(k), ones);
    for (std::size_t k = 0; k != A; ++k) {
      const Triple values{vertices_[0]->attributes[k], vertices_[1]->attributes[k],
                          vertices_[2]->attributes[k]};
      if (values == Triple{}) continue;  // a slot that is not in use
      const bool finite = std::ranges::all_of(values, [](float x) { return std::isfinite(x); });
      vertex.attributes[k] =
          finite ? point.ratio(values, ones) : std::numeric_limits<float>::quiet_NaN();
    }
    return vertex;
  }

  std::array<const Vertex<float, A>*, 3> vertices_;
  std::array<Row, 9> lines_{};
  FixedRing<Corner, 9> ring_;
};

template <std::size_t A>
void robust(const std::array<const Vertex<float, A>*, 3>& vertices, std::size_t count,
            const ClipSpace& space, RobustRing<A>& out) {
  unsigned any = 0;
  unsigned all = ~0U;
  bool in_front = true;
  float zero = 0;  // unless a coordinate is not finite
  for (const Vertex<float, A>* vertex : vertices) {
    const auto& [x, y, z, w] = vertex->position;
    const unsigned code = outcode(space, vertex->position);
    any |= code;
    all &= code;
    in_front &= w > 0;
    zero += ((x - x) + (y - y)) + ((z - z) + (w - w));  // NOLINT(misc-redundant-expression)
  }
  if (all != 0 || zero != 0) return;
  if (any == 0 && in_front) {
    for (std::size_t i = 0; i < count; ++i) out.push_back(*vertices[i]);
    return;
  }
  RobustClipper<A> clipper(vertices, count);
  for (; any != 0; any &= any - 1)
    clipper.cut(space, static_cast<std::size_t>(std::countr_zero(any)));
  clipper.write(out);
}

}  // namespace detail

/// The visible part of a triangle, in the triangle's direction. It does not allocate.
template <std::size_t A>
auto robust_triangle(const Vertex<float, A>& a, const Vertex<float, A>& b,
                     const Vertex<float, A>& c, const ClipSpace& space = {}) {
  detail::RobustRing<A> ring;
  detail::robust<A>({&a, &b, &c}, 3, space, ring);
  return ring;
}

/// Cuts the segment from a to b to the volume, in place. Returns false if nothing is left.
template <std::size_t A>
bool robust_line(Vertex<float, A>& a, Vertex<float, A>& b, const ClipSpace& space = {}) {
  detail::RobustRing<A> ends;
  detail::robust<A>({&a, &b, &b}, 2, space, ends);
  if (ends.empty()) return false;
  a = ends[0];
  b = ends[ends.size() - 1];
  return true;
}

}  // namespace clipcheck::impls
