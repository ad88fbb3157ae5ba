#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property culling{
    .name = "culling",
    .sentence = "What a cull distance or an open side removes whole is gone.",
    .can_break =
        [](const Profile& p) {
          return std::ranges::count(p.roles, Role::cull_distance) > 0 ||
                 p.half_open != Use::never || p.depth_clamp != Use::never;
        },
    .test =
        [](const Trial& trial) {
          // What has w = 0 is never seen, so keeping it is no fault below level strict.
          const auto shuts_out = [&](const ContractPlane& plane) {
            return plane.open && plane.role != PlaneRole::w &&
                   std::ranges::all_of(trial.input.vertices, [&](const Vertex& v) {
                     return plane.distance<Wide>(v) <= 0;
                   });
          };
          return trial.output.empty() ||
                 (!is_culled(trial.input) && std::ranges::none_of(trial.may_keep, shuts_out)) ||
                 trial.outline().corners != 0;
        },
    .aspect = Aspect::extra};

}  // namespace clipcheck::detail
