#include "judge/summary/judge_summary.hpp"

#include "judge/summary/summary_trial.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array summary_properties{&visible_kept, &bounds_contain, &depth_range_contains,
                                        &right_area, &outside_culled};

// A culler that gives up may say that its bounds are infinite, and that is a right answer.
const Property* flaw_of_form(const Answer& answer, Output output) {
  if (answer.vertices.empty()) return nullptr;
  if (answer.vertices.size() > 1) return &protocol;
  const auto is_unusable = [&](double x) {
    return output == Output::area ? !std::isfinite(x) : std::isnan(x);
  };
  return std::ranges::any_of(answer.vertices[0].position, is_unusable) ? &finite_output : nullptr;
}

// The least tolerance, from `units` up, at which an answer that passes would still pass. Each step
// is a quarter of the way to the next power of two.
double units_needed(const SummaryTrial& trial, const Property& property, double units) {
  while (units < trial.tolerance_of(property) &&
         property.pixels_off(trial, std::max(units, no_tolerance)))
    units = units == 0 ? 0.25 : units + std::ldexp(0.25, std::ilogb(units));
  return units;
}

void check_summary(const SummaryTrial& trial, const Profile& profile, Outcome& outcome) {
  PictureError picture;
  for (const Property* property : summary_properties) {
    // Most answers are right with no tolerance at all, and then one look is enough.
    const std::optional<double> pixels =
        property->can_break(profile) ? property->pixels_off(trial, no_tolerance) : std::nullopt;
    if (!pixels) continue;
    const bool is_broken = property->pixels_off(trial, trial.tolerance_of(*property)).has_value();
    if (is_broken && is_allowed(*property, profile)) {
      outcome.waived = property;
      continue;
    }
    if (is_broken) outcome.broken = property;
    if (property->aspect == Aspect::none) continue;
    picture.coverage = picture.lost = *pixels;
    if (!is_broken) outcome.units = units_needed(trial, *property, outcome.units);
  }
  outcome.picture = picture;
}

}  // namespace

Outcome judge_summary(const Case& input, const Answer& answer, const Profile& profile,
                      double known_units) {
  const SummaryTrial trial(input, answer, profile);
  Outcome outcome{.outline = trial.outline(), .units = known_units};
  if (const Property* flaw = flaw_of_form(answer, profile.output)) {
    (is_allowed(*flaw, profile) ? outcome.waived : outcome.broken) = flaw;
    if (outcome.waived != nullptr) outcome.doubt = Doubt::waived;
    return outcome;
  }
  if (is_ordinary(input, profile)) outcome.waste = waste_of(trial);
  check_summary(trial, profile, outcome);
  if (outcome.broken != nullptr) return outcome;
  // A point that rounding culls is on the edge of the screen, so its pixel is not in doubt.
  const bool shows = outcome.picture->pixels() > 1 && !trial.contract.shape.is_point();
  const bool is_unmeasured = profile.output == Output::area && area_is_in_doubt(trial);
  if (shows || is_unmeasured) outcome.doubt = Doubt::precision;
  return outcome;
}

const Property* first_broken_in_summary(const Case& input, const Answer& answer,
                                        const Profile& profile) {
  if (const Property* flaw = flaw_of_form(answer, profile.output))
    return is_allowed(*flaw, profile) ? nullptr : flaw;
  const SummaryTrial trial(input, answer, profile);
  const auto found = std::ranges::find_if(summary_properties, [&](const Property* property) {
    return property->can_break(profile) && !is_allowed(*property, profile) &&
           property->pixels_off(trial, trial.tolerance_of(*property));
  });
  return found == summary_properties.end() ? nullptr : *found;
}

Symptom symptom_in_summary(const Exchange& exchange, const Profile& profile,
                           const Property& broken) {
  const SummaryTrial trial(exchange.input, exchange.answer, profile);
  Symptom symptom{&broken};
  symptom.pixels = broken.pixels_off(trial, trial.tolerance_of(broken)).value_or(0);
  if (broken.aspect == Aspect::none || symptom.pixels <= 1) return symptom;
  symptom.harm = is_ordinary(exchange.input, profile) ? Harm::visible : Harm::extreme;
  symptom.aspects = 1U << static_cast<unsigned>(broken.aspect);
  symptom.shape = symptom.pixels;
  symptom.largest = &broken;
  return symptom;
}

std::optional<ErrorSize> error_in_summary(const Case& input, const Answer& answer,
                                          const Profile& profile, const Property& broken,
                                          double known_units) {
  const SummaryTrial trial(input, answer, profile);
  double low = trial.tolerance_of(broken);
  double high = 0x1p100;
  if (known_units > low && !broken.pixels_off(trial, known_units)) return std::nullopt;
  while (high > low * 1.0001) {
    const double middle = std::sqrt(low * high);
    (broken.pixels_off(trial, middle) ? low : high) = middle;
  }
  const double distance = std::min(high * trial.contract.unit, std::numeric_limits<double>::max());
  return ErrorSize{distance, high, trial.tolerance_of(broken)};
}

std::optional<Locus> locate_in_summary(const Exchange& exchange, const Profile& profile,
                                       const Property& broken) {
  const SummaryTrial trial(exchange.input, exchange.answer, profile);
  if (trial.strict && !broken.pixels_off(trial, trial.contract.tolerance))
    return Locus{
        .words = "the loss is within rounding, which level strict does not allow; add a margin"};
  if (&broken != &outside_culled) return std::nullopt;
  const std::optional<PlaneGap> gap = trial.rejecting_plane(trial.contract.tolerance);
  if (!gap) return std::nullopt;
  const std::string plane(plane_name(gap->role, has_reversed_names(exchange.input, profile)));
  std::string words = "all of it is outside the " + plane + " plane";
  const bool is_depth_plane =
      gap->role == PlaneRole::near_plane || gap->role == PlaneRole::far_plane;
  const bool is_reversed_undeclared = !profile.reversed_z && is_solid(exchange.input.primitive) &&
                                      camera_traits_of(exchange.input).has(CameraTrait::reversed_z);
  if (is_depth_plane && is_reversed_undeclared)
    words += " of clip space; under this camera's reversed Z, near and far change places";
  return Locus{.words = words, .plane = plane};
}

}  // namespace clipcheck::detail
