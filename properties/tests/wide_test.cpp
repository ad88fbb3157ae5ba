// Our wider number types, checked against the x87 hardware and against exact rationals.
#include "geometry/wide.hpp"

#include <gtest/gtest.h>

#include "clipcheck/oracle/rational.hpp"
#include "geometry/pair.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {
namespace {

static_assert(LDBL_MANT_DIG == 64, "these tests need an x87");

struct Twins {
  Extended ours;
  long double theirs;
};

bool same_double(double a, double b) {
  return std::isnan(a) ? std::isnan(b)
                       : std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

// Compares the nearest double, and then the remainder, which has the digits that a double lacks.
bool agree(const Twins& x) {
  const auto first = static_cast<double>(x.theirs);
  return same_double(static_cast<double>(x.ours), first) &&
         same_double(static_cast<double>(x.ours - first), static_cast<double>(x.theirs - first));
}

Twins awkward_twins(Random& random) {
  if (random.one_in(12)) {
    const double x =
        random.sign() * random.pick<double>({0, HUGE_VAL, NAN, 0x1p-1074, 0x1.8p-1030, DBL_MAX, 1});
    return {x, x};
  }
  const std::uint64_t run = (UINT64_MAX >> random.below(64)) << random.below(64);
  const std::uint64_t digits = random.pick({random.bits(), run, ~run, run + 1});
  const double scale = std::ldexp(
      random.sign(), random.one_in(8) ? random.integer(-1074, 900) : random.integer(-70, 0));
  return {Extended(digits) * scale, static_cast<long double>(digits) * scale};
}

TEST(Extended, GivesTheBitsOfTheX87) {
  Random random(1, 0);
  for (int i = 0; i < 200000; ++i) {
    const auto [a, x] = awkward_twins(random);
    const auto [b, y] = awkward_twins(random);
    const auto whole = static_cast<std::int64_t>(random.bits()) >> random.below(64);
    const std::array<Twins, 8> results{{{a, x},
                                        {a + b, x + y},
                                        {a - b, x - y},
                                        {a * b, x * y},
                                        {a / b, x / y},
                                        {sqrt(a), std::sqrt(x)},
                                        {abs(a), std::abs(x)},
                                        {whole, static_cast<long double>(whole)}}};
    for (std::size_t k = 0; k < results.size(); ++k)
      ASSERT_TRUE(agree(results[k])) << k << ": " << std::hexfloat << x << ", " << y;
    ASSERT_TRUE((a <=> b) == (x <=> y) && isfinite(a) == std::isfinite(x)) << x << ", " << y;
  }
}

TEST(FieldOfView, IsTheTangentOfHalfTheAngleAndBack) {
  EXPECT_EQ(slope_of(90), 1);
  EXPECT_EQ(slope_of(120), std::sqrt(3.0));
  EXPECT_EQ(fov_degrees_of(1), 90);
  for (int degrees = 1; degrees < 180; ++degrees) {
    const auto slope = static_cast<double>(std::tan(degrees * std::acos(-1.0L) / 360));
    EXPECT_DOUBLE_EQ(slope_of(degrees), slope);
    EXPECT_DOUBLE_EQ(fov_degrees_of(slope), degrees);
  }
}

Rational value_of(Pair x) {
  const auto first = static_cast<double>(x);
  return to_rational(first) + to_rational(static_cast<double>(x - first));
}

TEST(Pairs, ErrByFarLessThanTheEstimateAllows) {
  Random random(3, 0);
  const auto next = [&] {
    const double size = std::ldexp(1, -static_cast<int>(random.below(random.one_in(2) ? 2 : 70)));
    return Pair(size * random.real(-1, 1)) * random.real(0.5, 1);
  };
  for (int i = 0; i < 5000; ++i) {
    const Pair a = next();
    const Pair b = random.one_in(4) ? a + next() * 0x1p-30 : next();
    const Rational x = value_of(a), y = value_of(b), limit = to_rational(0x1p-72);
    ASSERT_LE(abs(value_of(a - b) - (x - y)), limit * (abs(x) + abs(y)));
    ASSERT_LE(abs(value_of(a * b) - x * y), limit * abs(x * y));
    ASSERT_LE(abs(value_of(a / b) - x / y), limit * abs(x / y));
  }
}

}  // namespace
}  // namespace clipcheck::detail
