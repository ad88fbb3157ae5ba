// Sutherland and Hodgman, "Reentrant polygon clipping" (1974).
#pragma once

#include <utility>
#include <vector>

#include "clipcheck/impls/fixed_ring.hpp"
#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {
namespace detail {

template <class Ring, class Volume>
constexpr void cut_ring(const Ring& ring, const Volume& volume, std::size_t plane, Ring& kept) {
  kept.clear();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto& a = ring[i];
    const auto& b = ring[i + 1 == ring.size() ? 0 : i + 1];
    const auto d_a = volume.boundary(plane, a.position);
    const auto d_b = volume.boundary(plane, b.position);
    if (d_a >= 0) kept.push_back(a);
    // The cut always starts at the inside end, so that two neighbours cut their shared edge to the
    // same bits.
    if (d_a > 0 && d_b < 0) kept.push_back(lerp(a, b, d_a / (d_a - d_b)));
    if (d_a < 0 && d_b > 0) kept.push_back(lerp(b, a, d_b / (d_b - d_a)));
  }
}

template <class Ring, class Volume>
constexpr void clip_ring(Ring& ring, const Volume& volume) {
  Ring spare;
  Ring* from = &ring;
  Ring* to = &spare;
  for (std::size_t plane = 0; plane < volume.walls(); ++plane) {
    bool inside = true;
    for (const auto& vertex : *from) inside &= volume.boundary(plane, vertex.position) >= 0;
    if (inside) continue;
    cut_ring(*from, volume, plane, *to);
    std::swap(from, to);
  }
  if (from == &ring) return;
  ring.clear();
  for (const auto& vertex : spare) ring.push_back(vertex);
}

// An exact cut adds one vertex, so a triangle gives nine at most. A rounded ring that lies almost
// in a plane can cross it at every edge, and grow by half.
constexpr std::size_t slots_after(std::size_t walls) {
  std::size_t slots = 3;
  for (std::size_t plane = 0; plane < walls; ++plane) slots += slots / 2;
  return slots;
}

}  // namespace detail

/// The visible part of a triangle, in the triangle's direction. It does not allocate.
template <class V, class Volume = ClipSpace>
constexpr auto sutherland_hodgman(const V& a, const V& b, const V& c, const Volume& volume = {}) {
  FixedRing<V, detail::slots_after(Volume::max_walls)> ring;
  for (const V* vertex : {&a, &b, &c}) ring.push_back(*vertex);
  detail::clip_ring(ring, volume);
  return ring;
}

/// The visible part of a polygon.
template <class V, class Volume = ClipSpace>
std::vector<V> sutherland_hodgman(std::vector<V> ring, const Volume& volume = {}) {
  detail::clip_ring(ring, volume);
  return ring;
}

}  // namespace clipcheck::impls
