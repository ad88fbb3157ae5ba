#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property pixel_error{
    .name = "pixel-error",
    .sentence =
        "With --max-pixel-error: on the screen, the output is that close to the exact answer.",
    .can_break = [](const Profile& p) { return p.demands.pixel_limit.has_value(); },
    .test =
        [](const Trial& trial) {
          return !trial.pixel_limit || trial.picture().pixels() <= *trial.pixel_limit;
        }};

}  // namespace clipcheck::detail
