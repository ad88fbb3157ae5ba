#include "cameras/comparison.hpp"

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {
namespace {

// What an entry may be off by, as a share of its size. The first moves a point by about a
// hundredth of a pixel. The second covers a few steps in float32, and is for entries in which the
// first would hide a fault.
constexpr double usual_tolerance = 1e-5;
constexpr double float_tolerance = 1e-6;
constexpr double float_step = 0x1p-23;

// An oblique row that is any smaller is lost in the tolerance, whatever its plane.
constexpr double least_share_of_depth = 1e-3;

struct ExpectedMatrix {
  Matrix entries{};
  Matrix allowed{};  // for arithmetic, without the doubt of the digits
  // The row of depth is expected to move by these multiples of what the other rows are off by.
  Vec4 depth_follows{};
};

Matrix magnitudes_of(Matrix m) {
  for (Vec4& row : m) {
    for (double& x : row) x = std::abs(x);
  }
  return m;
}

// Calls `visit` with the row and the column of each entry.
template <class Visit>
void for_each_entry(Visit visit) {
  for (std::size_t i = 0; i < 16; ++i) visit(i / 4, i % 4);
}

// An entry that should be small may have been found as a difference of larger ones. So the size of
// an entry also counts this value for its column, which would move a point by a screen or so.
Vec4 column_sizes(const BasicLens<double>& lens, const Matrix& m) {
  const double x = std::abs(m[0][0]);
  const double y = std::abs(m[1][1]);
  if (!lens.orthographic) return {x, y, 1, 8 * lens.near_plane};
  const double deepest = std::max(std::abs(lens.near_plane), std::abs(lens.far_plane));
  return {2 * x / (1 + std::abs(m[0][3])), 2 * y / (1 + std::abs(m[1][3])), 4 / deepest, 4};
}

// Each row divides by a difference, such as far - near. This is how much that magnifies the
// rounding of the two numbers to floats.
Vec4 magnifications(const BasicLens<double>& lens) {
  const auto of = [](double a, double b) { return (std::abs(a) + std::abs(b)) / std::abs(a - b); };
  const auto [left, right, bottom, top] = sides_of(lens);
  return {of(left, right), of(bottom, top), of(lens.near_plane, lens.far_plane), 0};
}

ExpectedMatrix expected_projection(const CameraClaim& claim, const Camera& camera) {
  const BasicLens<double> lens = mapped<double>(camera.lens, nearest_double);
  const ExactMatrix exact = projection_of(
      mapped<Rational>(camera.lens, exact_value),
      {claim.convention, camera.reversed_z, camera.flip_y, camera.depth_epsilon.value()});
  ExpectedMatrix expected{
      mapped<double>(exact, [](const Rational& x) { return round_to(Scalar::f64, x); })};
  const Vec4 of_column = column_sizes(lens, expected.entries);
  const Vec4 magnified = magnifications(lens);
  for_each_entry([&](std::size_t i, std::size_t k) {
    const double entry = std::abs(expected.entries[i][k]);
    const double size = entry + of_column[k];
    double allowed = usual_tolerance * size;
    // A pose multiplies a zero by the distance to the eye, which may be large.
    if (claim.is_product && entry == 0) allowed = float_tolerance * size;
    // The far plane is in the last digits of this entry, which has a term of m[2][3] / far.
    if (i == 2 && k == 2 && !lens.orthographic && !lens.clip_plane) {
      const double term = has_far_plane(lens) ? expected.entries[2][3] / lens.far_plane : 0;
      allowed = float_tolerance * size + 2 * usual_tolerance * std::abs(term);
    }
    expected.allowed[i][k] =
        claim.tolerance ? *claim.tolerance * size : allowed + float_step * magnified[i] * entry;
  });
  return expected;
}

ExpectedMatrix expected_view(const CameraClaim& claim, const BasicMatrix<Literal>& view,
                             double tolerance, const Matrix& pose_doubt) {
  ExpectedMatrix expected{mapped<double>(view, nearest_double)};
  const Matrix sizes = magnitudes_of(expected.entries);
  const double shift = sizes[0][3] + sizes[1][3] + sizes[2][3];
  for_each_entry([&](std::size_t i, std::size_t k) {
    const double size = k < 3 ? sizes[i][0] + sizes[i][1] + sizes[i][2] : i < 3 ? shift : 1;
    expected.allowed[i][k] =
        claim.tolerance ? *claim.tolerance * size : tolerance * size + pose_doubt[i][k];
  });
  return expected;
}

ExpectedMatrix expected_product(const ExpectedMatrix& left, const ExpectedMatrix& right) {
  const Matrix of_left = product_of({left.allowed, magnitudes_of(right.entries)});
  const Matrix of_right = product_of({magnitudes_of(left.entries), right.allowed});
  ExpectedMatrix product{product_of({left.entries, right.entries})};
  for_each_entry([&](std::size_t i, std::size_t k) {
    product.allowed[i][k] = of_left[i][k] + of_right[i][k];
  });
  return product;
}

// Far from the origin, the doubt about a pose is larger than the near distance. But a pose moves
// all the rows alike. In perspective, the row of depth is a sum of multiples of the other three,
// plus a constant, whatever the pose. So that row is held to the other rows, with only their
// rounding.
ExpectedMatrix expected_with_pose(const CameraClaim& claim, const ExpectedMatrix& projection,
                                  const BasicMatrix<Literal>& view) {
  ExpectedMatrix expected =
      expected_product(projection, expected_view(claim, view, 2 * float_step, claim.pose_doubt));
  const Matrix& p = projection.entries;
  if (is_affine(p)) return expected;
  const double of_x = p[2][0] / p[0][0];
  const double of_y = p[2][1] / p[1][1];
  expected.depth_follows = {of_x, of_y, 0, (p[2][2] - of_x * p[0][2] - of_y * p[1][2]) / p[3][2]};
  // That is the rounding of two rows: the row of depth, and the one that it is held to.
  expected.allowed[2] =
      expected_product(projection, expected_view(claim, view, 4 * float_step, {})).allowed[2];
  return expected;
}

// Compares a matrix with a multiple of what is expected.
class EntryComparer {
 public:
  EntryComparer(const PrintedMatrix& got, ExpectedMatrix expected, double scale, double leniency)
      : got_(got), expected_(expected) {
    result.scale = scale;
    for_each_entry([&](std::size_t i, std::size_t k) {
      double& entry = expected_.entries[i][k];
      double& allowed = expected_.allowed[i][k];
      entry *= scale;
      allowed *= scale * leniency;
      if (!std::isfinite(entry + allowed)) throw std::invalid_argument("its matrix overflows");
      result.is_coarse |= std::abs(entry) > allowed && got.doubt[i][k] > std::abs(entry) / 100;
      allowed += got.doubt[i][k];
    });
    // Where another row is within its doubt, the pose is taken to be the one that it shows.
    for_each_entry([&](std::size_t i, std::size_t k) {
      const double off = got.entries[i][k] - expected_.entries[i][k];
      const double follows = expected_.depth_follows[i];
      if (follows == 0 || std::abs(off) > expected_.allowed[i][k]) return;
      expected_.entries[i][k] += off;
      expected_.entries[2][k] += follows * off;
      expected_.allowed[2][k] += std::abs(follows) * got.doubt[i][k];
    });
  }

  // The row of depth is the row of w times `at_near`, plus a multiple of the clip plane. Lengyel's
  // multiple is the greatest that keeps the whole volume, and a smaller one has the same near
  // plane. So this finds the multiples that each entry allows, and expects the one nearest to his.
  void fit_oblique_row(double at_near, double most_share) {
    double low = least_share_of_depth;
    double high = HUGE_VAL;
    Vec4 plane{};
    for (std::size_t k = 0; k < 4; ++k) {
      const double base = at_near * expected_.entries[3][k];
      plane[k] = expected_.entries[2][k] - base;
      if (plane[k] == 0) continue;
      const double middle = (got_.entries[2][k] - base) / plane[k];
      const double spread = 0.999 * expected_.allowed[2][k] / std::abs(plane[k]);
      low = std::max(low, middle - spread);
      high = std::min(high, middle + spread);
    }
    if (!(low <= high)) return;
    const double share = std::clamp(1.0, low, high);
    if (share > most_share || share < 2 - most_share) result.share_of_depth = share;
    if (share > most_share) return;
    for (std::size_t k = 0; k < 4; ++k) expected_.entries[2][k] += (share - 1) * plane[k];
  }

  void list_wrong_entries(bool is_view) {
    for_each_entry([&](std::size_t i, std::size_t k) {
      // Adding 0 takes the sign off a zero.
      const double expected = expected_.entries[i][k] + 0.0;
      if (std::abs(got_.entries[i][k] - expected) > expected_.allowed[i][k])
        result.wrong.push_back({is_view, i, k, got_.entries[i][k], expected});
    });
  }

  CameraComparison result;

 private:
  const PrintedMatrix& got_;
  ExpectedMatrix expected_;
};

// The factor that the row of w suggests, by the entry that is largest and does not depend on where
// the eye is.
double scale_between(const Matrix& got, const Matrix& expected, bool orthographic) {
  std::size_t best = orthographic ? 3 : 0;
  for (std::size_t k = 1; k < 3 && !orthographic; ++k) {
    if (std::abs(expected[3][k]) > std::abs(expected[3][best])) best = k;
  }
  return std::abs(got[3][best] / expected[3][best]);
}

PrintedMatrix with_doubt_times(PrintedMatrix matrix, double factor) {
  for_each_entry([&](std::size_t i, std::size_t k) { matrix.doubt[i][k] *= factor; });
  return matrix;
}

}  // namespace

CameraComparison compare_with_camera(const CameraClaim& claim, double leniency) {
  const Camera& camera = claim.camera.value();  // NOLINT(bugprone-unchecked-optional-access)
  const BasicLens<Literal>& lens = camera.lens;
  ExpectedMatrix expected = expected_projection(claim, camera);
  // Lengyel's code finds the far corner from 1 + m[2][2], which loses most of a float's digits.
  const double most_share =
      1 +
      leniency * claim.tolerance.value_or(float_tolerance) *
          (lens.orthographic ? 1 : 1 + std::abs(expected.entries[2][3]) / lens.near_plane.nearest);
  if (claim.is_product && lens.view) expected = expected_with_pose(claim, expected, *lens.view);

  // A camera that was worked out from a printed product has the errors of several of its entries.
  const PrintedMatrix got = with_doubt_times(claim.matrix, claim.tolerance    ? 0
                                                           : claim.is_product ? 3
                                                                              : 1);
  const auto compare_at = [&](double scale) {
    EntryComparer comparer(got, expected, scale, leniency);
    if (lens.clip_plane)
      comparer.fit_oblique_row(depths_at_planes(claim.convention, camera.reversed_z)[0],
                               most_share);
    comparer.list_wrong_entries(false);
    return comparer.result;
  };
  // The entry that gives the scale may itself be wrong, so the shorter list of faults counts.
  CameraComparison result = compare_at(1);
  const double scale = scale_between(got.entries, expected.entries, lens.orthographic);
  if (!result.passes() && std::isnormal(scale)) {
    CameraComparison scaled = compare_at(scale);
    // Most of a matrix that is all but zero is within its digits of anything.
    const bool is_blurred = scaled.passes() && scaled.is_coarse && scale < 0.5;
    if (scaled.wrong.size() < result.wrong.size() && !is_blurred) result = std::move(scaled);
  }
  result.is_coarse &= !claim.is_product;

  if (claim.view && lens.view) {
    const PrintedMatrix view = with_doubt_times(*claim.view, claim.tolerance ? 0 : 1);
    EntryComparer comparer(
        view, expected_view(claim, *lens.view, usual_tolerance, claim.pose_doubt), 1, leniency);
    comparer.list_wrong_entries(true);
    std::ranges::copy(comparer.result.wrong, std::back_inserter(result.wrong));
  }
  return result;
}

}  // namespace clipcheck::detail
