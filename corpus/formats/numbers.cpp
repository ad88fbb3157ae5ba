#include "formats/numbers.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>

#include "formats/error.hpp"

namespace clipcheck::detail {
namespace {

std::optional<Integer> parse_digits(std::string_view digits, int base) {
  const auto is_digit = [base](unsigned char c) {
    return (base == 16 ? std::isxdigit(c) : std::isdigit(c)) != 0;
  };
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) return std::nullopt;
  if (digits.size() > max_digits) throw InputError("a number has more than {} digits", max_digits);
  // Boost would read digits with a leading zero as octal.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return Integer((base == 16 ? "0x" : "") + std::string(digits));
}

std::optional<Rational> parse_positional(std::string_view text) {
  const bool hex = text.starts_with("0x");
  if (hex) text.remove_prefix(2);
  const std::size_t mark = text.find(hex ? 'p' : 'e');
  int exponent = 0;
  if (mark != std::string_view::npos) {
    std::string_view power = text.substr(mark + 1);
    const bool minus = take_minus(power);
    const std::optional<Integer> size = parse_digits(power, 10);
    if (!size) return std::nullopt;
    if (*size > max_exponent) {
      throw InputError("the exponent of \"{}\" is beyond {}", printable(text), max_exponent);
    }
    exponent = (minus ? -1 : 1) * size->convert_to<int>();
  }
  std::string digits(text.substr(0, mark));
  const std::size_t point = digits.find('.');
  if (point != std::string::npos) digits.erase(point, 1);
  const std::optional<Integer> whole = parse_digits(digits, hex ? 16 : 10);
  if (!whole) return std::nullopt;
  if (point != std::string::npos)
    exponent -= static_cast<int>(digits.size() - point) * (hex ? 4 : 1);
  const Rational scale(pow(Integer(hex ? 2 : 10), static_cast<unsigned>(std::abs(exponent))));
  return exponent >= 0 ? Rational(*whole) * scale : Rational(*whole) / scale;
}

std::optional<Rational> parse_fraction(std::string_view top, std::string_view bottom) {
  const std::optional<Integer> numerator = parse_digits(trimmed(top), 10);
  const std::optional<Integer> denominator = parse_digits(trimmed(bottom), 10);
  if (!numerator || !denominator) return std::nullopt;
  if (*denominator == 0) throw InputError("the fraction {}/0 divides by zero", printable(top));
  return Rational(*numerator) / Rational(*denominator);
}

}  // namespace

bool take_minus(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "\xe2\x88\x92"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return sign != "+";
  }
  return false;
}

std::optional<double> parse_non_finite(std::string_view text) {
  text = trimmed(text);
  const bool minus = take_minus(text);
  const std::string word = lower_case(text.substr(0, 9));
  if (word == "nan") return std::numeric_limits<double>::quiet_NaN();
  if (word != "inf" && word != "infinity") return std::nullopt;
  return (minus ? -1 : 1) * std::numeric_limits<double>::infinity();
}

Rational parse_exact(std::string_view text) {
  const std::string folded = lower_case(trimmed(text));
  std::string_view rest = folded;
  const bool minus = take_minus(rest);
  const std::size_t slash = rest.find('/');
  const std::optional<Rational> value =
      slash == std::string_view::npos
          ? parse_positional(rest)
          : parse_fraction(rest.substr(0, slash), rest.substr(slash + 1));
  if (!value) {
    throw InputError(R"("{}" is not a number such as "0.2", "1/5" or "0x1.8p-3")", printable(text));
  }
  return minus ? -*value : *value;
}

}  // namespace clipcheck::detail
