// A case in CGAL's numbers, and the one solver that all of CGAL's checks use.
#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "clipcheck/oracle/detail/planes.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail::cgal {

// The rational kernel under Epeck. Laziness would seldom gain anything, as every result is compared
// exactly.
using Kernel = CGAL::Epeck::Exact_kernel;
using Number = Kernel::FT;
using Point = Point4<Number>;
using Corner = BasicVertex<Number>;
using Planes = HalfSpaces<Number>;

inline Number from_rational(const Rational& value) { return Number(value.backend().data()); }

/// The vertices in the space of the volume. With a matrix or a rectangle they are worked out from
/// that, and the case's own rounded positions are not read.
std::vector<Corner> vertices_from_given(const Case& input);

/// The half-spaces of the volume, in no particular order and at any scale.
Planes planes_from_given(const Case& input);

/// The point of a solid that is at `place` in the cube from -1 to 1, in the space of the volume. A
/// sphere is the unit ball of that cube.
Point point_of_solid(const Case& solid, const Kernel::Point_3& place);

struct Ratio {
  Number dividend, divisor;
};

/// A point's x and y on the screen, and its depth. Each part is an affine function of the point.
std::array<Ratio, 3> place_on_screen(const Volume& volume, const Point& p);

/// The corners of the region that is on no line's negative side, in the order that turns left. The
/// region must be bounded. It may be a segment, a point or nothing.
std::vector<Kernel::Point_2> corners_of_region(std::vector<Kernel::Line_2> lines);

/// The corners of the convex hull, in the order that turns left, from the least one.
std::vector<Kernel::Point_2> hull_of(std::vector<Kernel::Point_2> points);

}  // namespace clipcheck::detail::cgal
