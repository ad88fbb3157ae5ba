#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property behind_eye{
    .name = "behind-eye",
    .sentence = "Nothing behind the eye (w < 0) is kept.",
    .check =
        [](const Trial& trial, Arithmetic /*any*/, double k) {
          return !trial.cuts_at_the_eye || std::ranges::all_of(trial.output, [&](const Vertex& v) {
            return eye_distance(trial.input.volume, v.position) >= -k * trial.unit;
          });
        },
    .aspect = Aspect::extra,
    .by_vertex = true,
    .of_bent = true};

}  // namespace clipcheck::detail
