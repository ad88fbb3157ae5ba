// CGAL's opinion of the answer for rings.
#pragma once

#include <string>

#include "clipcheck/oracle/clip.hpp"
#include "problem.hpp"

namespace clipcheck::detail::cgal {

/// Empty if the answer has no bridge, and winds round each point as the input does inside the
/// volume and not at all outside. It cuts no ring, and so shares no method with the oracle.
std::string objection_to_rings(const Case& input, const ExactAnswer& answer);

/// If the volume is only a segment or a point, those ends of it that the rings wind round.
std::vector<Point> covered_ends_of_volume(const Case& input);

}  // namespace clipcheck::detail::cgal
