// Matrices of doubles, and the test of a clip polygon.
#include <gmock/gmock.h>

#include "geometry/convex.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail::geometry_test {

using testing::HasSubstr;

// A camera with slopes of 1, whose near and far planes are 1 and 3 away.
constexpr Matrix perspective{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -2, -3}, {0, 0, -1, 0}}};

TEST(Matrices, TheLastFactorIsAppliedFirst) {
  EXPECT_EQ(product_of({scaling(2, 3, 4), translation(1, 1, 1)}),
            (Matrix{{{2, 0, 0, 2}, {0, 3, 0, 3}, {0, 0, 4, 4}, {0, 0, 0, 1}}}));
  EXPECT_TRUE(is_affine(product_of({translation(1, 2, 3), scaling(2, 3, 4)})));
  EXPECT_FALSE(is_affine(perspective));
}

// The matrix is L times its transpose, where L has ones on and below its diagonal, with the first
// two rows then swapped. That swaps the first two columns of the well-known inverse.
TEST(Matrices, AFullMatrixHasItsInverse) {
  const Matrix m{{{1, 2, 2, 2}, {1, 1, 1, 1}, {1, 2, 3, 3}, {1, 2, 3, 4}}};
  EXPECT_TRUE(inverse_of(m) ==
              (BasicMatrix<Wide>{{{-1, 2, 0, 0}, {2, -1, -1, 0}, {-1, 0, 2, -1}, {0, 0, -1, 1}}}));
}

TEST(Matrices, OnlyASingularMatrixHasNoInverse) {
  EXPECT_FALSE(inverse_of(scaling(1, 0, 1)));
  const Vec4 row{0.1, 0.7, 0.3, 0.9};
  EXPECT_FALSE(inverse_of({row, {0.2, 0.5, 0.6, 0.1}, {0.7, 0.3, 0.1, 0.3}, row}));
  EXPECT_FALSE(inverse_of({row, {0.2, 0.5, 0.6, 0.1}, row, {0.7, 0.3, 0.1, 0.3}}));
  EXPECT_FALSE(inverse_of(scaling(1, NAN, 1)));
  EXPECT_TRUE(inverse_of(scaling(1e-200, 1e-200, 1e-200)));
  EXPECT_TRUE(inverse_of(product_of({perspective, translation(1e7, -1e7, 1e7)})));
}

TEST(Matrices, APointComesBackFromAnyMultipleOfItsImage) {
  const BasicMatrix<Wide> inverse = inverse_of(perspective).value();
  EXPECT_EQ(point_before(inverse, {1, -1, 1, 2}), (Vec4{1, -1, -2, 1}));
  EXPECT_EQ(point_before(inverse, {1, 1, 1, 1}), (Vec4{3, 3, -3, 1}));
}

TEST(Matrices, AMatrixMustDrawSomething) {
  EXPECT_TRUE(gives_a_volume(perspective, {}));
  EXPECT_TRUE(gives_a_volume(scaling(1, 1, 0), {}));
  EXPECT_FALSE(gives_a_volume(scaling(1, 0, 1), {}));
  // With every sign turned, w is negative wherever it was positive.
  Matrix negated = perspective;
  for (std::size_t i = 0; i < 16; ++i) negated[i / 4][i % 4] *= -1;
  EXPECT_FALSE(gives_a_volume(negated, {}));
  EXPECT_TRUE(gives_a_volume(negated, {.projective = true}));
}

std::string objection(const std::vector<std::array<int, 2>>& points) {
  std::vector<Point4<Rational>> corners;
  corners.reserve(points.size());
  for (const auto& [x, y] : points) corners.push_back({x, y, 0, 1});
  return objection_to_window(corners);
}

TEST(ClipPolygon, MayTurnEitherWayAndHaveACornerOnAnEdge) {
  EXPECT_EQ(objection({{0, 0}, {4, 1}, {3, 5}}), "");
  EXPECT_EQ(objection({{3, 5}, {4, 1}, {0, 0}}), "");
  EXPECT_EQ(objection({{0, 1}, {0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {0, 2}}), "");
}

TEST(ClipPolygon, IsToldWhyItIsNotConvex) {
  EXPECT_THAT(objection({{0, 0}, {1, 1}}), HasSubstr("fewer than three"));
  EXPECT_THAT(objection({{0, 0}, {1, 1}, {2, 2}}), HasSubstr("no area"));
  EXPECT_THAT(objection({{0, 0}, {2, 2}, {2, 0}, {0, 2}}), HasSubstr("crosses itself"));
  EXPECT_THAT(objection({{0, 0}, {4, 0}, {1, 1}, {0, 4}}), HasSubstr("convex at corner 2"));
  EXPECT_THAT(objection({{0, 0}, {4, 0}, {4, 0}, {0, 4}}), HasSubstr("corner 1 is repeated"));
  EXPECT_THAT(objection({{0, 0}, {6, 0}, {4, 0}, {0, 4}}), HasSubstr("convex at corner 1"));
  // A star and a triangle that goes round twice both turn the same way at every corner.
  EXPECT_THAT(objection({{0, 10}, {-6, -8}, {10, 3}, {-10, 3}, {6, -8}}), HasSubstr("crosses"));
  EXPECT_THAT(objection({{0, 0}, {4, 0}, {0, 4}, {0, 0}, {4, 0}, {0, 4}}), HasSubstr("crosses"));
}

}  // namespace clipcheck::detail::geometry_test
