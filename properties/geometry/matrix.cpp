#include "geometry/matrix.hpp"

#include <algorithm>

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {
namespace {

// A sum that is under this share of the sizes of its terms may be nothing but rounding.
constexpr double noise_of_a_sum = 0x1p-58;

// The determinant of a matrix without one row and one column, with the sign of a cofactor. It is 0
// if it is lost in rounding.
Wide cofactor_of(const Matrix& m, std::size_t row, std::size_t column) {
  const auto at = [&](std::size_t i, std::size_t k) {
    return Wide{m[i + (i >= row ? 1 : 0)][k % 3 + (k % 3 >= column ? 1 : 0)]};
  };
  Wide sum = 0;
  Wide size = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const Wide down = at(0, k) * at(1, k + 1) * at(2, k + 2);
    const Wide up = at(0, k) * at(1, k + 2) * at(2, k + 1);
    sum += down - up;
    size += abs(down) + abs(up);
  }
  if (abs(sum) <= noise_of_a_sum * size) return 0;
  return (row + column) % 2 == 0 ? sum : -sum;
}

}  // namespace

Matrix product_of(std::initializer_list<Matrix> factors) {
  Matrix product = identity_matrix;
  for (const Matrix& factor : factors) {
    for (Vec4& row : product) row = plane_before(factor, row);
  }
  return product;
}

Wide determinant_of(const Matrix& m) {
  Wide determinant = 0;
  Wide size = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    const Wide term = cofactor_of(m, 2, k) * m[2][k];
    determinant += term;
    size += abs(term);
  }
  return abs(determinant) > noise_of_a_sum * size ? determinant : Wide{0};
}

std::optional<BasicMatrix<Wide>> inverse_of(const Matrix& m) {
  const Wide determinant = determinant_of(m);
  if (determinant == 0) return std::nullopt;
  BasicMatrix<Wide> inverse{};
  for (std::size_t i = 0; i < 16; ++i)
    inverse[i / 4][i % 4] = cofactor_of(m, i % 4, i / 4) / determinant;
  return inverse;
}

Vec4 point_before(const BasicMatrix<Wide>& inverse, const Vec4& image) {
  const Point4<Wide> p = times_point<Wide>(inverse, {image[0], image[1], image[2], image[3]});
  return {static_cast<double>(p[0] / p[3]), static_cast<double>(p[1] / p[3]),
          static_cast<double>(p[2] / p[3]), 1};
}

bool gives_a_volume(const Matrix& m, const Volume& volume) {
  bool has_a_picture = false;
  for (std::size_t k = 0; k < 4; ++k) has_a_picture |= cofactor_of(m, 2, k) != 0;
  const std::optional<BasicMatrix<Wide>> inverse = inverse_of(m);
  if (!inverse || volume.depth_clamp || volume.projective) return has_a_picture;
  // The world is where w > 0 before the matrix. That holds at a corner of the volume, or nowhere in
  // it.
  const auto [x, y, z, w] = (*inverse)[3];
  const auto [low, high] = depth_range(volume.convention);
  return abs(x) + abs(y) + std::max(z * low, z * high) + w > 0;
}

}  // namespace clipcheck::detail
