#include "given.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace clipcheck::audit {
namespace {

// The series of exp(i x), after the whole right angles have been taken out.
std::complex<Real> turn_by(double degrees) {
  const long right_angles = std::lround(degrees / 90);
  const Real x = (degrees - 90.0L * right_angles) * std::numbers::pi_v<Real> / 180;
  std::complex<Real> turn = 1;
  for (int n = 24; n > 0; --n) turn = Real(1) + turn * std::complex<Real>(0, x / n);
  for (long i = 0; i < (right_angles & 3); ++i) turn *= std::complex<Real>(0, 1);
  return turn;
}

Point4<Real> as_real(const Vec4& p) { return {p[0], p[1], p[2], p[3]}; }

// The most that the terms of a row's product can add up to, without their signs.
Real sum_of_terms(const Vec4& row, const std::vector<Vec4>& points) {
  Real sum = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    Real largest = 0;
    for (const Vec4& p : points) largest = std::max<Real>(largest, std::abs(p[k]));
    sum += std::abs(row[k]) * largest;
  }
  return sum;
}

}  // namespace

std::vector<Point4<Real>> true_corners(const RotatedRectangle& rectangle) {
  const auto& [center, size, angle] = rectangle;
  std::vector<Point4<Real>> corners;
  for (const auto& [x, y] : {std::array{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}) {
    const auto arm = turn_by(angle) * std::complex<Real>(x * size[0] / 2, y * size[1] / 2);
    corners.push_back({center[0] + arm.real(), center[1] + arm.imag(), 0, 1});
  }
  return corners;
}

std::vector<Point4<Real>> true_corners(const Volume& volume) {
  if (volume.clip_rectangle) return true_corners(*volume.clip_rectangle);
  std::vector<Point4<Real>> corners(volume.corners.size());
  std::ranges::transform(volume.corners, corners.begin(), as_real);
  return corners;
}

Case with_true_vertices(Case input) {
  for (std::size_t i = 0; i < input.vertices.size() && (input.matrix || input.rectangle); ++i) {
    const Point4<Real> p =
        input.rectangle ? true_corners(*input.rectangle).at(i) : as_real(input.world.at(i));
    for (std::size_t row = 0; row < 4; ++row) {
      Real sum = input.matrix ? 0 : p[row];
      for (std::size_t k = 0; k < 4 && input.matrix; ++k) sum += (*input.matrix)[row][k] * p[k];
      input.vertices[i].position[row] = static_cast<double>(sum);
    }
  }
  return input;
}

Real scale_of_rounding(const Case& input) {
  const std::size_t size = dimensions(input.volume.convention);
  std::vector<Vec4> points = input.volume.corners;
  for (const Vertex& v : input.vertices) points.push_back(v.position);
  Real scale = 0;
  for (std::size_t k = 0; k < size; ++k) {
    for (const Vec4& p : points) scale = std::max<Real>(scale, std::abs(p[k]));
    if (input.matrix) scale = std::max(scale, sum_of_terms((*input.matrix)[k], input.world));
    // The audit's poses are rigid, so they keep lengths.
    if (const auto& pose = input.volume.lens.view)
      scale = std::max(scale, sum_of_terms((*pose)[k], points));
  }
  return scale;
}

}  // namespace clipcheck::audit
