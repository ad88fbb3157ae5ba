// The exact answer to a case.
//
// An answer lists the corners of the visible part, once each, in the input's direction. A touch
// gives one or two vertices and a rejected primitive none. Polygons should be flat and convex; any
// other gets the ring that cutting wall by wall, in outcode order, leaves.
#pragma once

#include <vector>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck {

/// Sutherland-Hodgman on rationals: slow, and short enough to audit.
std::vector<ExactVertex> clip_reference(const ExactCase& input);

/// The same answer as clip_reference, from filtered signs. A primitive with a non-finite coordinate
/// is rejected. Attributes must be finite.
std::vector<ExactVertex> clip_exact(const Case& input);

/// A finite case in rationals.
ExactCase to_exact(const Case& input);

}  // namespace clipcheck
