#include "geometry/float_environment.hpp"
#include "judge/judge.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property cross_check{.name = "cross-check",
                           .sentence = "The built-in clippers agree with one another on lines.",
                           .can_break = [](const Profile& /*profile*/) { return false; }};

// A point of one answer that is 2 delta inside is within delta of a point of the input that is
// delta inside, and so within 2 delta of the other answer.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  const auto covers = [&](const Answer& one, const Answer& other) {
    Trial trial(input, one, profile);
    trial.source = patches_of(other.vertices, trial.has_area);
    return trial.has(nothing_lost, 2 * trial.tolerance);
  };
  return a.vertices == b.vertices ||
         (is_finite(Case{.vertices = a.vertices}) && is_finite(Case{.vertices = b.vertices}) &&
          covers(a, b) && covers(b, a));
}

}  // namespace clipcheck::detail
