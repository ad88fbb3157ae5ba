// The ways to cut one ring by a list of planes, with every attribute taken as smooth.
#pragma once

#include "clipcheck/oracle/detail/incidence.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

using Ring = std::vector<ExactVertex>;
using ExactPlane = BasicHalfSpace<Rational>;

Ring reference_ring(const Ring& primitive, const HalfSpaces<Rational>& planes);

/// Gives the same ring as reference_ring. It is far quicker if there are many planes.
Ring filtered_ring(const Ring& primitive, const HalfSpaces<Rational>& planes);

/// Whether a case is beyond the ways that follow, which take a few planes and exact doubles.
inline bool needs_rationals(const Case& input) {
  return is_derived(input) || input.volume.planes.size() > max_user_planes;
}

/// Gives the same ring as reference_ring, for a point, a segment or a triangle.
Ring fast_ring(const std::vector<Vertex>& primitive, const HalfSpaces<double>& planes);

/// The same for the six planes of clip space, in whole numbers throughout. It overwrites the start
/// of `ring`, and returns the number of corners.
std::size_t cube_ring(const Case& input, Ring& ring);

/// Whether polygon_ring and polygon_corners can take a finite case that needs no rationals. It must
/// be a polygon without roles, whose numbers are far from overflow and underflow.
bool is_lazy_case(const Case& input);

Ring polygon_ring(const std::vector<Vertex>& polygon, const HalfSpaces<double>& planes);

/// The size of that ring, which seldom takes rationals.
std::size_t polygon_corners(const std::vector<Vertex>& polygon, const HalfSpaces<double>& planes);

/// Rebuilds 2D rings with the same winding numbers. Edges that cancel are removed, and rings are
/// split where they touch. Each outer ring turns left, and is followed by its holes.
std::vector<Ring> untangled(const std::vector<Ring>& rings);

/// How often a ring winds round a point that is not on it, seen in the coordinates x and y.
int winding_number(const Ring& ring, const Point4<Rational>& p, std::size_t x, std::size_t y);

/// The point a + t (b - a).
ExactVertex lerp(ExactVertex a, const ExactVertex& b, const Rational& t);

/// Whether a primitive of up to three vertices is certain to have its full dimension, so that
/// distinct barycentric corners are distinct corners in space.
bool surely_proper(const std::vector<Vertex>& vertices);

/// Whether it has its full dimension, decided exactly.
bool is_proper(const Case& input);

/// The attributes at barycentric weights that are not normalised.
Attributes<Rational> blend_attributes(const std::vector<Vertex>& primitive,
                                      const std::array<Integer, 3>& weights);

/// The ring without repeated points and without points that lie between their neighbours.
Ring corners_only(Ring ring);

/// Cutting a concave polygon can leave spikes of no area along the planes, whose tips are not
/// points of the polygon. This removes them.
Ring without_false_spikes(Ring ring, const Ring& polygon, const HalfSpaces<Rational>& planes);

}  // namespace clipcheck::detail
