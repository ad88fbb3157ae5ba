#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property convexity{
    .name = "convexity",
    .sentence = "A ring is convex and goes round once; pieces do not overlap.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (!trial.has_area || trial.by_area || trial.pieces.size() < 2) return true;
      if (!trial.in_triangles()) return could_be_convex(trial.chart.of<N>(trial.output), delta);
      return !trial.search(delta)(
          Count::gained, [](int given, int kept) { return std::abs(kept) > std::max(given, 1); });
    }),
    .aspect = Aspect::turned};

}  // namespace clipcheck::detail
