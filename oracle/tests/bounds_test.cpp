// Inputs built to sit at the limits of the fast oracle's integers and of its filter.
#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <random>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/outline.hpp"

namespace clipcheck::detail {
namespace {

void expect_reference_answer(const Case& input) {
  const ExactAnswer reference = clip_reference(to_exact(input));
  ASSERT_TRUE(clip_exact(input) == reference);
  ASSERT_EQ(outline(input).corners, reference.vertices.size());
  const std::optional<FastExactResult> drawn = fast_exact_result(input);
  if (!drawn) return;
  ASSERT_EQ(drawn->corners.size(), reference.vertices.size());
  for (std::size_t i = 0; i < 4 * drawn->corners.size() && drawn->proper; ++i) {
    const Rational& exact = reference.vertices[i / 4].position[i % 4];
    ASSERT_LE(abs(to_rational(drawn->corners[i / 4].position[i % 4]) - exact),
              abs(exact) * to_rational(7 * 0x1p-53));
  }
}

// Nearly every coordinate is just below 2^span, and one is 1. The products are then at their
// largest.
TEST(Bounds, EachWidthOfIntegerHoldsItsWidestSpan) {
  std::mt19937 random(1);
  for (const int span : {39, 40, 41, 42, 43, 82, 83, 84, 85, 86, 338, 339, 340, 341, 342}) {
    for (int round = 0; round < 150; ++round) {
      Case input{.vertices = {{}, {}, {}}};
      for (std::size_t i = 0; i < 12; ++i) {
        const double size = std::ldexp(1023.0 - static_cast<double>(random() % 64), span - 10);
        input.vertices[i / 4].position[i % 4] = random() % (i % 4 == 3 ? 6 : 2) == 0 ? -size : size;
      }
      input.vertices[random() % 3].position[random() % 3] = 1;
      expect_reference_answer(input);
    }
  }
}

// A user plane passes within some ulps of the corner that two others make, so the sign there is of
// the size of its own rounding error. The scales are at the ends of the filters' range, and past.
std::vector<Case> near_ties(int vertices, int rounds) {
  std::mt19937 random(1);
  const auto number = [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); };
  std::vector<Case> cases;
  for (const int exponent : {0, 99, 101, -95, -101, 340, -360}) {
    for (int round = 0; round < rounds; ++round) {
      Case& input = cases.emplace_back();
      for (int i = 0; i < vertices; ++i) {
        input.vertices.push_back({{number(), number(), number(), 1}});
        for (double& x : input.vertices.back().position) x *= std::ldexp(1, exponent);
      }
      const Vec4 p{number(), number(), number(), number() / 8};
      const Vec4 q{number(), number(), number(), number() / 8};
      const double ulps = std::ldexp(round % 65 - 32, -53);
      input.volume.planes = {p, q, {p[0] + q[0], p[1] + q[1], p[2] + q[2], p[3] + q[3] + ulps}};
    }
  }
  return cases;
}

TEST(Bounds, TheFilterGivesUpBeforeItErrs) {
  for (const Case& input : near_ties(3, 200)) expect_reference_answer(input);
}

TEST(Bounds, TheFilterForPolygonsGivesUpBeforeItErrsInAnyRoundingMode) {
  for (const Case& input : near_ties(4, 65)) {
    const ExactAnswer reference = clip_reference(to_exact(input));
    for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_TOWARDZERO}) {
      std::fesetround(mode);
      const ExactAnswer answer = clip_exact(input);
      const std::size_t corners = outline(input).corners;
      std::fesetround(FE_TONEAREST);
      ASSERT_TRUE(answer == reference);
      ASSERT_EQ(corners, reference.vertices.size());
    }
  }
}

TEST(Bounds, AVertexOfAPolygonMayBeWithinARoundingOfAPlane) {
  for (Case input : near_ties(4, 100)) {
    const auto [x, y, z, w] = input.vertices[0].position;
    const auto [a, b, c, d] = input.volume.planes[0];
    input.volume.planes = {{a, b, c, std::nextafter(-(a * x + b * y + c * z) / w, d)}};
    expect_reference_answer(input);
  }
}

// The first edge almost lies in the first plane, so doubles put its cut far from the true one. The
// second plane passes between the two for some of these.
TEST(Bounds, AnUncertainCutOfAPolygonStaysUncertain) {
  for (int inside = 1; inside < 24; ++inside) {
    for (int outside = 1; outside < 24; ++outside) {
      Case input{.vertices = {{{0.5 - inside * 0x1p-53, 0, 0, 1}},
                              {{0.5 + outside * 0x1p-53, 0.8, 0, 1}},
                              {{0, 0.9, 0, 1}},
                              {{-0.5, 0, 0, 1}}}};
      input.volume.planes = {{-0.7, 0, 0, 0.35}, {0, -1, 0, 0.39}};
      expect_reference_answer(input);
    }
  }
}

TEST(Bounds, TheFastResultIsRefusedWhereDoublesWouldUnderflowOrOverflow) {
  const auto line = [](int exponent) {
    const double w = std::ldexp(1, exponent);
    return Case{.vertices = {{{0, 0, 0, w}}, {{3 * w, w, 0, w}}}};
  };
  for (int exponent = -1074; exponent <= 1022; ++exponent) expect_reference_answer(line(exponent));
  EXPECT_TRUE(fast_exact_result(line(-1000)));
  EXPECT_FALSE(fast_exact_result(line(-1060)));
}

}  // namespace
}  // namespace clipcheck::detail
