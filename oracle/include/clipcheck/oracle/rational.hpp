// Exact numbers, and the ways between them and floating point. The conversions work on bits and
// integers, so the rounding mode and flush-to-zero do not affect them.
#pragma once

#include <boost/multiprecision/gmp.hpp>

#include "clipcheck/oracle/case.hpp"
#include "clipcheck/oracle/detail/dyadic.hpp"

namespace clipcheck {

// Expression templates are off, so that `auto` and generic code hold values.
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;
using ExactVertex = BasicVertex<Rational>;
using ExactCase = BasicCase<Rational>;

/// The value of a finite double. Throws std::domain_error for any other.
Rational to_rational(double value);

/// The nearest value of the scalar type, ties to even. Past the largest float it is an infinity.
double round_to(Scalar scalar, const Rational& value);

namespace detail {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

}  // namespace detail
}  // namespace clipcheck
