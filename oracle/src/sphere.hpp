// The exact questions about a sphere.
#pragma once

#include "clipcheck/oracle/detail/cut_ball.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

class VisibleSphere {
 public:
  VisibleSphere(const ExactCase& input, std::span<const BasicForm<Rational>> planes);

  [[nodiscard]] bool is_empty() const { return !exact_.nearest(); }

  /// Whether some point of it has a positive divisor, and so a place on the screen. That must be
  /// known to hold for the visible part of the cube round the sphere.
  [[nodiscard]] bool has_place_along(const BasicAxis<Rational>& axis) const;

  /// The least number of the case's scalar type that no visible point exceeds. The visible part of
  /// the cube round the sphere runs from `low` to `high`.
  [[nodiscard]] double upper_bound(const BasicAxis<Rational>& axis, const Rational& low,
                                   const Rational& high) const;

 private:
  [[nodiscard]] bool passes(const BasicForm<Rational>& plane) const;

  Scalar scalar_;
  CutBall<Rational> exact_;
  CutBall<double> rough_;
};

}  // namespace clipcheck::detail
