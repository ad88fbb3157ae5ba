#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property inside_unchanged{
    .name = "inside-unchanged",
    .sentence = "A primitive wholly inside comes back bit for bit.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.by_area || !trial.is_untouched() || trial.may_be_dropped()) return true;
      const std::vector<Vertex>& in = trial.input.vertices;
      const auto is_among = [&](const Vertex& vertex, const std::vector<Vertex>& others) {
        return std::ranges::any_of(others, [&](const Vertex& other) {
          return within(widen<N>(vertex.position), other.position, delta);
        });
      };
      // A vertex may go if it only marks a place on a side.
      const auto is_kept = [&](const Vertex& v) {
        return is_among(v, trial.output) ||
               (trial.up_to_scale && is_near(trial.pieces, widen<N>(v.position), delta)) ||
               (in.size() != trial.outline().corners &&
                is_near<Rational>(trial.pieces, widen<Rational>(v.position), 0));
      };
      const auto is_given = [&](const Vertex& v) {
        return !trial.inputs_at(v.position).empty() || is_among(v, in);
      };
      return std::ranges::all_of(trial.output, is_given) &&
             (trial.by_runs || std::ranges::all_of(in, is_kept));
    }),
    .tolerance = [](const Contract& c) { return c.keeps_bits ? 0 : c.tolerance; }};

}  // namespace clipcheck::detail
