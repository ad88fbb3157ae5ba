// Culling may be conservative, but a culler must do at least what the six-plane test does. Without
// this rule, one that keeps everything would pass. The bound is rounding plus a safety margin, and
// the size is how far outside the plane the primitive is. No pixel is wrong, so it has no aspect.
#include "judge/summary/summary_trial.hpp"

namespace clipcheck::detail {

const Property outside_culled{
    .name = "outside-culled",
    .sentence = "What is wholly outside one plane is culled, unless that plane is unclipped.",
    .answers = Answers::summaries,
    .can_break = [](const Profile& p) { return p.output != Output::area; },
    .pixels_off = [](const SummaryTrial& trial, double k) -> std::optional<double> {
      const std::optional<PlaneGap> gap = trial.keeps() ? trial.rejecting_plane(k) : std::nullopt;
      return gap ? std::optional(gap->pixels) : std::nullopt;
    }};

}  // namespace clipcheck::detail
