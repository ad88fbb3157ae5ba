// A double, and how far it can be from the number that it stands for.
#pragma once

#include <cmath>

namespace clipcheck::detail {

/// An operation adds what its own rounding can, in any mode, to what its operands bring. The bound
/// is rounded too, a few times, which the factor covers. Operands must be below 2^500: then nothing
/// overflows, and the floor covers underflow, flushed or not.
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
