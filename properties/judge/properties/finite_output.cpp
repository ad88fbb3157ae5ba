#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property finite_output{
    .name = "finite-output",
    .sentence = "No output number is NaN or infinite.",
    .test =
        [](const Trial& trial) {
          for (const Vertex& vertex : trial.output) {
            for (std::size_t k = 0; k < vertex.attributes.size(); ++k) {
              if (!std::isfinite(vertex.attributes[k]) && trial.has_value(vertex, k)) return false;
            }
            if (!is_finite(vertex.position)) return false;
          }
          return true;
        },
    .shows_attributes = true,
    .by_vertex = true,
    .of_bent = true};

}  // namespace clipcheck::detail
