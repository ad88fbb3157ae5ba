// What the readers and the writer of a case's keys share.
#pragma once

#include <cmath>

#include "formats/record.hpp"

namespace clipcheck::detail {

/// A number as it was given.
struct Literal {
  Literal(double value = 0) : nearest(value) {}  // NOLINT(google-explicit-constructor)
  Literal(double value, Rational given) : nearest(value), exact(std::move(given)) {}

  [[nodiscard]] bool finite() const { return exact || std::isfinite(nearest); }
  [[nodiscard]] Rational value() const {
    return exact ? *exact : finite() ? to_rational(nearest) : 0;
  }

  double nearest;
  std::optional<Rational> exact;  // where `nearest` is not
};

/// These throw InputError.
Literal parse_string(const std::string& text, Scalar scalar);
Literal parse_number(const Json& value, Scalar scalar);
Attributes<Literal> parse_numbers(const Json& list, std::size_t size, Scalar scalar);

/// The scalar of a ratio, such as a slope, which is not whole in a case of whole numbers.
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

/// Reads the keys of a case that give its volume.
void parse_volume(const Json& object, const CaseDefaults& defaults, BasicCase<Literal>& input);

/// Reads those that give its primitive, once the volume is known.
void parse_shape(const Json& object, BasicCase<Literal>& input);

}  // namespace clipcheck::detail
