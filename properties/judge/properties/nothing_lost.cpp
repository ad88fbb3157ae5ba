#include "geometry/chains.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

// As for a line, a side that holds a segment is not moved, unless the opposite one is close.
template <class N>
std::optional<Stretch<N>> needed_of(const Trial& trial, const Patch& segment, const N& delta) {
  if (segment.vertex[0]->position == segment.vertex[1]->position) return std::nullopt;
  Few<ContractPlane> planes = trial.must_keep;
  for (std::size_t i = 0; trial.input.primitive == Primitive::polyline && i < 4; ++i) {
    const auto rests = [&](const Vertex* v) {
      return planes[i].distance<Wide>(*v) == 0 &&
             planes[i ^ 1].distance<Wide>(*v) > 2 * trial.delta();
    };
    if (!planes[i].rounded && !planes[i].open && std::ranges::all_of(segment.vertex, rests))
      planes[i].reach = 0;
  }
  return stretch_of(Trial::inside(planes, segment, delta));
}

// The walk finds a run that is lost where another covers the same points.
template <class N>
bool keeps_every_run(const Trial& trial, const N& delta) {
  Walk<N> walk(trial.pieces);
  std::size_t from = 0;
  return std::ranges::all_of(trial.source, [&](const Patch& segment) {
    const std::optional<Stretch<N>> needed = needed_of(trial, segment, delta);
    const auto comes_next = [&](const N& s) { return walk.reaches(segment.at<N>({s, 0}), delta); };
    return !needed || (gaps_in(segment, *needed, trial.pieces, delta, from).empty() &&
                       (trial.allows(winding) || std::ranges::all_of(*needed, comes_next)));
  });
}

}  // namespace

const Property nothing_lost{
    .name = "nothing-lost",
    .sentence = "Every visible point of the input is in the output.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.by_runs) return keeps_every_run(trial, delta) || is_culled(trial.input);
      // A convex answer holds the inner set if it holds its corners. Any other can have holes.
      const bool loose = trial.by_area || (trial.in_triangles() && trial.pieces.size() > 1);
      if (loose && loses_area(trial.search(delta))) return is_culled(trial.input);
      const auto is_kept = [&](const Patch& patch) {
        return std::ranges::all_of(
            Trial::inside(trial.must_keep, patch, delta).corners,
            [&](const Point2<N>& st) { return is_near(trial.pieces, patch.at(st), delta); });
      };
      return trial.concave || std::ranges::all_of(trial.source, is_kept) ||
             trial.outline().corners == 0 || trial.may_be_dropped();
    }),
    .in_worst_error = true,
    .aspect = Aspect::lost};

}  // namespace clipcheck::detail
