#include "clipcheck/properties/detail/judge.hpp"

#include <cmath>
#include <limits>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/float_environment.hpp"
#include "clipcheck/properties/detail/image.hpp"
#include "judge/area.hpp"
#include "judge/checks.hpp"
#include "judge/match.hpp"
#include "judge/projective.hpp"
#include "judge/screen.hpp"

namespace clipcheck::detail {
namespace {

// The checks are clippers themselves, with the backward error of docs/method.md: a few hundred
// units of their own roundoff. With eleven bits more than the subject, that is under 1/100 of
// delta.
constexpr double margin = 1.0 / 16;

Arithmetic filter_for(Scalar scalar) {
  if (scalar != Scalar::f64) return Arithmetic::plain;
  return std::numeric_limits<Wide>::digits >= 64 ? Arithmetic::extended : Arithmetic::exact;
}

bool holds(Check check, const Trial& trial, double k) {
  const Arithmetic filter = filter_for(trial.input.scalar);
  if (check(trial, filter, k * (1 - margin))) return true;
  return check(trial, filter, k * (1 + margin)) && check(trial, Arithmetic::exact, k);
}

double allowance(const Trial& trial, const Property& property) {
  if (property.check == is_right_after_divide) return strict_tolerance;
  if (property.check == is_unchanged && !trial.profile.after_divide) return 0;
  // A point of a window of whole numbers stays in it when it is rounded.
  return property.check == is_contained && trial.input.scalar == Scalar::i32 ? 0 : trial.allowed;
}

// Whether a wrong answer could have been told from a right one.
bool is_conclusive(const Trial& trial) {
  if (trial.outline().corners == 0) {
    return trial.answer.vertices.empty() || trial.by_area ||
           std::ranges::any_of(trial.source, [&](const Patch& patch) {
             return !Trial::inside(trial.may_keep, patch, trial.delta()).empty();
           });
  }
  if (trial.by_area) return has_area_to_lose(trial);
  if (!trial.may_be_dropped() &&
      ((trial.is_untouched() && !trial.profile.after_divide) || trial.has_inner_part()))
    return true;
  return has_inner_part_after_divide(trial);
}

// The least tolerance from `units` up that the answer is within, in steps of a quarter of an
// octave.
double measure(const Trial& trial, double units) {
  constexpr double greatest = 0x1p60;
  for (const Check check : {is_contained, has_nothing_extra, has_nothing_lost}) {
    while (units < greatest &&
           !check(trial, filter_for(trial.input.scalar), std::max(units, 0x1p-6))) {
      units = units == 0 ? 0.25 : units + std::ldexp(0.25, std::ilogb(units));
    }
  }
  return units;
}

const Property* first_broken(const Trial& trial) {
  if (trial.in_triangles() && trial.answer.vertices.size() % 3 != 0)
    return &property(Incident::Kind::protocol);
  for (const Property& property : properties()) {
    if (property.check != nullptr && !holds(property.check, trial, allowance(trial, property)))
      return &property;
  }
  return nullptr;
}

bool wants_pixels(const Profile& profile, Known known) {
  return profile.demands.pixel_limit || std::isfinite(known.pixels);
}

// Whether more is asked for than the broken property.
bool wants_figures(const Profile& profile, Known known) {
  return std::isfinite(known.units) || wants_pixels(profile, known);
}

void add_pixels(Verdict& verdict, const Case& input, const Answer& answer, const Profile& profile,
                const std::optional<Sketch>& exact, Known known) {
  if (!wants_pixels(profile, known)) return;
  const std::optional<double> limit = profile.demands.pixel_limit;
  verdict.pixels = pixel_error(input, answer, profile, verdict.outline, exact,
                               std::min(known.pixels, limit.value_or(HUGE_VAL)));
  if (verdict.broken == nullptr && limit && verdict.pixels > limit)
    verdict.broken = &property("pixel-error");
  verdict.conclusive |= limit && verdict.pixels;
}

Verdict by_checks(const Case& input, const Answer& answer, const Profile& profile,
                  const std::optional<Sketch>& exact, Known known) {
  const Trial trial(input, answer, profile, exact ? std::optional(exact->outline) : std::nullopt);
  const bool figures = wants_figures(profile, known);
  Verdict verdict{first_broken(trial), true, figures ? trial.outline() : Outline{}, known.units};
  if (verdict.broken != nullptr && verdict.broken <= &property("finite-output")) {
    if (verdict.broken->check != nullptr && profile.after_divide && trial.meets_apex())
      return {nullptr, false, verdict.outline, known.units};
    return verdict;
  }
  if (!figures) return verdict;
  verdict.conclusive = verdict.broken != nullptr || is_conclusive(trial);
  if (trial.by_area) return verdict;
  verdict.units = measure(trial, known.units);
  add_pixels(verdict, input, answer, profile, exact, known);
  return verdict;
}

Verdict judge_one_cone(const Case& input, const Answer& answer, const Profile& profile,
                       Known known) {
  const bool figures = wants_figures(profile, known);
  if (!figures && match_estimate(input, answer, profile)) return {.units = known.units};
  const std::optional<Sketch> exact = sketch(input);
  std::optional<double> bound = exact ? match(input, answer, profile, *exact) : std::nullopt;
  if (figures && (!bound || *bound > known.units)) {
    if (const std::optional<double> other = match_estimate(input, answer, profile))
      bound = std::min(*other, bound.value_or(*other));
  }
  if (!bound) return by_checks(input, answer, profile, exact, known);
  if (!figures) return {.units = known.units};

  Verdict verdict{nullptr, true, exact ? exact->outline : outline(input), known.units};
  const std::optional<bool> conclusive =
      exact ? plainly_conclusive(input, answer, *exact) : std::nullopt;
  verdict.conclusive = conclusive.value_or(true);
  if (!conclusive || *bound > known.units) {
    const Trial trial(input, answer, profile, verdict.outline);
    if (!conclusive) verdict.conclusive = is_conclusive(trial);
    if (*bound > known.units) verdict.units = measure(trial, known.units);
  }
  add_pixels(verdict, input, answer, profile, exact, known);
  return verdict;
}

Verdict judge_both_cones(const Case& input, const Answer& answer, const Profile& profile,
                         Known known) {
  std::optional<Verdict> first;
  for (const auto& [front, back] : ways_to_split(input, answer, profile)) {
    const Verdict a = judge_one_cone(front.input, front.answer, profile, known);
    const Verdict b = judge_one_cone(back.input, back.answer, profile, {a.units, known.pixels});
    const auto tells = [](const Verdict& v) {
      return v.conclusive && (v.outline.corners > 0 || v.broken != nullptr);
    };
    const Verdict both{
        a.broken != nullptr ? a.broken : b.broken,
        tells(a) || tells(b) || (a.conclusive && b.conclusive),
        {a.outline.corners + b.outline.corners, a.outline.walls_cut | b.outline.walls_cut},
        b.units,
        std::max(a.pixels, b.pixels)};
    if (both.broken == nullptr) return both;
    if (!first) first = both;
  }
  return *first;
}

}  // namespace

Verdict judge(const Case& input, const Answer& answer, const Profile& profile, Known known) {
  const DefaultFloatEnvironment environment;
  const bool finite = is_finite(input);
  if (answer.incident)
    return {&property(answer.incident->kind), true, finite ? outline(input) : Outline{},
            known.units};
  if (!finite)
    return {
        answer.vertices.empty() ? nullptr : &property("rejects-non-finite"), true, {}, known.units};
  if (profile.output == Output::image) {
    const Picture picture = judge_image(input, answer, profile);
    return {picture.fault ? picture.fault->property : nullptr, picture.conclusive, picture.outline,
            known.units};
  }
  return (input.volume.projective ? judge_both_cones : judge_one_cone)(input, answer, profile,
                                                                       known);
}

Verdict judge_in_full(const Case& input, const Answer& answer, const Profile& profile,
                      Known known) {
  return by_checks(input, answer, profile, std::nullopt, known);
}

// A point of one answer that is 2 delta inside is within delta of a point of the input that is
// delta inside, and so within 2 delta of the other answer.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile) {
  if (a.vertices == b.vertices) return true;
  const DefaultFloatEnvironment environment;
  const auto covers = [&](const Answer& one, const Answer& other) {
    Trial trial(input, one, profile);
    trial.source = patches_of(other.vertices, trial.has_area);
    return holds(has_nothing_lost, trial, 2 * trial.allowed);
  };
  return is_finite(Case{.vertices = a.vertices}) && is_finite(Case{.vertices = b.vertices}) &&
         covers(a, b) && covers(b, a);
}

std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken, double known_units) {
  if (broken.check == nullptr) return std::nullopt;
  if (input.volume.projective) {
    const auto [front, back] = ways_to_split(input, answer, profile).front();
    const Exchange& half =
        judge(front.input, front.answer, profile).broken == &broken ? front : back;
    return error_size(half.input, half.answer, profile, broken, known_units);
  }
  const DefaultFloatEnvironment environment;
  const Trial trial(input, answer, profile);
  const auto passes = [&](double k) { return broken.check(trial, Arithmetic::extended, k); };
  double low = 0x1p-100;
  double high = 0x1p100;
  if ((known_units > 0 && passes(known_units)) || !passes(high)) return std::nullopt;
  while (high > low * 1.0001) {
    const double middle = std::sqrt(low * high);
    (passes(middle) ? high : low) = middle;
  }
  const bool divided = broken.check == is_right_after_divide;
  const double distance = high * (divided ? unit_roundoff(input.scalar) : trial.unit);
  return ErrorSize{std::min(distance, std::numeric_limits<double>::max()), high,
                   allowance(trial, broken)};
}

}  // namespace clipcheck::detail
