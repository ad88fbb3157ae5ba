#include "judge/summary/waste.hpp"

#include "judge/summary/summary_trial.hpp"

namespace clipcheck::detail {
namespace {

// A depth has no pixels, so this share of its range, or of its own size, stands for one.
constexpr double pixel_of_depth = 0x1p-10;

std::uint64_t in_millionths(Wide share) {
  // NaN becomes 0.
  const double clamped = share > 0 ? std::min(1.0, static_cast<double>(share)) : 0;
  return static_cast<std::uint64_t>(std::lround(clamped * WasteSum::one));
}

Span in_range_of(const ScreenAxis& axis, const Span& span) {
  if (!axis.range) return span;
  const Wide low = (*axis.range)[0];
  const Wide high = (*axis.range)[1];
  return {std::clamp(span.low, low, high), std::clamp(span.high, low, high)};
}

// The span of the projected corners, or the whole range if one of them is behind the eye.
Span usual_span(const Case& input, const ScreenAxis& axis) {
  Span span{wide_infinity, -wide_infinity};
  for (const Vertex& vertex : input.vertices) {
    const WidePoint p = widen<Wide>(vertex.position);
    if (!(axis.divisor(p) > 0)) return in_range_of(axis, {-wide_infinity, wide_infinity});
    const Wide value = axis.dividend(p) / axis.divisor(p);
    span = {std::min(span.low, value), std::max(span.high, value)};
  }
  return in_range_of(axis, span);
}

// Each span counts as a pixel longer than it is, so that a speck is not called all waste.
WasteSum excess_of(const SummaryTrial& trial) {
  Wide own = 1;
  Wide usual = 1;
  for (const std::size_t k : trial.answered_axes()) {
    const ScreenAxis& axis = trial.axes[k];
    const std::optional<Span> found = trial.sure_part(no_tolerance).span_along(axis);
    if (!found) return {};
    const Span exact = in_range_of(axis, *found);
    const Wide pixel = k != depth_axis ? Wide{1 / trial.pixels_a_unit(k)}
                       : axis.range    ? Wide{pixel_of_depth}
                                       : pixel_of_depth * std::max(abs(exact.low), abs(exact.high));
    const auto needed_share = [&](const Span& span) {
      return (exact.length() + pixel) / (std::max(span.length(), exact.length()) + pixel);
    };
    own *= needed_share(trial.answered_span(k));
    usual *= needed_share(usual_span(trial.contract.input, axis));
  }
  return {1, in_millionths(1 - own), in_millionths(1 - usual)};
}

}  // namespace

Waste waste_of(const SummaryTrial& trial) {
  if (trial.output == Output::area) return {};
  if (!trial.sure_part(no_tolerance).is_empty())
    return {.excess = trial.answered_axes().empty() ? WasteSum{} : excess_of(trial)};
  // A case counts only if rounding cannot make it visible, or change what the usual test says.
  const double k = trial.contract.tolerance;
  const bool usually_culled = trial.is_outside_one_plane(k);
  if (!usually_culled && (trial.is_outside_one_plane(-k) || !trial.sure_part(-k).is_empty()))
    return {};
  return {.kept = {1, trial.keeps() ? WasteSum::one : 0, usually_culled ? 0 : WasteSum::one}};
}

// No one answer can break this, so a run's verdict judges it from the totals.
const Property waste_limit{
    .name = "waste",
    .sentence = "With --max-waste: no more than that share is kept or bounded for nothing.",
    .answers = Answers::summaries,
    .can_break = [](const Profile& p) { return p.demands.max_waste && p.output != Output::area; },
    .by_counts = true};

}  // namespace clipcheck::detail
