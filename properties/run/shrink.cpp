#include "run/shrink.hpp"

#include <rapidcheck/shrinkable/Operations.h>

#include "run/examine.hpp"

namespace clipcheck::detail {

constexpr int most_tries = 20000;
constexpr Seconds most_time_to_shrink(7.5);

Finding shrink(Subject& subject, const Finding& finding, Deadline deadline,
               const std::function<bool(const Finding&)>& accepts) {
  // A smaller case would no longer be from the stated scene.
  if (finding.property == &pixel_error && subject.profile().demands.scene) return finding;
  deadline = Deadline(std::min(deadline.left(), most_time_to_shrink));
  const bool hangs = finding.property->incident == Incident::Kind::hang;
  const auto tried = [&](const Case& input) -> std::optional<Finding> {
    try {
      return reproduce(subject, finding, input);
    } catch (const OutOfTime&) {
      return std::nullopt;
    }
  };
  Finding smallest = finding;
  int tries = 0;
  subject.hurry(hangs);
  rc::shrinkable::findLocalMin(
      shrinkable(finding.first.input, subject.profile()), [&](const Case& next) {
        if (++tries > most_tries || deadline.has_passed()) return false;
        std::optional<Finding> again = tried(next);
        if (!again || again->property != finding.property || !accepts(*again)) return false;
        smallest = std::move(*again);
        return true;
      });
  subject.hurry(false);
  if (!hangs || smallest.first.input == finding.first.input) return smallest;
  return tried(smallest.first.input).value_or(finding);
}

}  // namespace clipcheck::detail
