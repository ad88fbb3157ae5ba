// Each matrix is derived from what it must do to points, and not as the product of steps that
// impls/ uses, so that the two are independent.
#include "clipcheck/oracle/viewing.hpp"

#include <stdexcept>

namespace clipcheck {
namespace {

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

ExactMatrix identity() { return {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}; }

void check(const ExactPhigsView& view) {
  require(view.window[0] < view.window[2] && view.window[1] < view.window[3],
          "the window has no area");
  require(view.front > view.back, "the front plane is not in front of the back plane");
  require(view.prp[2] != 0, "the PRP lies in the view plane");
}

// The row that gives a point's offset from the central projector, in half-widths of the window.
ExactPoint across(const ExactPhigsView& view, std::size_t axis) {
  const Rational centre = (view.window[axis] + view.window[axis + 2]) / 2;
  const Rational half = view.window[axis + 2] - centre;
  ExactPoint row{0, 0, (centre - view.prp[axis]) / view.prp[2] / half, -centre / half};
  row[axis] = 1 / half;
  return row;
}

}  // namespace

ExactPoint transform(const ExactMatrix& m, const ExactPoint& p) {
  ExactPoint image;
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t k = 0; k < 4; ++k) image[i] += m[i][k] * p[k];
  }
  return image;
}

ExactMatrix product(const ExactMatrix& a, const ExactMatrix& b) {
  ExactMatrix m;
  for (std::size_t j = 0; j < 4; ++j) {
    const ExactPoint column = transform(a, {b[0][j], b[1][j], b[2][j], b[3][j]});
    for (std::size_t i = 0; i < 4; ++i) m[i][j] = column[i];
  }
  return m;
}

// Gauss-Jordan elimination.
std::optional<ExactMatrix> inverse(const ExactMatrix& m) {
  ExactMatrix left = m;
  ExactMatrix right = identity();
  for (std::size_t column = 0; column < 4; ++column) {
    std::size_t pivot = column;
    while (pivot < 4 && left[pivot][column] == 0) ++pivot;
    if (pivot == 4) return std::nullopt;
    std::swap(left[column], left[pivot]);
    std::swap(right[column], right[pivot]);
    for (std::size_t row = 0; row < 4; ++row) {
      const Rational factor = (left[row][column] - (row == column ? 1 : 0)) / left[column][column];
      for (std::size_t k = 0; k < 4; ++k) {
        left[row][k] -= factor * left[column][k];
        right[row][k] -= factor * right[column][k];
      }
    }
  }
  return right;
}

ExactPoint transform_plane(const ExactMatrix& m, const ExactPoint& plane) {
  const std::optional<ExactMatrix> back = inverse(m);
  require(back.has_value(), "the matrix has no inverse");
  return product({plane}, *back)[0];
}

ExactMatrix projection(const ExactCamera& camera, Convention convention) {
  const auto& [l, r, b, t, n, f, perspective, reversed_z] = camera;
  require(l != r && b != t, "the view has no width or no height");
  require(!perspective || n > 0, "the near plane is not in front of the eye");
  require(perspective ? !f || *f > n : f != n, "the far plane is not beyond the near plane");
  require(perspective || f, "an orthographic view needs a finite far plane");

  // Depth is a z + c over w, with these values at the two planes.
  const auto [low, high] = depth_range(convention);
  const bool descending = (high == 0) != reversed_z;
  const Rational at_near = descending ? high : low;
  const Rational at_far = descending ? low : high;
  if (!perspective) {
    const Rational a = (at_near - at_far) / (*f - n);
    return {{{2 / (r - l), 0, 0, (l + r) / (l - r)},
             {0, 2 / (t - b), 0, (b + t) / (b - t)},
             {0, 0, a, at_near + a * n},
             {0, 0, 0, 1}}};
  }
  const Rational c = (at_near - at_far) / (1 / n - (f ? 1 / *f : 0));
  return {{{2 * n / (r - l), 0, (r + l) / (r - l), 0},
           {0, 2 * n / (t - b), (t + b) / (t - b), 0},
           {0, 0, c / n - at_near, c},
           {0, 0, -1, 0}}};
}

ExactMatrix projective_factor(const Rational& near, const Rational& far) {
  return {{{near, 0, 0, 0}, {0, near, 0, 0}, {0, 0, near + far, near * far}, {0, 0, -1, 0}}};
}

ExactMatrix normalising_factor(const ExactCamera& camera) {
  ExactCamera box = camera;
  box.perspective = false;
  return projection(box, Convention::gl);
}

ExactMatrix view_matrix(const ExactMatrix& rotation, const ExactPoint& eye) {
  ExactMatrix shift = identity();
  for (std::size_t i = 0; i < 3; ++i) shift[i][3] = -eye[i];
  return product(rotation, shift);
}

ExactPoint to_window(const ExactPoint& clip, const ExactViewport& viewport, Convention convention) {
  const auto& [x, y, z, w] = clip;
  require(w != 0, "a point with w = 0 has no place in the window");
  const auto [low, high] = depth_range(convention);
  return {
      viewport.x + viewport.width * (x + w) / (2 * w),
      viewport.y + viewport.height * (y + w) / (2 * w),
      viewport.min_depth + (viewport.max_depth - viewport.min_depth) * (z / w - low) / (high - low),
      1 / w};
}

ExactMatrix to_canonical_box(const ExactPhigsView& view) {
  check(view);
  const Rational depth = view.front - view.back;
  return {across(view, 0), across(view, 1), {0, 0, 1 / depth, -view.front / depth}, {0, 0, 0, 1}};
}

// On the back plane the view is (prp_n - back) / prp_n times as wide as the window.
ExactMatrix to_canonical_frustum(const ExactPhigsView& view) {
  check(view);
  require(view.prp[2] > 0 && view.prp[2] > view.front,
          "the PRP is not in front of the view and front planes");
  const Rational depth = view.prp[2] - view.back;
  ExactMatrix m{
      across(view, 0), across(view, 1), {0, 0, 1 / depth, -view.prp[2] / depth}, {0, 0, 0, 1}};
  for (std::size_t k = 0; k < 8; ++k) m[k / 4][k % 4] *= view.prp[2] / depth;
  return m;
}

Rational z_min(const ExactPhigsView& view) {
  return transform(to_canonical_frustum(view), {0, 0, view.front, 1})[2];
}

ExactMatrix frustum_to_box(const Rational& z_min) {
  require(z_min < 0 && abs(z_min) < 1, "z_min is not between -1 and 0");
  return {
      {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1 / (1 + z_min), -z_min / (1 + z_min)}, {0, 0, -1, 0}}};
}

}  // namespace clipcheck
