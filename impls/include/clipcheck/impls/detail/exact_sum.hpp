// An exact sum of products of up to four floats, in one long fixed-point number (Kulisch's
// accumulator). It is integer arithmetic, so no compiler flag or rounding mode can change it.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace clipcheck::impls::detail {

class ExactSum {
 public:
  /// The floats must be finite. There is room for millions of terms.
  void add(float a, float b, float c, float d = 1) {
    std::uint32_t signs = 0;
    int shift = 0;
    const auto mantissa = [&](float x) -> std::uint64_t {
      const auto bits = std::bit_cast<std::uint32_t>(x);
      const auto field = static_cast<int>(bits >> 23 & 0xff);
      signs ^= bits;
      shift += field == 0 ? 0 : field - 1;
      return (bits & 0x7fffff) | (field == 0 ? 0 : 0x800000);
    };
    const auto halves = [&](float x, float y) {
      const std::uint64_t first = mantissa(x);
      const std::uint64_t product = first * mantissa(y);
      return std::array{product & 0xffffff, product >> 24};
    };
    const std::array ab = halves(a, b);
    const std::array cd = halves(c, d);
    const std::int64_t sign = signs >> 31 == 0 ? 1 : -1;
    add_at(ab[0] * cd[0], shift, sign);
    add_at(ab[0] * cd[1] + ab[1] * cd[0], shift + 24, sign);
    add_at(ab[1] * cd[1], shift + 48, sign);
  }

  /// The sum, with its exact sign and a relative error below 2^-50.
  [[nodiscard]] double value() const {
    // With every digit within half the base, the leading one outweighs all the rest.
    std::array<std::int64_t, size> digits = limbs_;
    for (std::size_t i = 0; i + 1 < size; ++i) {
      const std::int64_t carry = (digits[i] + base / 2) >> 32;
      digits[i] -= carry * base;
      digits[i + 1] += carry;
    }
    std::size_t top = size - 1;
    while (top > 2 && digits[top] == 0) --top;
    const auto digit = [&](std::size_t below) { return static_cast<double>(digits[top - below]); };
    return std::ldexp((digit(0) * base + digit(1)) * base + digit(2),
                      32 * (static_cast<int>(top) - 2) - 4 * 149);
  }

 private:
  static constexpr std::size_t size =
      37;  // four exponents of up to 253, 96 bits of product, carries
  static constexpr std::int64_t base = std::int64_t{1} << 32;

  void add_at(std::uint64_t product, int shift, std::int64_t sign) {
    const auto limb = static_cast<std::size_t>(shift / 32);
    const std::uint64_t high = product >> (32 - shift % 32);
    limbs_[limb] += sign * static_cast<std::int64_t>((product << shift % 32) & 0xffffffff);
    limbs_[limb + 1] += sign * static_cast<std::int64_t>(high & 0xffffffff);
    limbs_[limb + 2] += sign * static_cast<std::int64_t>(high >> 32);
  }

  std::array<std::int64_t, size> limbs_{};
};

}  // namespace clipcheck::impls::detail
