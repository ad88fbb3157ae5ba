// Reads exact numbers from text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

constexpr std::size_t max_digits = 10000;
constexpr int max_exponent = 5000;

/// Takes a sign off the front, and says whether it was a minus, in ASCII or Unicode.
bool take_minus(std::string_view& text);

/// "nan", "inf" and "-inf", in any letter case.
std::optional<double> parse_non_finite(std::string_view text);

/// A decimal ("0.2", "1e-3"), a fraction ("1/5") or a hex float ("0x1.8p-3"). Throws InputError.
Rational parse_exact(std::string_view text);

}  // namespace clipcheck::detail
