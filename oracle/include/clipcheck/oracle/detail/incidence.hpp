// Exact tests of where a point lies.
#pragma once

#include <cstdint>

#include "clipcheck/oracle/detail/planes.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

/// Whether `middle` is on the segment from a to b.
bool between(const Point4<Rational>& a, const Point4<Rational>& middle, const Point4<Rational>& b);

/// For each plane, the sign of each vertex's distance from it.
std::vector<std::vector<std::int8_t>> signs_of_distances(const std::vector<ExactVertex>& vertices,
                                                         const HalfSpaces<Rational>& planes);

}  // namespace clipcheck::detail
