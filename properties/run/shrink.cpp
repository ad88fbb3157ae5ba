#include "run/shrink.hpp"

#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Operations.h>

#include "run/examine/follow_ups.hpp"

namespace clipcheck::detail {

constexpr int most_tries = 20000;
constexpr Seconds most_time_to_shrink(7.5);

Failure shrink(ClipperUnderTest& clipper, const Failure& failure, Deadline deadline,
               const std::function<bool(const Failure&)>& accepts) {
  // A smaller case would no longer be from the stated scene.
  if (failure.property == &pixel_error && clipper.profile().demands.scene) return failure;
  deadline = Deadline(std::min(deadline.left(), most_time_to_shrink));
  const bool hangs = failure.property->incident == Incident::Kind::hang;
  const auto tried = [&](const Case& input) -> std::optional<Failure> {
    try {
      return reproduce(clipper, failure, input);
    } catch (const OutOfTime&) {
      return std::nullopt;
    }
  };
  Failure smallest = failure;
  int tries = 0;
  clipper.hurry(hangs);
  rc::shrinkable::findLocalMin(
      shrinkable(failure.first.input, clipper.profile()), [&](const Case& next) {
        if (++tries > most_tries || deadline.has_passed()) return false;
        std::optional<Failure> again = tried(next);
        if (!again || again->property != failure.property || !accepts(*again)) return false;
        smallest = std::move(*again);
        return true;
      });
  clipper.hurry(false);
  // A hurried clipper may only have been slow, so the smaller hang is tried once more in full.
  if (!hangs || smallest.first.input == failure.first.input) return smallest;
  return tried(smallest.first.input).value_or(failure);
}

}  // namespace clipcheck::detail
