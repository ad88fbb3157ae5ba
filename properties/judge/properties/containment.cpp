#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property containment{
    .name = "containment",
    .sentence = "Every output vertex is inside the view volume.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      for (const Vertex& vertex : trial.output) {
        for (const ContractPlane& plane : trial.may_keep) {
          if (plane.attribute >= vertex.attributes.size()) continue;  // a missing attribute
          if (plane.distance<N>(vertex) < -delta * N(plane.reach)) return false;
        }
      }
      return true;
    }),
    // A point of a window of whole numbers stays in it when it is rounded.
    .tolerance =
        [](const Contract& c) {
          return is_whole(c.input.scalar) && !is_fixed_point(c.input) ? 0 : c.tolerance;
        },
    .in_worst_error = true,
    .aspect = Aspect::extra,
    .by_vertex = true,
    .of_bent = true};

}  // namespace clipcheck::detail
