// An area must lie between that of the part which is surely visible and that of the part which may
// be. Rounding also moves the outline, and the sum that measures it has errors of its own. The harm
// is the width of a strip along the outline that has the missing or extra area.
#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/summary.hpp"
#include "judge/summary/summary_trial.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

// A sphere's outline is followed to this share of a pixel. Each halving takes 1.4 times the time.
constexpr double pixels_of_outline = 0.25;

struct MeasuredArea {
  Span allowed;            // with what rounding can add or take away
  Wide half_girth_pixels;  // of the outline
};

// The shoelace sum may be taken about the origin, or about a point of a 2D window. Of two rotated
// boxes, either may serve as the window. This is how far from the origin such a point can be.
double reach_of_pivot(const Case& input) {
  if (!space_of(input).is_2d()) return 0;
  double reach = input.rectangle ? largest_coordinate(input) : 0;
  for (const Vec4& corner : input.volume.corners)
    reach = std::max({reach, std::abs(corner[0]), std::abs(corner[1])});
  for (const double side : input.volume.window)
    reach = std::max(reach, std::isinf(side) ? 0 : std::abs(side));
  return reach;
}

// There is none if the part reaches the eye plane, where it has no bound on the screen.
std::optional<MeasuredArea> measured(const SummaryTrial& trial, const VisiblePart& part, double k) {
  const ScreenAxes& axes = trial.axes;
  const std::optional<WidePoint> nearest = part.highest(-axes[0].divisor);
  if (!nearest) return MeasuredArea{};
  const Wide least_divisor = axes[0].divisor(*nearest);
  if (!(least_divisor > 0)) return std::nullopt;
  const std::array scale{trial.pixels_a_unit(0), trial.pixels_a_unit(1)};
  const auto [area, travel, corners] =
      part.area_on(axes, pixels_of_outline / std::ranges::max(scale));

  const double u = unit_roundoff(trial.contract.input.scalar);
  Point2<Wide> reach{};
  Point2<Wide> shift{};
  for (std::size_t i = 0; i < 2; ++i) {
    const Span span = part.span_along(axes[i]).value_or(Span{});
    reach[i] = std::max<Wide>({abs(span.low), abs(span.high), Wide(axes[i].range ? 1 : 0)});
    shift[i] = k * (u * reach[i] + (trial.unit_of_form(axes[i].dividend) +
                                    reach[i] * trial.unit_of_form(axes[i].divisor)) /
                                       least_divisor);
  }
  const Wide swept = shift[0] * travel[1] + shift[1] * travel[0] + 4 * shift[0] * shift[1];
  // The shoelace formula has two products for each corner, and each is halved. A cut adds corners.
  const double pivot = reach_of_pivot(trial.contract.input);
  const Wide products = k / standard_tolerance * u * static_cast<double>(corners + 8) *
                        (reach[0] + pivot) * (reach[1] + pivot);
  return MeasuredArea{{area.low - swept - products, area.high + swept + products},
                      (travel[0] * scale[0] + travel[1] * scale[1]) / 2};
}

std::optional<double> pixels_of_area(const SummaryTrial& trial, double k) {
  const Wide given = trial.numbers ? (*trial.numbers)[0] : 0;
  const auto as_width = [&](Wide error, const MeasuredArea& exact) {
    const Wide pixels = error * trial.pixels_a_unit(0) * trial.pixels_a_unit(1);
    const double most = trial.contract.screen.greatest_error();
    const Wide width = pixels / std::max<Wide>(exact.half_girth_pixels, sqrt(pixels));
    return width < most ? static_cast<double>(width) : most;
  };
  const std::optional<MeasuredArea> most = measured(trial, trial.allowed_part(k), k);
  if (most && given > most->allowed.high) return as_width(given - most->allowed.high, *most);
  // Where the area may be 0, rounding may make it as far below 0 as above.
  if (most && -given > most->allowed.high) return as_width(-given - most->allowed.high, *most);
  if (given == 0 && trial.may_be_dropped()) return std::nullopt;
  const std::optional<MeasuredArea> least = measured(trial, trial.sure_part(k), k);
  if (least && least->allowed.low > 0 && given < least->allowed.low)
    return as_width(least->allowed.low - given, *least);
  return std::nullopt;
}

}  // namespace

// At the eye, even the judge's own rounding moves a point across the screen, so the limits above
// say nothing. Only the exact area can then show that an answer is right.
bool area_is_in_doubt(const SummaryTrial& trial) {
  const ScreenAxis& x = trial.axes[0];
  if (!x.range) return false;
  const std::optional<WidePoint> nearest = trial.allowed_part(no_tolerance).highest(-x.divisor);
  const Wide shift =
      no_tolerance * (trial.unit_of_form(x.dividend) + trial.unit_of_form(x.divisor));
  if (!nearest || x.divisor(*nearest) > shift * trial.pixels_a_unit(0)) return false;
  const std::optional<Rational> exact = exact_summary(to_exact(trial.contract.input)).area;
  if (!exact) return true;
  const double scale = trial.pixels_a_unit(0) * trial.pixels_a_unit(1);
  const double pixels = round_to(Scalar::f64, *exact) * scale;
  const double given = (trial.numbers ? (*trial.numbers)[0] : 0) * scale;
  // An outline is at least this long.
  return std::abs(given - pixels) > std::max(1.0, std::sqrt(pixels));
}

const Property right_area{.name = "area",
                          .sentence = "The area is that of the visible part, to within rounding.",
                          .answers = Answers::summaries,
                          .can_break = [](const Profile& p) { return p.output == Output::area; },
                          .pixels_off = pixels_of_area,
                          .aspect = Aspect::lost};

}  // namespace clipcheck::detail
