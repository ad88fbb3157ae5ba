// 128-bit integers. They are the compiler's own where it has them, and are otherwise built from two
// words.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>

namespace clipcheck::detail {

/// high * 2^64 + low.
struct Words {
  std::uint64_t high, low;
};

struct Division {
  std::uint64_t quotient, remainder;
};

namespace portable {

constexpr std::uint64_t low_half = 0xffffffff;

constexpr Words multiply(std::uint64_t a, std::uint64_t b) {
  const std::uint64_t lows = (a & low_half) * (b & low_half);
  const std::uint64_t first = (a >> 32) * (b & low_half) + (lows >> 32);
  const std::uint64_t second = (a & low_half) * (b >> 32) + (first & low_half);
  return {(a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b};
}

/// The divisor has its top bit set, and is above the high word. Knuth's algorithm D, in base 2^32.
constexpr Division divide(Words x, std::uint64_t divisor) {
  Division result{0, x.high};
  for (const std::uint64_t next : {x.low >> 32, x.low & low_half}) {
    std::uint64_t digit = result.remainder / (divisor >> 32);
    for (std::uint64_t rest = result.remainder % (divisor >> 32);
         rest <= low_half &&
         (digit > low_half || digit * (divisor & low_half) > (rest << 32 | next));
         rest += divisor >> 32)
      --digit;
    result = {result.quotient << 32 | digit, (result.remainder << 32 | next) - digit * divisor};
  }
  return result;
}

/// Two's complement, with only what the oracle does.
class Int128 {
 public:
  Int128() = default;
  template <std::integral T>
  constexpr Int128(T x)
      : words_{x < T{1} && x != T{0} ? UINT64_MAX : 0, static_cast<std::uint64_t>(x)} {}

  template <std::integral T>
  explicit constexpr operator T() const {
    return static_cast<T>(words_.low);
  }

  friend constexpr bool operator==(Int128 a, Int128 b) {
    return a.words_.high == b.words_.high && a.words_.low == b.words_.low;
  }
  friend constexpr Int128 operator+(Int128 a, Int128 b) {
    const std::uint64_t low = a.words_.low + b.words_.low;
    return {a.words_.high + b.words_.high + (low < a.words_.low ? 1 : 0), low};
  }
  friend constexpr Int128 operator-(Int128 a, Int128 b) {
    return {a.words_.high - b.words_.high - (a.words_.low < b.words_.low ? 1 : 0),
            a.words_.low - b.words_.low};
  }
  friend constexpr Int128 operator*(Int128 a, Int128 b) {
    const Words lows = multiply(a.words_.low, b.words_.low);
    return {lows.high + a.words_.high * b.words_.low + a.words_.low * b.words_.high, lows.low};
  }

  /// Each shift is by 64 to 127 bits.
  constexpr Int128 operator<<(int bits) const { return {words_.low << (bits - 64), 0}; }
  constexpr Int128 operator>>(int bits) const {
    return static_cast<std::int64_t>(words_.high) >> (bits - 64);
  }

 private:
  constexpr Int128(std::uint64_t high, std::uint64_t low) : words_{high, low} {}

  Words words_;
};

}  // namespace portable

#if defined(__SIZEOF_INT128__) && !defined(CLIPCHECK_NO_INT128)

__extension__ using Int128 = __int128;
__extension__ using Unsigned128 = unsigned __int128;

constexpr Words multiply(std::uint64_t a, std::uint64_t b) {
  return {static_cast<std::uint64_t>(Unsigned128{a} * b >> 64), a * b};
}

constexpr Division divide(Words x, std::uint64_t divisor) {
  const auto quotient = static_cast<std::uint64_t>((Unsigned128{x.high} << 64 | x.low) / divisor);
  return {quotient, x.low - quotient * divisor};
}

#else

using portable::divide;
using portable::Int128;
using portable::multiply;

#endif

}  // namespace clipcheck::detail
