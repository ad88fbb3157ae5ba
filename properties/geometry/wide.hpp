// A floating-point type that is wider than double, and the same on every machine.
#pragma once

#include <cfloat>
#include <cmath>

#include "geometry/extended.hpp"

namespace clipcheck::detail {

/// For what needs range more than speed: no product of doubles overflows in it. On Windows, a new
/// thread's x87 rounds to 53 digits.
#if LDBL_MANT_DIG == 64 && !defined(_WIN32) && !defined(CLIPCHECK_NO_LONG_DOUBLE)
using Wide = long double;
#else
using Wide = Extended;
#endif

// Called without std::, these take either.
using std::abs;
using std::isfinite;
using std::sqrt;

constexpr Wide wide_infinity = std::numeric_limits<Wide>::infinity();

constexpr Wide part_way(Wide a, Wide b, Wide share) { return (1 - share) * a + share * b; }

/// The slope of a field of view, and back. The C library's tangent differs between systems.
double slope_of(double fov_degrees);
double fov_degrees_of(double slope);

}  // namespace clipcheck::detail
