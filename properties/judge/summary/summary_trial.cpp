#include "judge/summary/summary_trial.hpp"

#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

// One step of the coarsest depth buffer counts as a pixel. Without this, a wall that faces the eye
// would be lost whole by an error in the last bit of its depth.
constexpr double steps_of_depth = 0x1p16;

}  // namespace

SummaryTrial::SummaryTrial(const Case& question, const Answer& answer, const Profile& profile)
    : SummaryContract(question, profile),
      output(profile.output),
      strict(profile.demands.level == Level::strict) {
  if (!answer.vertices.empty()) numbers = answer.vertices.front().position;
}

// A culler can always round outward, so at level strict it may lose nothing. What is left is for
// the judge's own rounding: its planes are doubles, and the vertices of a shape are in its scalar.
double SummaryTrial::tolerance_of(const Property& property) const {
  if (!strict || &property == &right_area || &property == &outside_culled)
    return contract.tolerance;
  const Case& input = contract.input;
  const bool judge_rounds = input.scalar == Scalar::f64 || input.volume.clip_rectangle ||
                            (has_derived_vertices(input) && !contract.shape.is_solid());
  return (judge_rounds ? strict_tolerance : no_tolerance) + 2 * warp_in_units(input);
}

std::span<const std::size_t> SummaryTrial::answered_axes() const {
  static constexpr std::array<std::size_t, 3> all{0, 1, depth_axis};
  if (!numbers) return {};
  return output == Output::depth_range
             ? std::span(all).subspan(depth_axis)
             : std::span(all).subspan(0, output == Output::bounds ? 2 : 0);
}

Span SummaryTrial::answered_span(std::size_t axis) const {
  const auto clamped = [&range = axes[axis].range](double x) {
    constexpr double most = std::numeric_limits<double>::max();
    return Wide{range ? std::clamp<double>(x, (*range)[0], (*range)[1])
                      : std::clamp(x, -most, most)};
  };
  const Vec4& given = numbers.value();
  return axis == depth_axis ? Span{clamped(given[0]), clamped(given[1])}
                            : Span{clamped(given[axis]), clamped(given[axis + 2])};
}

// A span is empty if it is out of order, or beyond its range. Bounds of no width are a common way
// to say "nothing" too, but a point or a line has such bounds when it is visible. So has the depth
// of a wall that faces the eye.
bool SummaryTrial::keeps() const {
  const bool has_width = contract.shape.has_area() || contract.shape.is_solid();
  return numbers && std::ranges::all_of(answered_axes(), [&](std::size_t axis) {
           const bool is_depth = axis == depth_axis;
           const double low = (*numbers)[is_depth ? 0 : axis];
           const double high = (*numbers)[is_depth ? 1 : axis + 2];
           const std::optional<std::array<int, 2>>& range = axes[axis].range;
           const bool is_beyond = range && !(is_depth && contract.input.volume.depth_clamp) &&
                                  (high <= (*range)[0] || low >= (*range)[1]);
           return !is_beyond && (has_width && !is_depth ? low < high : low <= high);
         });
}

std::optional<double> SummaryTrial::pixels_outside_spans(double k) const {
  std::optional<double> widest;
  const auto look_past = [&](std::size_t which, const ScreenAxis& axis, Wide end) {
    // Nothing is past the end of the range, since a depth that would be is clamped.
    if (axis.range && end >= (*axis.range)[1]) return;
    const Form plane = surely_beyond(axis, end, k);
    const std::optional<WidePoint> farthest = sure_part(k).highest(plane);
    if (!farthest || plane(*farthest) <= 0) return;
    const VisiblePart lost = sure_part(k, plane);
    const Wide past = lost.span_along(axis).value_or(Span{end, end}).high - end;
    const Wide scale = which != depth_axis ? Wide{pixels_a_unit(which)}
                                           : steps_of_depth / (axis.range ? Wide{1} : abs(end));
    const double pixels = past > 0 ? static_cast<double>(past * scale) : 0;
    // Under a pixel it makes no difference how narrow the part is, and that takes time to find.
    widest = std::max(widest.value_or(0), pixels <= 1 ? pixels : std::min(pixels, width_of(lost)));
  };
  for (const std::size_t axis : answered_axes()) {
    const Span span = answered_span(axis);
    look_past(axis, axes[axis], span.high);
    look_past(axis, axes[axis].reversed(), -span.low);
  }
  return widest;
}

}  // namespace clipcheck::detail
