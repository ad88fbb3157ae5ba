// No point that is surely visible may be past a side of the bounds by more than rounding. That is
// k u (X + |x| W) / w, where X and W are the sizes of the terms that make its x and its w. The harm
// is the width of the part that a scissor test with these bounds would cut off.
#include "judge/summary/summary_trial.hpp"

namespace clipcheck::detail {

const Property bounds_contain{
    .name = "bounds-contain",
    .sentence = "The bounds contain the visible part.",
    .answers = Answers::summaries,
    .can_break = [](const Profile& p) { return p.output == Output::bounds; },
    .pixels_off =
        [](const SummaryTrial& trial, double k) {
          return trial.keeps() ? trial.pixels_outside_spans(k) : std::nullopt;
        },
    .aspect = Aspect::lost};

}  // namespace clipcheck::detail
