// Matrices of doubles.
#pragma once

#include <cmath>
#include <optional>

#include "clipcheck/oracle/volume.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {

using Matrix = BasicMatrix<double>;

inline constexpr Matrix identity_matrix{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

constexpr Matrix translation(double x, double y, double z) {
  return {{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

constexpr Matrix scaling(double x, double y, double z) {
  return {{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}

/// The product, in which the last matrix is applied first.
Matrix product_of(std::initializer_list<Matrix> factors);

/// The length of a point's x, y and z, or of the first three entries of a row.
inline double length_in_3d(const Vec4& v) {
  return std::sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/// The cross product of the first three numbers of each.
template <class Vector>
Vector cross_product(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline bool is_affine(const Matrix& m) { return m[3] == identity_matrix[3]; }

/// It is 0 if it is lost in rounding.
Wide determinant_of(const Matrix& m);

/// Nothing if the matrix is singular, or within rounding of that.
std::optional<BasicMatrix<Wide>> inverse_of(const Matrix& m);

/// The point with w = 1 whose image is a multiple of `image`. It may be infinite.
Vec4 point_before(const BasicMatrix<Wide>& inverse, const Vec4& image);

/// Whether a matrix to clip space draws anything: its rows for x, y and w must be independent, or
/// the whole world would be seen as a line, and some point of the world must land inside the
/// volume.
bool gives_a_volume(const Matrix& m, const Volume& volume);

}  // namespace clipcheck::detail
