// The properties of how a clipper behaves, apart from the geometry of its answers. Most of them are
// broken by an incident, such as a crash.
#include "clipcheck/oracle/detail/direct3d.hpp"
#include "geometry/float_environment.hpp"
#include "judge/image/image.hpp"
#include "judge/trial.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {

const Property no_crash{.name = "no-crash",
                        .sentence = "The clipper does not crash or exit.",
                        .answers = Answers::any,
                        .incident = Incident::Kind::crash};

const Property termination{.name = "termination",
                           .sentence = "The clipper answers every case within the time limit.",
                           .answers = Answers::any,
                           .incident = Incident::Kind::hang};

const Property buffer_bounds{.name = "buffer-bounds",
                             .sentence = "The clipper stays inside its output buffer.",
                             .answers = Answers::any,
                             .incident = Incident::Kind::overrun};

const Property memory_limit{.name = "memory",
                            .sentence = "The clipper stays within the memory limit.",
                            .answers = Answers::any,
                            .incident = Incident::Kind::memory};

const Property protocol{.name = "protocol",
                        .sentence = "Every answer has the form that the profile declares.",
                        .answers = Answers::any,
                        .incident = Incident::Kind::protocol,
                        .test =
                            [](const Trial& trial) {
                              return !trial.contract.in_triangles() || trial.output.size() % 3 == 0;
                            },
                        .pixel_fault = [](const Image& image) { return image.fragment_off_screen; },
                        .of_bent = true};

const Property rejects_non_finite{
    .name = "rejects-non-finite",
    .sentence =
        "Level strict: input with a NaN or an infinity is rejected. In d3d an infinite x, y or z "
        "may be kept, if no NaN comes of it.",
    .answers = Answers::pictures,
    .level = Level::strict};

const Property* judge_non_finite(const Case& input, const Answer& answer) {
  const auto has_nan = [](const Vertex& v) {
    return std::ranges::any_of(v.position, [](double x) { return std::isnan(x); });
  };
  const bool lawful = answer.vertices.empty() ||
                      (may_keep_infinity(input) && std::ranges::none_of(answer.vertices, has_nan));
  return lawful ? nullptr : &rejects_non_finite;
}

const Property cross_check{.name = "cross-check",
                           .sentence = "The built-in clippers agree with one another on lines.",
                           .can_break = [](const Profile& /*profile*/) { return false; }};

// A point of one answer that is 2 delta inside the volume is within delta of a point of the input.
// That point is delta inside, so the first is within 2 delta of the other answer.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  const auto covers = [&](const Answer& one, const Answer& other) {
    Trial trial(input, one, profile);
    trial.contract.source = patches_of(other.vertices, trial.contract.shape.has_area());
    return trial.has(nothing_lost, 2 * trial.contract.tolerance);
  };
  return a.vertices == b.vertices ||
         (is_finite(Case{.vertices = a.vertices}) && is_finite(Case{.vertices = b.vertices}) &&
          covers(a, b) && covers(b, a));
}

// One scene proves little, since even a sound clipper is sometimes unlucky. So a run judges this
// property by counting the scenes that are drawn wrong.
const Property scene_reach{
    .name = "reach",
    .sentence = "Scenes are drawn wrong no more often than by the worst sound clipper.",
    .can_break = takes_scenes,
    .by_counts = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
