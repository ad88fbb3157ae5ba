// The little linear algebra that viewing needs.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <stdexcept>

namespace clipcheck::impls {

template <class T>
using Vector3 = std::array<T, 3>;

/// By rows. It acts on column vectors, so product(a, b) does b first.
template <class T>
using Matrix = std::array<std::array<T, 4>, 4>;

template <class T>
constexpr std::array<T, 4> transform(const Matrix<T>& m, const std::array<T, 4>& p) {
  std::array<T, 4> image{};
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t k = 0; k < 4; ++k) image[i] += m[i][k] * p[k];
  }
  return image;
}

template <class T>
constexpr Matrix<T> product(const Matrix<T>& a, const Matrix<T>& b) {
  Matrix<T> m{};
  for (std::size_t i = 0; i < 16; ++i) {
    for (std::size_t k = 0; k < 4; ++k) m[i / 4][i % 4] += a[i / 4][k] * b[k][i % 4];
  }
  return m;
}

template <class T>
constexpr Matrix<T> translation(T x, T y, T z) {
  return {{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

template <class T>
constexpr Matrix<T> scaling(T x, T y, T z) {
  return {{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}

namespace detail {

constexpr void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

template <class T>
constexpr Vector3<T> cross(const Vector3<T>& a, const Vector3<T>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <class T>
Vector3<T> unit(const Vector3<T>& v, T shortest, const char* cause) {
  const T length = std::hypot(v[0], v[1], v[2]);
  require(length > shortest && std::isfinite(length), cause);
  return {v[0] / length, v[1] / length, v[2] / length};
}

}  // namespace detail

/// The matrix for planes and normals: a plane p goes to transform(inverse_transpose(m), p).
template <class T>
constexpr Matrix<T> inverse_transpose(const Matrix<T>& m) {
  Matrix<T> cofactors{};
  for (std::size_t n = 0; n < 16; ++n) {
    const std::size_t i = n / 4;
    const std::size_t j = n % 4;
    const auto row = [&](std::size_t r) {
      const auto& full = m[(i + r) % 4];
      return Vector3<T>{full[(j + 1) % 4], full[(j + 2) % 4], full[(j + 3) % 4]};
    };
    const Vector3<T> a = row(1);
    const Vector3<T> b = detail::cross(row(2), row(3));
    const T minor = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    cofactors[i][j] = (i + j) % 2 == 0 ? minor : -minor;
  }
  const T determinant = transform(cofactors, m[0])[0];
  detail::require(determinant != 0, "the matrix has no inverse");
  for (std::size_t n = 0; n < 16; ++n) cofactors[n / 4][n % 4] /= determinant;
  return cofactors;
}

}  // namespace clipcheck::impls
