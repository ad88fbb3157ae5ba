// The rotation of a rectangle is a definition, which CGAL's second opinion shares. So it is held
// here against known values, and against a power series.
#include <gtest/gtest.h>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail::rotation_test {

using Turn = std::array<Rational, 2>;

Turn turn_of(double degrees) {
  return cosine_and_sine<Rational>(degrees,
                                   [](const Rational& x) { return round_to(Scalar::f64, x); });
}

// The series of exp(i x) in whole numbers of 10^-50, for up to two turns either way.
Turn true_turn(double degrees) {
  const Integer one("100000000000000000000000000000000000000000000000000");
  const Integer pi("314159265358979323846264338327950288419716939937511");
  const Rational share = to_rational(degrees) / 180;
  const Integer x = pi * numerator(share) / denominator(share);
  std::array<Integer, 2> sum{}, term{one, 0};
  for (int n = 1; n < 120; ++n) {
    sum = {sum[0] + term[0], sum[1] + term[1]};
    term = {-term[1] * x / one / n, term[0] * x / one / n};
  }
  return {Rational(sum[0]) / Rational(one), Rational(sum[1]) / Rational(one)};
}

TEST(Rotation, RightAnglesAreExact) {
  for (const double turns : {0.0, 360.0, -720.0, 360 * 0x1p40}) {
    EXPECT_EQ(turn_of(turns), (Turn{1, 0}));
    EXPECT_EQ(turn_of(turns + 90), (Turn{0, 1}));
    EXPECT_EQ(turn_of(turns + 180), (Turn{-1, 0}));
    EXPECT_EQ(turn_of(turns - 90), (Turn{0, -1}));
  }
}

TEST(Rotation, HasTheKnownValues) {
  const auto is_close = [](const Rational& x, double y) {
    return abs(x - to_rational(y)) < to_rational(0x1p-52);
  };
  EXPECT_TRUE(is_close(turn_of(30)[1], 0.5));
  EXPECT_TRUE(is_close(turn_of(240)[0], -0.5));
  EXPECT_TRUE(is_close(turn_of(-45)[0] * turn_of(-45)[1], -0.5));
  EXPECT_TRUE(is_close(turn_of(36)[0] - turn_of(72)[0], 0.5));
}

// Rounding t by a share u turns the angle by up to u times its sine, which is at most u / sqrt(2).
TEST(Rotation, IsOnTheUnitCircleAndWithinOneRoundingOfTheAngle) {
  std::vector<double> angles{1e-5, -1e-20, 45, 45 + 0x1p-47, 90 - 0x1p-46, 135, 359.999};
  for (int i = -300; i <= 300; ++i) angles.push_back(i * 2.3977);
  for (const double degrees : angles) {
    const auto [cosine, sine] = turn_of(degrees);
    const auto [true_cosine, true_sine] = true_turn(degrees);
    ASSERT_EQ(cosine * cosine + sine * sine, 1) << degrees;
    EXPECT_GT(cosine * true_cosine + sine * true_sine, 0) << degrees;
    EXPECT_LE(abs(sine * true_cosine - cosine * true_sine),
              to_rational(1.01 * 0x1p-53) * std::min(abs(true_sine), abs(true_cosine)))
        << degrees;
  }
}

TEST(Rotation, TurnsARectangleFromXTowardY) {
  Case input{Primitive::rectangle, Scalar::f64, {Convention::window}};
  input.rectangle = {{10, 20}, {4, 2}, 90};
  const std::vector<ExactVertex> corners{
      {{11, 18, 0, 1}}, {{11, 22, 0, 1}}, {{9, 22, 0, 1}}, {{9, 18, 0, 1}}};
  EXPECT_TRUE(to_exact(input).vertices == corners);
  input.rectangle->angle_degrees = 17;
  EXPECT_EQ(twice_area(to_exact(input).vertices), 16);
}

}  // namespace clipcheck::detail::rotation_test
