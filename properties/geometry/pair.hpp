// A number that is the sum of a 26-bit head and a double, after Dekker. The product of two heads is
// exact, so each operation errs by under 2^-72 of its operands. Unlike Wide, it is fast on every
// processor, but it has only the range of a double.
#pragma once

#include <bit>
#include <cstdint>

namespace clipcheck::detail {

class Pair {
 public:
  Pair() = default;
  Pair(double x) : head_(head_of(x)), tail_(x - head_) {}  // NOLINT(google-explicit-constructor)
  explicit operator double() const { return head_ + tail_; }

  friend Pair operator+(Pair a, Pair b) {
    const double sum = a.head_ + b.head_;
    const double of_b = sum - a.head_;
    return {sum, ((a.head_ - (sum - of_b)) + (b.head_ - of_b)) + (a.tail_ + b.tail_)};
  }
  friend Pair operator-(Pair a, Pair b) {
    b.head_ = -b.head_;
    b.tail_ = -b.tail_;
    return a + b;
  }
  friend Pair operator*(Pair a, Pair b) {
    return {a.head_ * b.head_, a.head_ * b.tail_ + a.tail_ * static_cast<double>(b)};
  }
  friend Pair operator/(Pair a, Pair b) {
    const double first = head_of(static_cast<double>(a) / static_cast<double>(b));
    const double rest = (a.head_ - first * b.head_) + (a.tail_ - first * b.tail_);
    return {first, rest / static_cast<double>(b)};
  }

 private:
  Pair(double most, double rest) : head_(head_of(most + rest)), tail_((most - head_) + rest) {}

  static double head_of(double x) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(x) >> 27 << 27);
  }

  double head_, tail_;
};

}  // namespace clipcheck::detail
