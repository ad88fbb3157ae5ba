// Cases that a clipper is given as a rectangle, as a solid, or in world space with a matrix.
//
// Such a case holds both what is given and the positions that follow from it. Only the ways out to
// a clipper or a file look at the first, and all other code sees an ordinary case. This file keeps
// the two in step.
#pragma once

#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// Works out the vertices and the corners from what is given, and rounds them to the scalar type.
void follow_given(Case& input);

/// The other way: changes what is given to suit vertices that have been moved, added or dropped. A
/// vertex that was there before keeps its place in the world to the bit. A rectangle whose corners
/// have changed becomes a polygon. Returns false if a vertex has no place in the world.
[[nodiscard]] bool follow_vertices(Case& input);

/// The positions that a clipper is sent for a vertex.
inline const Vec4& given_position(const Case& input, std::size_t vertex) {
  return input.matrix ? input.world[vertex] : input.vertices[vertex].position;
}

/// Whether a case has what no real camera has: a matrix without an inverse, or an oblique near
/// plane that faces backward or keeps the eye. A clipper may fail on that for reasons of its own,
/// so shrinking and mutation do not lead to it.
bool has_odd_camera(const Case& input);

/// Any camera in one form, for a clipper that is sent numbers and no names.
struct SpelledOutLens {
  explicit SpelledOutLens(const Case& input);

  Vec4 sides;       ///< as `sides_of` gives them, rounded to the scalar type
  Vec4 near_plane;  ///< in view space, whether it is oblique or not
  BasicMatrix<double> view;
};

/// Gives a case the form that a clipper takes: with or without a matrix, and with rectangles or
/// with their corners. Returns false if it cannot have that form.
[[nodiscard]] bool fit_given_form(Case& input, const Profile& profile);

/// Whether the numbers that a rounded case has beyond its vertices and its window are in the range
/// of level standard, and make a proper volume.
bool given_in_range(const Case& input, const Profile& profile);

}  // namespace clipcheck::detail
