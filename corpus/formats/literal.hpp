// What the files that read a case's keys share: numbers as they were given, and access to a key.
#pragma once

#include <cmath>

#include "formats/record.hpp"

namespace clipcheck::detail {

/// A number as a file gave it. A string such as "1/5" can be more exact than the scalar type.
struct Literal {
  Literal(double value = 0) : nearest(value) {}  // NOLINT(google-explicit-constructor)
  Literal(double value, Rational given) : nearest(value), exact(std::move(given)) {}

  [[nodiscard]] bool finite() const { return exact || std::isfinite(nearest); }
  [[nodiscard]] Rational value() const {
    return exact ? *exact : finite() ? to_rational(nearest) : 0;
  }

  double nearest;
  std::optional<Rational> exact;  // set only if `nearest` is not the number itself
};

inline Rational exact_value(const Literal& x) { return x.value(); }
inline double nearest_double(const Literal& x) { return x.nearest; }

/// A number that was worked out from others.
Literal literal_of(Rational exact, Scalar scalar);

/// These throw InputError.
Literal parse_string(const std::string& text, Scalar scalar);
Literal parse_number(const Json& value, Scalar scalar);
Attributes<Literal> parse_numbers(const Json& list, std::size_t size, Scalar scalar);

template <std::size_t N>
std::array<Literal, N> parse_finite_array(const Json& list, Scalar scalar) {
  std::array<Literal, N> numbers;
  std::ranges::move(parse_numbers(list, N, scalar), numbers.begin());
  if (!std::ranges::all_of(numbers, &Literal::finite))
    throw InputError("{} is not finite", excerpt(list));
  return numbers;
}

/// Whether a value is null, or a string that spells this infinity.
bool is_infinity(const Json& value, double infinity);

/// The scalar type of a ratio, such as a slope. A ratio is a double even in a case of whole
/// numbers.
constexpr Scalar scalar_of_ratios(Scalar scalar) { return is_whole(scalar) ? Scalar::f64 : scalar; }

/// Calls `read` with the value of a key, if it is given, and puts the key's name on any error.
template <class Read>
void with_key(const Json& object, const char* key, Read read) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return;
  try {
    read(*found);
  } catch (const InputError& error) {
    throw InputError("\"{}\": {}", key, error.what());
  }
}

/// Whether an object has a key, with a value other than null.
inline bool gives(const Json& object, const char* key) {
  return object.contains(key) && !object[key].is_null();
}

/// Reads the keys of a case that give its volume.
void parse_volume(const Json& object, const CaseDefaults& defaults, BasicCase<Literal>& input);

/// Reads the keys that give its primitive. The volume must have been read first.
void parse_shape(const Json& object, BasicCase<Literal>& input);

/// A phrase for each key that those two functions have passed over, or whose value is
/// probably a slip.
std::vector<std::string> unread_keys(const Json& object, const Case& input);

}  // namespace clipcheck::detail
