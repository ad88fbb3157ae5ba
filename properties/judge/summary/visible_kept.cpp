// A culler must keep a primitive if some point of it is inside every plane by more than rounding.
// The harm is the width on the screen of the part that is.
#include "judge/summary/summary_trial.hpp"

namespace clipcheck::detail {

const Property visible_kept{
    .name = "visible-kept",
    .sentence = "Nothing visible is culled.",
    .answers = Answers::summaries,
    .can_break = [](const Profile& p) { return p.output != Output::area; },
    .pixels_off = [](const SummaryTrial& trial, double k) -> std::optional<double> {
      if (trial.keeps() || trial.sure_part(k).is_empty() || trial.may_be_dropped())
        return std::nullopt;
      // The right spans of a speck, or of what touches the edge of the screen, may look empty.
      if (trial.numbers && !trial.pixels_outside_spans(k)) return std::nullopt;
      return trial.width_of(trial.sure_part(k));
    },
    .aspect = Aspect::lost};

}  // namespace clipcheck::detail
