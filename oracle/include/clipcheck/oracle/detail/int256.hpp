// A 256-bit integer: four words in two's complement. Boost's fixed integers store a sign and a
// length and branch on both, which makes them slower.
#pragma once

#include <array>
#include <utility>

#include "clipcheck/oracle/detail/int128.hpp"

namespace clipcheck::detail {

struct Int256 {
  std::array<std::uint64_t, 4> words;  ///< from the lowest

  Int256() = default;
  constexpr Int256(std::int64_t x) : words{static_cast<std::uint64_t>(x)} {
    words[1] = words[2] = words[3] = static_cast<std::uint64_t>(x >> 63);
  }

  [[nodiscard]] bool is_zero() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  [[nodiscard]] int sign() const {
    return static_cast<int>(static_cast<std::int64_t>(words[3]) >> 63) |
           static_cast<int>(!is_zero());
  }

  friend bool operator==(const Int256& a, const Int256& b) { return (a - b).is_zero(); }
  friend Int256 operator+(const Int256& a, const Int256& b) { return sum(a, b, 0); }
  friend Int256 operator-(const Int256& a, const Int256& b) { return sum(a, b, UINT64_MAX); }
  Int256 operator-() const { return Int256(0) - *this; }
  Int256& operator+=(const Int256& b) { return *this = *this + b; }

  friend Int256 operator*(const Int256& a, const Int256& b) {
    Int256 product(0);
    product.add_row<0>(a.words[0], b, std::index_sequence<0, 1, 2, 3>());
    product.add_row<1>(a.words[1], b, std::index_sequence<0, 1, 2>());
    product.add_row<2>(a.words[2], b, std::index_sequence<0, 1>());
    product.add_row<3>(a.words[3], b, std::index_sequence<0>());
    return product;
  }

  /// Shifts a number that fits in one word, by less than 128 bits.
  Int256 operator<<(int bits) const {
    const auto x = static_cast<std::int64_t>(words[0]);
    const std::size_t word = bits < 64 ? 0 : 1;
    Int256 shifted(x);
    shifted.words[0] = 0;
    shifted.words[word] = words[0] << bits % 64;
    shifted.words[word + 1] = static_cast<std::uint64_t>(x >> 1 >> (63 - bits % 64));
    return shifted;
  }

 private:
  // With `flip` all ones, it is the difference.
  static Int256 sum(const Int256& a, const Int256& b, std::uint64_t flip) {
    Int256 result;
    std::uint64_t carry = flip & 1;
    for (std::size_t i = 0; i < 4; ++i) {
      const std::uint64_t part = a.words[i] + (b.words[i] ^ flip);
      result.words[i] = part + carry;
      carry = static_cast<std::uint64_t>(part < a.words[i]) |
              static_cast<std::uint64_t>(result.words[i] < part);
    }
    return result;
  }

  template <std::size_t First, std::size_t... Places>
  void add_row(std::uint64_t factor, const Int256& b, std::index_sequence<Places...> /*places*/) {
    std::uint64_t carry = 0;
    const auto add = [&](std::uint64_t& word, Words term) {
      term.low += carry;
      word += term.low;
      carry = term.high + static_cast<std::uint64_t>(term.low < carry) +
              static_cast<std::uint64_t>(word < term.low);
    };
    (add(words[First + Places], multiply(factor, b.words[Places])), ...);
  }
};

}  // namespace clipcheck::detail
