// Splits a double into an integer mantissa and a power of two, without rounding.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>

namespace clipcheck::detail {

/// mantissa * 2^exponent, with an odd mantissa unless it is zero.
struct Dyadic {
  std::int64_t mantissa = 0;
  int exponent = 0;

  [[nodiscard]] int digits() const {
    return static_cast<int>(
        std::bit_width(static_cast<std::uint64_t>(mantissa < 0 ? -mantissa : mantissa)));
  }
};

inline Dyadic decompose(double value) {
  constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto field = static_cast<int>((bits >> 52) & 0x7ff);
  if (field == 0x7ff) throw std::domain_error("a non-finite number has no exact value");
  const std::uint64_t mantissa = (bits & (hidden_bit - 1)) | (field == 0 ? 0 : hidden_bit);
  if (mantissa == 0) return {};
  const int zeros = std::countr_zero(mantissa);
  const auto odd = static_cast<std::int64_t>(mantissa >> zeros);
  return {bits >> 63 == 0 ? odd : -odd, std::max(field - 1, 0) - 1074 + zeros};
}

}  // namespace clipcheck::detail
