// No point that is surely visible may be past an end of the depth range by more than rounding. That
// is k u (Z + |z| W) / w, where Z and W are the sizes of the terms that make its z and its w. An
// occlusion test or a cluster could lose whatever is past an end, so the harm is the width of that.
#include "judge/summary/summary_trial.hpp"

namespace clipcheck::detail {

const Property depth_range_contains{
    .name = "depth-range-contains",
    .sentence = "The depth range contains the visible part.",
    .answers = Answers::summaries,
    .can_break = [](const Profile& p) { return p.output == Output::depth_range; },
    .pixels_off =
        [](const SummaryTrial& trial, double k) {
          return trial.keeps() ? trial.pixels_outside_spans(k) : std::nullopt;
        },
    .aspect = Aspect::lost};

}  // namespace clipcheck::detail
