#include "formats/literal.hpp"

#include "formats/numbers.hpp"

namespace clipcheck::detail {

Literal literal_of(Rational exact, Scalar scalar) {
  const double nearest = round_to(scalar, exact);
  if (std::isfinite(nearest) && to_rational(nearest) == exact) return nearest;
  return {nearest, std::move(exact)};
}

Literal parse_string(const std::string& text, Scalar scalar) {
  if (const std::optional<double> special = parse_non_finite(text)) return *special;
  return literal_of(parse_exact(text), scalar);
}

bool is_infinity(const Json& value, double infinity) {
  return value.is_null() || (value.is_string() && parse_non_finite(text_of(value)) == infinity);
}

Literal parse_number(const Json& value, Scalar scalar) {
  const std::optional<double> number = nearest_value(value, scalar);
  if (!number && !value.is_string()) throw InputError("{} is not a number", excerpt(value));
  Literal literal = number ? *number : parse_string(value.get_ref<const std::string&>(), scalar);
  if (scalar == Scalar::i64) {
    // 2^53 + 1 rounds to 2^53, so at the end of the range the digits must decide.
    const bool at_end = std::abs(literal.nearest) == 0x1p53;
    if (at_end ? abs(parse_exact(text_of(value))) <= to_rational(0x1p53)
               : std::abs(literal.nearest) < 0x1p53)
      return literal;
    throw InputError("{} is beyond the range of i64, which here ends at 2^53", excerpt(value));
  }
  const bool fits = scalar == Scalar::i32 ? literal.nearest >= -0x1p31 && literal.nearest < 0x1p31
                                          : !number || std::isfinite(*number);
  if (!fits) throw InputError("{} is beyond the range of {}", excerpt(value), name(scalar));
  return literal;
}

Attributes<Literal> parse_numbers(const Json& list, std::size_t size, Scalar scalar) {
  if (!list.is_array() || list.size() != size) {
    throw InputError("expected a list of {} numbers, not {}", size, excerpt(list));
  }
  Attributes<Literal> numbers;
  numbers.reserve(size);
  for (const Json& value : list) numbers.push_back(parse_number(value, scalar));
  return numbers;
}

}  // namespace clipcheck::detail
