// The properties of one answer that need no rationals.
#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property finite_output{
    .name = "finite-output",
    .sentence = "No output number is NaN or infinite.",
    .answers = Answers::numbers,
    .test =
        [](const Trial& trial) {
          for (const Vertex& vertex : trial.output) {
            for (std::size_t k = 0; k < vertex.attributes.size(); ++k) {
              if (!std::isfinite(vertex.attributes[k]) && trial.contract.has_value(vertex, k))
                return false;
            }
            if (!is_finite(vertex.position)) return false;
          }
          return true;
        },
    .shows_attributes = true,
    .by_vertex = true,
    .of_bent = true};

const Property culling{
    .name = "culling",
    .sentence = "A primitive that a cull distance or an open side removes is not drawn at all.",
    .can_break =
        [](const Profile& p) {
          return std::ranges::count(p.roles, Role::cull_distance) > 0 ||
                 p.half_open != Use::never || p.depth_clamp != Use::never;
        },
    .test =
        [](const Trial& trial) {
          // What has w = 0 is never seen, so keeping it is no fault below level
          // strict.
          const auto shuts_out = [&](const ContractPlane& plane) {
            return plane.open && plane.role != PlaneRole::w &&
                   std::ranges::all_of(trial.input.vertices, [&](const Vertex& v) {
                     return plane.distance<Wide>(v) <= 0;
                   });
          };
          return trial.output.empty() ||
                 (!is_culled(trial.input) &&
                  std::ranges::none_of(trial.contract.may_keep, shuts_out)) ||
                 trial.outline().corners != 0;
        },
    .aspect = Aspect::extra};

const Property behind_eye{.name = "behind-eye",
                          .sentence = "Nothing behind the eye (w < 0) is kept.",
                          .check =
                              [](const Trial& trial, Arithmetic /*any*/, double k) {
                                return !trial.contract.cuts_at_the_eye ||
                                       std::ranges::all_of(trial.output, [&](const Vertex& v) {
                                         return trial.contract.screen.eye_distance(v.position) >=
                                                -k * trial.contract.unit;
                                       });
                              },
                          .aspect = Aspect::extra,
                          .by_vertex = true,
                          .of_bent = true};

// A cut can round onto a vertex that is close to its plane, and a noperspective value may be
// multiplied by w and divided again. Those cases are left to the tolerance of `attributes`.
const Property inside_attributes{
    .name = "inside-attributes",
    .sentence = "A vertex that is inside keeps its attributes bit for bit.",
    .can_break =
        [](const Profile& p) {
          return matching_attributes.can_break(p) && AnswerFormat(p).keeps_bits;
        },
    .test =
        [](const Trial& trial) {
          const bool untouched = trial.contract.is_untouched();
          return !trial.contract.format.keeps_bits ||
                 std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
                   const auto explains = [&](const Vertex* given) {
                     bool same = true;
                     for (std::size_t k = 0; k < given->attributes.size(); ++k) {
                       const Role role = trial.input.role(k);
                       same &= vertex.attributes[k] == given->attributes[k] ||
                               (role != Role::smooth && !is_distance(role));
                     }
                     return same || (!untouched && trial.contract.planes_at(
                                                       trial.contract.must_keep, vertex) > 0);
                   };
                   const std::span<const Vertex* const> here =
                       trial.contract.inputs_at(vertex.position);
                   return here.empty() || std::ranges::any_of(here, explains);
                 });
        },
    .shows_attributes = true,
    .aspect = Aspect::values};

const Property pixel_error{
    .name = "pixel-error",
    .sentence =
        "With --max-pixel-error: on the screen, the output is that close to the exact answer.",
    .can_break = [](const Profile& p) { return p.demands.pixel_limit.has_value(); },
    .test =
        [](const Trial& trial) {
          return !trial.contract.required.pixel_limit ||
                 trial.picture().pixels() <= *trial.contract.required.pixel_limit;
        }};

}  // namespace clipcheck::detail
