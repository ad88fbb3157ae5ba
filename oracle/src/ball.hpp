// Ball arithmetic: a double, with a bound on its distance from the exact number that it stands for.
#pragma once

#include <cmath>

namespace clipcheck::detail {

/// Each operation adds its own rounding error, in any rounding mode, to the errors of its operands.
/// The factor 1 + 2^-45 covers the rounding of the bound itself, and the term 2^-400 covers
/// underflow, even with flush-to-zero. Operands must be below 2^500, so that nothing overflows.
struct Ball {
  double middle = 0;
  double radius = 0;

  static Ball rounded(double middle, double radius) {
    return {middle, (radius + 0x1p-52 * std::abs(middle)) * (1 + 0x1p-45) + 0x1p-400};
  }

  [[nodiscard]] bool excludes_zero() const { return std::abs(middle) > radius; }

  Ball operator+(Ball b) const { return rounded(middle + b.middle, radius + b.radius); }
  Ball operator-(Ball b) const { return rounded(middle - b.middle, radius + b.radius); }
  Ball operator*(Ball b) const {
    return rounded(middle * b.middle,
                   std::abs(middle) * b.radius + radius * std::abs(b.middle) + radius * b.radius);
  }
};

}  // namespace clipcheck::detail
