// A floating-point type that is wider than double, and the same on every machine.
#pragma once

#include <cfloat>
#include <cmath>

#include "geometry/extended.hpp"

namespace clipcheck::detail {

/// No product of doubles overflows in this type, so it is used where range matters more than speed.
/// Windows gets the emulation, because there a new thread's x87 rounds to 53 digits.
#if LDBL_MANT_DIG == 64 && !defined(_WIN32) && !defined(CLIPCHECK_NO_LONG_DOUBLE)
using Wide = long double;
#else
using Wide = Extended;
#endif

// Call these without std::, so that they work for both long double and Extended.
using std::abs;
using std::isfinite;
using std::sqrt;

constexpr Wide wide_infinity = std::numeric_limits<Wide>::infinity();

constexpr Wide part_way(Wide a, Wide b, Wide share) { return (1 - share) * a + share * b; }

/// Converts a field of view to the tangent of half of it, and back. The C library is not used,
/// because its tangent differs between systems.
double slope_of(double fov_degrees);
double fov_degrees_of(double slope);

}  // namespace clipcheck::detail
