// Checks of the order of the output vertices.
#include <cmath>

#include "judge/area.hpp"
#include "judge/arithmetic.hpp"
#include "judge/checks.hpp"

namespace clipcheck::detail {
namespace {

template <class N>
std::array<Point2<N>, 3> triangle_of(const Patch& piece, const Chart& chart) {
  return {chart.of<N>(piece.vertex[0]->position), chart.of<N>(piece.vertex[1]->position),
          chart.of<N>(piece.vertex[2]->position)};
}

template <class N>
bool runs_forward(const Trial& trial, const N& delta) {
  const Vec4& a = trial.input.vertices.front().position;
  const Vec4& b = trial.input.vertices.back().position;
  std::size_t axis = 0;
  for (std::size_t k = 1; k < 4; ++k) {
    if (std::abs(Wide{b[k]} - a[k]) > std::abs(Wide{b[axis]} - a[axis])) axis = k;
  }
  return std::ranges::all_of(trial.pieces, [&](const Patch& piece) {
    const N advance = piece.coordinate<N>(axis).s;
    return (b[axis] < a[axis] ? -advance : advance) >= -2 * delta;
  });
}

// Keeps the points that are more than delta inside a triangle that turns left.
template <class N>
void keep_deep_inside(Region<N>& region, const std::array<Point2<N>, 3>& triangle, const N& delta) {
  for (std::size_t i = 0; i < 3; ++i) {
    const Point2<N>& a = triangle[i];
    const Point2<N>& b = triangle[(i + 1) % 3];
    if (a == b) region.corners.clear();
    const Affine<N> left{0, a[1] - b[1], b[0] - a[0]};
    region.cut(left - (left(a) + delta * (magnitude(left.s) + magnitude(left.t))));
  }
}

template <class N>
bool pieces_are_disjoint(const Trial& trial, const N& delta) {
  for (std::size_t i = 1; i < trial.pieces.size(); ++i) {
    const auto triangle = triangle_of<N>(trial.pieces[i], trial.chart);
    Region<N> core{{triangle.begin(), triangle.end()}};
    keep_deep_inside(core, triangle, delta);
    for (std::size_t j = 0; j < i && !core.empty(); ++j) {
      Region<N> shared = core;
      keep_deep_inside(shared, triangle_of<N>(trial.pieces[j], trial.chart), delta);
      if (!shared.empty()) return false;
    }
  }
  return true;
}

}  // namespace

bool keeps_direction(const Trial& trial, Arithmetic arithmetic, double k) {
  if (trial.by_area) return !compare_areas(trial, k).reversed;
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    if (!trial.has_area) return runs_forward(trial, delta);
    if (!trial.in_triangles()) return !turns_right(trial.chart.of<N>(trial.answer.vertices), delta);
    return std::ranges::none_of(trial.pieces, [&](const Patch& piece) {
      return turns_right(triangle_of<N>(piece, trial.chart), delta);
    });
  });
}

bool is_convex(const Trial& trial, Arithmetic arithmetic, double k) {
  if (!trial.has_area || trial.by_area || trial.pieces.size() < 2) return true;
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    return trial.in_triangles() ? pieces_are_disjoint(trial, delta)
                                : could_be_convex(trial.chart.of<N>(trial.answer.vertices), delta);
  });
}

}  // namespace clipcheck::detail
