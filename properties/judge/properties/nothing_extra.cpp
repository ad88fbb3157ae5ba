#include "geometry/chains.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

// A bridge runs along the planes, and leaves the polygon only to turn where two of them meet.
template <class N>
bool has_stray_vertex(const Trial& trial, const N& delta) {
  const Edges edges = trial.edges(Count::facing);
  return std::ranges::any_of(trial.output, [&](const Vertex& vertex) {
    const bool excused = trial.planes_at(trial.must_keep, vertex) > 0 &&
                         (trial.bridges || trial.planes_at(trial.may_keep, vertex) < 2);
    if (excused || !trial.inputs_at(vertex.position).empty()) return false;
    const Point2<N> p = trial.chart.of<N>(vertex.position);
    return windings_at(edges, p)[0] == 0 && std::ranges::none_of(edges, [&](const Edge& edge) {
             return !edge.of_answer &&
                    std::ranges::all_of(band_of(edge, delta),
                                        [&](const Affine<N>& side) { return side(p) >= 0; });
           });
  });
}

}  // namespace

const Property nothing_extra{
    .name = "nothing-extra",
    .sentence = "Every output point is a point of the input.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.by_area) return !has_stray_vertex(trial, delta) && !gains_area(trial.search(delta));
      std::size_t from = 0;
      const auto is_covered = [&](const Patch& piece) {
        return gaps_in<N>(piece, {0, 1}, trial.source, delta, from).empty();
      };
      if (trial.by_runs) return std::ranges::all_of(trial.pieces, is_covered);
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        return is_near(trial.source, widen<N>(vertex.position), delta);
      });
    }),
    .in_worst_error = true,
    .aspect = Aspect::extra,
    .by_vertex = true};

}  // namespace clipcheck::detail
