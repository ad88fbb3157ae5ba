#include "geometry/chains.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

template <class N>
bool runs_forward(const Trial& trial, const N& delta) {
  const Vec4& a = trial.input.vertices.front().position;
  const Vec4& b = trial.input.vertices.back().position;
  std::size_t axis = 0;
  for (std::size_t k = 1; k < 4; ++k) {
    if (abs(Wide{b[k]} - a[k]) > abs(Wide{b[axis]} - a[axis])) axis = k;
  }
  return std::ranges::all_of(trial.pieces, [&](const Patch& piece) {
    const N advance = piece.coordinate<N>(axis).s;
    return (b[axis] < a[axis] ? -advance : advance) >= -2 * delta;
  });
}

template <class N>
bool runs_in_order(const Trial& trial, const N& delta) {
  Walk<N> walk(trial.source);
  return std::ranges::all_of(
      trial.output, [&](const Vertex& v) { return walk.reaches(widen<N>(v.position), delta); });
}

}  // namespace

const Property winding{.name = "winding",
                       .sentence = "A polygon keeps its winding and a line its direction.",
                       .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
                         if (trial.has_area && trial.direction == Direction::any) return true;
                         if (trial.by_area) return !turns_area(trial.search(delta));
                         if (trial.by_runs) return runs_in_order(trial, delta);
                         if (!trial.has_area) return runs_forward(trial, delta);
                         if (!trial.in_triangles())
                           return !turns_right(trial.chart.of<N>(trial.output), delta);
                         return std::ranges::none_of(trial.pieces, [&](const Patch& piece) {
                           return turns_right(trial.chart.of<N>({piece.vertex[0], 3}), delta);
                         });
                       }),
                       .aspect = Aspect::turned};

}  // namespace clipcheck::detail
