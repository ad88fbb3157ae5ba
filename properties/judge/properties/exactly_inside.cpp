#include "judge/trial.hpp"

namespace clipcheck::detail {

// A sum of two terms has its exact sign in floating point. A slanted plane may hold no float at
// all, so it keeps its tolerance.
const Property exactly_inside{
    .name = "exactly-inside",
    .sentence = "Level strict: every output vertex is exactly inside, with w > 0.",
    .level = Level::strict,
    .test =
        [](const Trial& trial) {
          return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
            return vertex.position[3] > 0 &&
                   std::ranges::all_of(trial.may_keep, [&](const ContractPlane& plane) {
                     return plane.rounded || plane.attribute || plane.distance<Wide>(vertex) >= 0;
                   });
          });
        },
    .by_vertex = true,
    .of_bent = true};

}  // namespace clipcheck::detail
