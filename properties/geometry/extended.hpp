// The 80-bit floating point of the x87, in integers: 64 binary digits, rounded to nearest, ties to
// even. It gives the same bits as that hardware, so a verdict does not depend on the machine.
// It has no subnormals, which begin far below any product of doubles that is taken.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <compare>
#include <limits>
#include <utility>

#include "clipcheck/oracle/detail/int128.hpp"

namespace clipcheck::detail {

class Extended {
 public:
  Extended() = default;

  [[gnu::always_inline]] constexpr Extended(double x) {
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const auto field = static_cast<int>(bits >> 52 & 0x7ff);
    const std::uint64_t fraction = bits << 12 >> 1;
    negative_ = bits >> 63 != 0;
    digits_ = top_bit | fraction;
    exponent_ = field == 0x7ff ? special : field - 1023;
    if (field == 0)
      *this = fraction == 0 ? zero(negative_) : normalised(negative_, -1022, {fraction, 0});
  }

  template <std::integral T>
  [[gnu::always_inline]] constexpr Extended(T x) {
    const bool negative = x < T{1} && x != T{0};
    const auto word = static_cast<std::uint64_t>(x);
    *this = normalised(negative, 63, {negative ? 0 - word : word, 0});
  }

  explicit operator double() const {
    const std::uint64_t sign = negative_ ? top_bit : 0;
    if (is_nan()) return std::numeric_limits<double>::quiet_NaN();
    if (exponent_ > 1023) return negative_ ? -HUGE_VAL : HUGE_VAL;
    const int kept = std::min(53, exponent_ + 1075);
    if (kept < 0) return std::bit_cast<double>(sign);
    const std::uint64_t digits = digits_ >> 1 >> (63 - kept);
    // The leading digit of a normal number carries into the exponent field.
    const auto field = static_cast<std::uint64_t>(std::max(exponent_ + 1022, 0));
    return std::bit_cast<double>(sign |
                                 ((field << 52) + digits + round_up({digits, digits_ << kept})));
  }

  [[gnu::always_inline]] constexpr Extended operator-() const {
    return {!negative_, exponent_, digits_};
  }

  // It is unpredictable which operand is larger and whether the signs differ, so masks are used in
  // place of branches.
  friend constexpr Extended operator+(Extended a, Extended b) {
    const std::uint64_t opposed = mask(a.negative_ != b.negative_);
    const int apart = a.exponent_ - b.exponent_;
    const int exponent = std::max(a.exponent_, b.exponent_);
    const bool b_leads = 2 * apart < static_cast<int>(a.digits_ < b.digits_);
    const int shift = apart < 0 ? -apart : apart;
    if (exponent == special) return apart == 0 && opposed != 0 ? not_a_number() : b_leads ? b : a;
    if (shift > 65) return b_leads ? b : a;
    const std::uint64_t exchange = (a.digits_ ^ b.digits_) & mask(b_leads);
    const std::uint64_t large = a.digits_ ^ exchange;
    const std::uint64_t small = b.digits_ ^ exchange;
    // The top bit is kept for a carry. The lowest says whether anything was shifted out.
    Words sum = shift < 64
                    ? Words{small >> 1 >> shift, small << (63 - shift)}
                    : Words{0, small >> (shift - 63) | (small << (127 - shift) != 0 ? 1 : 0)};
    sum = {(sum.high ^ opposed) + (opposed & static_cast<std::uint64_t>(sum.low == 0)),
           (sum.low ^ opposed) - opposed};
    sum = {sum.high + (large >> 1) + (large & sum.low >> 63), sum.low + (large << 63)};
    if ((sum.high | sum.low) == 0) return zero(a.negative_ && b.negative_);
    return normalised(a.negative_ != ((opposed & mask(b_leads)) != 0), exponent + 1, sum);
  }

  [[gnu::always_inline]] friend constexpr Extended operator*(Extended a, Extended b) {
    const bool negative = a.negative_ != b.negative_;
    if (a.exponent_ == special || b.exponent_ == special) {
      const bool undefined = a.is_nan() || b.is_nan() || a.digits_ == 0 || b.digits_ == 0;
      return undefined ? not_a_number() : infinity(negative);
    }
    // A zero's exponent is so low that the product underflows.
    const auto [high, low] = multiply(a.digits_, b.digits_);
    const int shift = high < top_bit ? 1 : 0;
    return rounded(negative, a.exponent_ + b.exponent_ + 1 - shift,
                   {high << shift | (low >> 63 & static_cast<unsigned>(shift)), low << shift});
  }

  friend constexpr Extended operator/(Extended a, Extended b) {
    if (b.is_nan()) return b;
    if (b.digits_ == 0) return a * infinity(b.negative_);
    if (b.exponent_ == special) return a * zero(b.negative_);
    if (a.exponent_ == special || a.digits_ == 0) return a * b;
    const bool less = a.digits_ < b.digits_;
    const auto [quotient, remainder] =
        divide(less ? Words{a.digits_, 0} : Words{a.digits_ >> 1, a.digits_ << 63}, b.digits_);
    // A quotient is never halfway between two numbers.
    return rounded(a.negative_ != b.negative_, a.exponent_ - b.exponent_ - (less ? 1 : 0),
                   {quotient, remainder > b.digits_ - remainder ? UINT64_MAX : 0});
  }

  [[gnu::always_inline]] friend constexpr Extended operator-(Extended a, Extended b) {
    return a + -b;
  }
  constexpr Extended& operator+=(Extended b) { return *this = *this + b; }
  constexpr Extended& operator-=(Extended b) { return *this = *this - b; }
  constexpr Extended& operator*=(Extended b) { return *this = *this * b; }
  constexpr Extended& operator/=(Extended b) { return *this = *this / b; }

  [[gnu::always_inline]] friend constexpr std::partial_ordering operator<=>(Extended a,
                                                                            Extended b) {
    if (a.is_nan() || b.is_nan()) return std::partial_ordering::unordered;
    if (a.sign() != b.sign()) return a.sign() <=> b.sign();
    return a.negative_ ? b.size() <=> a.size() : a.size() <=> b.size();
  }
  friend constexpr bool operator==(Extended a, Extended b) { return std::is_eq(a <=> b); }

  friend constexpr Extended abs(Extended x) { return {false, x.exponent_, x.digits_}; }
  friend constexpr bool isfinite(Extended x) { return x.exponent_ != special; }

  // This finds one bit at a time. That is slow, but square roots are rare.
  friend constexpr Extended sqrt(Extended x) {
    if (x.sign() < 0) return not_a_number();
    if (x.digits_ == 0 || x.exponent_ == special) return x;
    const Words square =
        x.exponent_ % 2 != 0 ? Words{x.digits_, 0} : Words{x.digits_ >> 1, x.digits_ << 63};
    const auto exceeds = [&square](Words y) {
      return std::pair(y.high, y.low) > std::pair(square.high, square.low);
    };
    std::uint64_t root = 0;
    for (std::uint64_t bit = top_bit; bit != 0; bit >>= 1) {
      if (!exceeds(multiply(root | bit, root | bit))) root |= bit;
    }
    // (root + 1/2)^2 is root^2 + root + 1/4.
    Words halfway = multiply(root, root);
    halfway.low += root;
    halfway.high += halfway.low < root ? 1 : 0;
    const bool up = std::pair(halfway.high, halfway.low) < std::pair(square.high, square.low);
    return rounded(false, x.exponent_ >> 1, {root, up ? UINT64_MAX : 0});
  }

 private:
  static constexpr std::uint64_t top_bit = std::uint64_t{1} << 63;
  static constexpr int special = 16384;  // the exponent of infinity, and of NaN with other digits

  constexpr Extended(bool negative, int exponent, std::uint64_t digits)
      : digits_(digits), exponent_(exponent), negative_(negative) {}

  static constexpr std::uint64_t mask(bool all) { return 0 - static_cast<std::uint64_t>(all); }
  static constexpr Extended zero(bool negative) { return {negative, -4 * special, 0}; }
  static constexpr Extended infinity(bool negative) { return {negative, special, top_bit}; }
  static constexpr Extended not_a_number() { return {false, special, UINT64_MAX}; }

  static constexpr std::uint64_t round_up(Words x) {
    return (x.low | (x.high & 1)) > top_bit ? 1 : 0;
  }

  // The high word has its top bit set, and the low word is its fraction.
  [[gnu::always_inline]] static constexpr Extended rounded(bool negative, int exponent, Words x) {
    const std::uint64_t digits = x.high + round_up(x);
    exponent += digits == 0 ? 1 : 0;
    if (exponent >= special || exponent < 2 - special)
      return exponent > 0 ? infinity(negative) : zero(negative);
    return {negative, exponent, top_bit | digits};
  }

  [[gnu::always_inline]] static constexpr Extended normalised(bool negative, int exponent,
                                                              Words x) {
    if (x.high == 0 && x.low == 0) return zero(negative);
    if (x.high == 0) {
      x = {x.low, 0};
      exponent -= 64;
    }
    const int shift = std::countl_zero(x.high);
    return rounded(negative, exponent - shift,
                   {x.high << shift | x.low >> 1 >> (63 - shift), x.low << shift});
  }

  [[nodiscard]] constexpr bool is_nan() const { return exponent_ == special && digits_ != top_bit; }
  [[nodiscard]] constexpr int sign() const { return digits_ == 0 ? 0 : negative_ ? -1 : 1; }
  [[nodiscard]] constexpr std::pair<int, std::uint64_t> size() const {
    return {exponent_, digits_};
  }

  // The number is digits_ * 2^(exponent_ - 63).
  std::uint64_t digits_ = 0;
  int exponent_ = -4 * special;
  bool negative_ = false;
};

}  // namespace clipcheck::detail

template <>
struct std::numeric_limits<clipcheck::detail::Extended> {
  static constexpr bool has_infinity = true;
  static constexpr clipcheck::detail::Extended infinity() {
    return std::numeric_limits<double>::infinity();
  }
  static constexpr clipcheck::detail::Extended epsilon() { return 0x1p-63; }
};
