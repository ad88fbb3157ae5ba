#include "judge/trial.hpp"

namespace clipcheck::detail {

// A cut can round onto a vertex that is close to its plane, and a noperspective value may go
// through a product with w and back. Those are left to the attributes' own bound.
const Property inside_attributes{
    .name = "inside-attributes",
    .sentence = "A vertex that is inside keeps its attributes bit for bit.",
    .edition = 2,
    .can_break =
        [](const Profile& p) { return matching_attributes.can_break(p) && Rules(p).keeps_bits; },
    .test =
        [](const Trial& trial) {
          const bool untouched = trial.is_untouched();
          return !trial.keeps_bits || std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
            const auto explains = [&](const Vertex* given) {
              bool same = true;
              for (std::size_t k = 0; k < given->attributes.size(); ++k) {
                const Role role = trial.input.role(k);
                same &= vertex.attributes[k] == given->attributes[k] ||
                        (role != Role::smooth && !is_distance(role));
              }
              return same || (!untouched && trial.planes_at(trial.must_keep, vertex) > 0);
            };
            const std::span<const Vertex* const> here = trial.inputs_at(vertex.position);
            return here.empty() || std::ranges::any_of(here, explains);
          });
        },
    .shows_attributes = true,
    .aspect = Aspect::values};

}  // namespace clipcheck::detail
