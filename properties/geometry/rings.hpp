// Tests and rearrangements of rings of vertices: flatness, convexity, direction and fans.
#pragma once

#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// The full test of convexity compares every vertex with every edge, so it is used only up to this
/// many vertices.
constexpr std::size_t most_convex_vertices = 64;

/// How far the farthest vertex of a polygon is from its plane.
Wide warp_of(std::span<const Vertex> ring);

/// Whether a ring is convex, but for errors of up to delta.
bool is_convex_ring(std::span<const Vertex> vertices, Wide delta);

/// Reverses each ring, and keeps its first vertex first.
void turn_round(std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts);

/// Joins several rings into one with the same winding numbers. It goes from the first vertex out to
/// each ring, round it, and back.
std::vector<Vertex> joined_rings(const std::vector<Vertex>& vertices,
                                 const std::vector<std::size_t>& starts);

/// The ring that a list of triangles is a fan of, or nothing.
std::vector<Vertex> ring_of_fan(const std::vector<Vertex>& triangles);

}  // namespace clipcheck::detail
