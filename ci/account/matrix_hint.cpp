#include "account/matrix_hint.hpp"

#include "clipcheck/oracle/summary.hpp"
#include "formats/matrix_json.hpp"
#include "geometry/matrix.hpp"
#include "model/given.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

// This allows for a matrix that was printed to four or five digits.
constexpr double printing_error = 1e-3;

// Counts the marks of a renderer's matrix. A model, a view or an orthographic projection is affine.
// In a perspective one, z and w both follow the distance from the eye, so the last two rows point
// the same way, and w is that distance, so the last row has a length of 1.
int marks_of_a_renderer(const Matrix& m) {
  if (is_affine(m)) return 3;
  const auto along = [](const Vec4& a, const Vec4& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  const double zz = along(m[2], m[2]);
  const double zw = along(m[2], m[3]);
  const double ww = along(m[3], m[3]);
  const bool are_parallel = zz * ww - zw * zw <= printing_error * printing_error * zz * ww;
  return (are_parallel ? 1 : 0) + (std::abs(ww - 1) < printing_error ? 1 : 0);
}

Matrix with_rows_as_columns(const Matrix& m) {
  Matrix swapped{};
  for (std::size_t i = 0; i < 16; ++i) swapped[i / 4][i % 4] = m[i % 4][i / 4];
  return swapped;
}

bool shows_something(Case input) {
  const auto is_finite_row = [](const Vec4& row) { return is_finite(row); };
  if (!std::ranges::all_of(input.matrix.value(), is_finite_row)) return false;
  if (is_solid(input.primitive)) return exact_summary(to_exact(input)).visible;
  follow_given(input);
  return !clip_exact(input).vertices.empty();
}

}  // namespace

MatrixHint hint_on_matrix(const Record& record, const Json& object) {
  if (!record.nearest.matrix || !record.finite || !space_of(record.nearest).is_clip_space())
    return {};
  MatrixHint hint;
  Case fixed = finite_part(record);
  Matrix whole = identity_matrix;
  for (const char* key : matrix_keys(object)) {
    const Matrix given = mapped<double>(parse_matrix(object, key, Scalar::f64), nearest_double);
    const Matrix swapped = with_rows_as_columns(given);
    const bool looks_swapped = marks_of_a_renderer(swapped) > marks_of_a_renderer(given);
    if (looks_swapped) hint.transposed.emplace_back(key);
    whole = product_of({whole, looks_swapped ? swapped : given});
  }
  fixed.matrix = whole;
  if (!hint.transposed.empty()) return shows_something(fixed) ? hint : MatrixHint{};
  if (space_of(fixed).depth[0] != 0) return {};
  fixed.matrix = finite_part(record).matrix;
  fixed.volume.convention = Convention::gl;
  return {.has_gl_depth = shows_something(fixed)};
}

}  // namespace clipcheck::detail
