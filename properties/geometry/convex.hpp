// The exact test of a clip polygon.
#pragma once

#include <string>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

/// Why these corners are not those of a convex polygon, in words. It is empty if they are. They may
/// turn either way, and a corner may lie on the edge between its neighbours, but not on one of
/// them.
std::string objection_to_window(const std::vector<Point4<Rational>>& corners);

}  // namespace clipcheck::detail
