#include "judge/property.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {

// One scene proves little, since a sound clipper is sometimes unlucky. A run judges this by counts.
const Property scene_reach{
    .name = "reach",
    .sentence = "Scenes are drawn wrong no more often than by the worst sound clipper.",
    .edition = 2,
    .can_break = takes_scenes,
    .by_counts = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
