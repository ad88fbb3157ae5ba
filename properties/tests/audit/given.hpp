// What follows from the numbers that a clipper is given, worked out without the oracle or the
// model.
#pragma once

#include <vector>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::audit {

/// Its exponent has room for the product of any four doubles.
using Real = long double;

/// The corners of a rectangle, in the order that turns left, at the true angle.
std::vector<Point4<Real>> true_corners(const RotatedRectangle& rectangle);

/// The corners of a clip polygon or a clip box.
std::vector<Point4<Real>> true_corners(const Volume& volume);

/// The case with the vertices that its matrix or its rectangle gives, to the nearest double. Its
/// own vertices are what the judge sees, and have been rounded to the scalar type.
Case with_true_vertices(Case input);

/// The M of the bound on rounding, as docs/theory/method.md defines it.
Real scale_of_rounding(const Case& input);

}  // namespace clipcheck::audit
