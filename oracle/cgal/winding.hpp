// CGAL's opinion of the answer for rings.
#pragma once

#include <string>

#include "clipcheck/oracle/clip.hpp"

namespace clipcheck::detail::cgal {

/// Empty if the answer has no bridge, and winds round each point as the input does inside the
/// volume and not at all outside. It cuts no ring, and so shares no method with the oracle.
std::string objection_to_rings(const Case& input, const ExactAnswer& answer);

}  // namespace clipcheck::detail::cgal
