// Exact numbers, and the ways between them and floating point. The conversions work on bits and
// integers, so the rounding mode and flush-to-zero do not affect them.
#pragma once

#ifdef CLIPCHECK_NO_GMP
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <boost/multiprecision/gmp.hpp>
#endif

#include "clipcheck/oracle/case.hpp"
#include "clipcheck/oracle/detail/dyadic.hpp"

namespace clipcheck {

namespace detail {

#ifdef CLIPCHECK_NO_GMP
using IntegerBackend = boost::multiprecision::cpp_int_backend<>;
using RationalBackend = boost::multiprecision::cpp_rational_backend;
#else
using IntegerBackend = boost::multiprecision::gmp_int;
using RationalBackend = boost::multiprecision::gmp_rational;
#endif

using Integer = boost::multiprecision::number<IntegerBackend, boost::multiprecision::et_off>;

}  // namespace detail

// Expression templates are off, so that `auto` and generic code hold values.
using Rational =
    boost::multiprecision::number<detail::RationalBackend, boost::multiprecision::et_off>;
using ExactVertex = BasicVertex<Rational>;
using ExactCase = BasicCase<Rational>;

/// The value of a finite double. Throws std::domain_error for any other.
Rational to_rational(double value);

/// The nearest value of the scalar type, ties to even. Past the largest float it is an infinity.
double round_to(Scalar scalar, const Rational& value);

namespace detail {

/// Sets `result` to to_rational(value), and reuses the memory that it already has.
void assign(Rational& result, double value);

/// Appends value.str().
void write_fraction(const Rational& value, std::string& out);

}  // namespace detail

}  // namespace clipcheck
