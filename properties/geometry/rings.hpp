// What shape a list of vertices has.
#pragma once

#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// The tests of convex rings compare every vertex with every other, up to this many.
constexpr std::size_t most_convex_vertices = 64;

/// How far the farthest vertex of a polygon is from its plane.
Wide warp_of(std::span<const Vertex> ring);

/// Whether a ring is convex, but for errors of up to delta.
bool is_convex_ring(std::span<const Vertex> vertices, Wide delta);

/// Reverses each ring, about its first vertex.
void turn_round(std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts);

/// One ring that winds as several do, by going out to each from the first and back.
std::vector<Vertex> joined_rings(const std::vector<Vertex>& vertices,
                                 const std::vector<std::size_t>& starts);

/// The ring that a list of triangles is a fan of, or nothing.
std::vector<Vertex> ring_of_fan(const std::vector<Vertex>& triangles);

}  // namespace clipcheck::detail
