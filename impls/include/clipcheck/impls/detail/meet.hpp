// The point of a triangle where two linear functions are zero, and other functions' values there.
#pragma once

#include <initializer_list>

#include "clipcheck/impls/detail/exact_sum.hpp"

namespace clipcheck::impls::detail {

using Triple = std::array<float, 3>;

/// A linear function, as its values at the three vertices. Each is the exact sum of two floats.
struct Row {
  Triple first{};
  Triple second{};

  [[nodiscard]] double operator[](std::size_t i) const { return double{first[i]} + second[i]; }
};

/// The point's barycentric weights are the cross product of the two rows, so every value there is a
/// ratio of 3x3 determinants. Products of three floats neither overflow nor underflow a double.
class Meet {
 public:
  Meet(const Row& p, const Row& q) : p_(p), q_(q) {
    for (std::size_t i = 0; i < 3; ++i) {
      const double plus = p[(i + 1) % 3] * q[(i + 2) % 3];
      const double minus = p[(i + 2) % 3] * q[(i + 1) % 3];
      weight_[i] = plus - minus;
      size_[i] = std::abs(plus) + std::abs(minus);
    }
  }

  [[nodiscard]] int sign(const Row& r) const {
    const auto [value, error] = estimate(r);
    const double sure = std::abs(value) > error || error == 0 ? value : exact({r.first, r.second});
    return static_cast<int>(sure > 0) - static_cast<int>(sure < 0);
  }

  /// The float nearest to top / bottom, ties to even. `bottom` is all ones or the vertices' w, and
  /// is positive here.
  [[nodiscard]] float ratio(const Triple& top, const Triple& bottom) const {
    const auto [a, a_error] = estimate({top});
    const auto [b, b_error] = estimate({bottom});
    if (b > 4 * b_error) {
      const double error = 2 * (a_error + std::abs(a / b) * b_error) / b;
      const auto low = static_cast<float>(a / b - error);
      if (low == static_cast<float>(a / b + error)) return low;
    }
    const double close = exact({top}) / exact({bottom});
    const auto low = static_cast<float>(close - std::abs(close) * 0x1p-47);
    const auto high = static_cast<float>(close + std::abs(close) * 0x1p-47);
    if (low == high) return low;
    const int side = side_of_midpoint(top, bottom, low, high);
    if (side == 0) return std::bit_cast<std::uint32_t>(low) % 2 == 0 ? low : high;
    return side < 0 ? low : high;
  }

 private:
  struct Estimate {
    double value, error;
  };

  // Each term has three rounded entries and five more roundings, so the error is at most 8 u times
  // the sum of the terms' magnitudes.
  [[nodiscard]] Estimate estimate(const Row& r) const {
    return {r[0] * weight_[0] + r[1] * weight_[1] + r[2] * weight_[2],
            0x1p-49 * (std::abs(r[0]) * size_[0] + std::abs(r[1]) * size_[1] +
                       std::abs(r[2]) * size_[2])};
  }

  // The determinant with the sum of the triples as its third row.
  [[nodiscard]] double exact(std::initializer_list<Triple> terms) const {
    ExactSum sum;
    for (const Triple& r : terms)
      for_each_term(r, [&](float a, float b, float c) { sum.add(a, b, c); });
    return sum.value();
  }

  template <class Add>
  void for_each_term(const Triple& r, Add add) const {
    for (const Triple& p : {p_.first, p_.second}) {
      for (const Triple& q : {q_.first, q_.second}) {
        for (std::size_t i = 0; i < 3; ++i) {
          const std::size_t j = (i + 1) % 3;
          const std::size_t k = (i + 2) % 3;
          if (r[i] != 0 && p[j] != 0 && q[k] != 0) add(r[i], p[j], q[k]);
          if (r[i] != 0 && p[k] != 0 && q[j] != 0) add(-r[i], p[k], q[j]);
        }
      }
    }
  }

  // The sign of 2 top - (low + high) bottom.
  [[nodiscard]] int side_of_midpoint(const Triple& top, const Triple& bottom, float low,
                                     float high) const {
    ExactSum sum;
    for_each_term(top, [&](float a, float b, float c) { sum.add(a, b, c, 2); });
    for_each_term(bottom, [&](float a, float b, float c) {
      sum.add(a, b, c, -low);
      sum.add(a, b, c, -high);
    });
    return static_cast<int>(sum.value() > 0) - static_cast<int>(sum.value() < 0);
  }

  const Row& p_;
  const Row& q_;
  std::array<double, 3> weight_{};
  std::array<double, 3> size_{};
};

}  // namespace clipcheck::impls::detail
