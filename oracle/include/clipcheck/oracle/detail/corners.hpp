// Exact predicates on rings of points.
#pragma once

#include <vector>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

/// The ring without repeated points and without points that lie between their neighbours.
std::vector<ExactVertex> corners_only(std::vector<ExactVertex> ring);

bool collinear(const Point4<Rational>& a, const Point4<Rational>& b, const Point4<Rational>& c);

}  // namespace clipcheck::detail
