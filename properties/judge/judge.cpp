#include "judge/judge.hpp"

#include "geometry/float_environment.hpp"
#include "judge/fast_path.hpp"
#include "judge/image/judge_image.hpp"
#include "judge/projective.hpp"
#include "judge/summary/judge_summary.hpp"
#include "judge/trial.hpp"
#include "model/ordinary_input.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

// To measure an error takes dozens of searches, which is too slow for a longer ring. Its error is
// measured once it has been shrunk.
constexpr std::size_t most_vertices_measured = 400;

bool has_place(const Trial& trial) {
  return std::ranges::all_of(trial.output, [](const Vertex& v) { return is_finite(v.position); });
}

// Whether the answer is well enough formed for the later properties to be checked.
bool can_go_on(const Trial& trial, const Property& broken) {
  return &broken != &protocol && &broken != &finite_output &&
         trial.contract.has_all_attributes(trial.output);
}

// Reverses each piece that runs backwards, so that an answer whose winding is waived can be checked
// further. The provoking vertex keeps its place.
Answer turned_forward(const Trial& trial) {
  Answer answer{.vertices = trial.output, .starts = trial.starts};
  if (!answer.starts.empty() && !trial.contract.in_triangles()) {
    std::ranges::reverse(answer.vertices);
    std::ranges::reverse(answer.starts);
    for (std::size_t& start : answer.starts) start = answer.vertices.size() - start;
    return answer;
  }
  const auto size = trial.contract.in_triangles() ? 3 : std::ssize(answer.vertices);
  const int first =
      trial.contract.shape.has_area() && trial.input.provoking == Provoking::first ? 1 : 0;
  const int last = trial.contract.shape.has_area() ? 1 - first : 0;
  for (auto piece = answer.vertices.begin(); piece != answer.vertices.end(); piece += size) {
    if (!trial.contract.in_triangles() ||
        signed_area<Wide>(trial.contract.chart.of<Wide>({piece, piece + size})) < 0)
      std::reverse(piece + first, piece + size - last);
  }
  return answer;
}

// Checks the properties in order, starting at index `from`, and sets what is broken and waived.
void try_properties(const Trial& trial, const Profile& profile, Outcome& outcome,
                    std::size_t from = 0) {
  for (const Property* property : properties().subspan(from)) {
    ++from;
    // A ring that is too thin to break `winding` may still run backwards, and must be reversed too.
    const bool turned = property == &winding && trial.allows(winding) &&
                        trial.contract.shape.has_area() && !trial.contract.by_area &&
                        signed_area<Wide>(trial.contract.chart.of<Wide>(trial.output)) < 0 &&
                        !trial.contract.in_triangles();
    if (!turned && (!trial.asks(*property) || trial.has(*property))) continue;
    if (!trial.allows(*property)) return void(outcome.broken = property);
    if (outcome.waived == nullptr) outcome.waived = property;
    if (!can_go_on(trial, *property)) return void(outcome.doubt = Doubt::waived);
    if (property == &winding)
      return try_properties(Trial(trial.input, turned_forward(trial), profile), profile, outcome,
                            from);
  }
}

// A clipper that divides by w may make NaN at the apex. That is no excuse for ordinary input,
// however large the tolerance is.
bool has_no_window_coordinates(const Trial& trial, const Profile& profile) {
  if (AnswerFormat(profile).keeps_bits || trial.has(finite_output) || !trial.contract.meets_apex())
    return false;
  return !trial.contract.required.switches.apex_excuses_only_odd_input ||
         !is_ordinary(trial.input, profile);
}

// The fast path handles only one convex piece that keeps the input's direction, and exact input.
std::optional<Fine> quickly_fine(const Case& input, const Answer& answer, const Rules& rules,
                                 const FastExactResult* exact) {
  if (!answer.starts.empty() || is_derived(input) || rules.format.direction == Direction::ccw ||
      rules.format.direction == Direction::cw)
    return std::nullopt;
  return certainly_fine(input, answer.vertices, rules, exact);
}

// The least tolerance, from `units` up, at which the answer passes. Each step is a quarter of the
// way to the next power of two.
double measure(const Trial& trial, double units) {
  for (const Property* property : properties()) {
    while (property->in_worst_error && units < 0x1p60 &&
           !property->check(trial, trial.filter(), std::max(units, 0x1p-6)))
      units = units == 0 ? 0.25 : units + std::ldexp(0.25, std::ilogb(units));
  }
  return units;
}

Outcome judge_cone(const Case& input, const Answer& answer, const Profile& profile, double units,
                   bool quickly) {
  const std::optional<FastExactResult> known_result = fast_exact_result(input);
  const FastExactResult* exact = known_result ? &*known_result : nullptr;
  const std::optional<Fine> fine =
      quickly ? quickly_fine(input, answer, Rules(profile, input.primitive), exact) : std::nullopt;
  Outcome outcome{.outline = known_result ? known_result->outline : outline(input), .units = units};
  if (fine && fine->pixels) outcome.picture = {*fine->pixels};
  if (outcome.outline.corners == 0 && answer.vertices.empty()) outcome.picture.emplace();
  if (outcome.picture && fine && fine->units <= units) return outcome;

  const Trial trial(input, answer, profile, exact);
  if (!fine && has_no_window_coordinates(trial, profile))
    return {nullptr, Doubt::apex, outcome.outline, units};
  if (!fine || (trial.contract.required.pixel_limit && !outcome.picture))
    try_properties(trial, profile, outcome);
  // A waived fault must not be reported again as a wrong picture. A waived winding needs no such
  // care, since the picture then accepts either direction.
  if (outcome.waived != nullptr && (outcome.waived != &winding || outcome.doubt)) {
    outcome.picture.reset();
    return outcome;
  }
  if (outcome.broken != nullptr && longest_outline(input) > most_vertices_measured) return outcome;
  if (!outcome.picture) outcome.picture = trial.picture();
  if (outcome.broken == nullptr &&
      outcome.picture->pixels() >
          trial.contract.required.pixel_limit.value_or(trial.contract.visible))
    outcome.doubt = Doubt::precision;
  const bool has_size =
      !trial.contract.by_area && !trial.contract.bent && !trial.contract.format.up_to_scale;
  if (!(fine && fine->units <= units) && has_size && has_place(trial) && trial.has(protocol))
    outcome.units = measure(trial, units);
  return outcome;
}

// Orders the doubts that one cone can leave, by how much of the answer goes unchecked.
int weight_of(const std::optional<Doubt>& doubt) {
  return !doubt ? 0 : doubt == Doubt::precision ? 1 : doubt == Doubt::apex ? 2 : 3;
}

// In projective mode each cone is judged by itself. Of the ways to split the answer between them,
// the one that is kindest to the clipper counts.
Outcome judge_cones(const Case& input, const Answer& answer, const Profile& profile, double units,
                    bool quickly) {
  std::optional<Outcome> best;
  for (const auto& [front, back] : ways_to_split(input, answer, Rules(profile))) {
    const Outcome a = judge_cone(front.input, front.answer, profile, units, quickly);
    const Outcome b = judge_cone(back.input, back.answer, profile, a.units, quickly);
    // What one cone loses must not hide a NaN in the other.
    const Property* broken =
        a.broken == nullptr || b.broken == &finite_output ? b.broken : a.broken;
    Outcome both{
        broken,
        broken == nullptr ? std::ranges::max(a.doubt, b.doubt, {}, weight_of) : std::nullopt,
        {a.outline.corners + b.outline.corners, a.outline.planes_cut | b.outline.planes_cut},
        b.units,
        a.picture,
        a.waived != nullptr ? a.waived : b.waived};
    if (a.picture && b.picture) both.picture->add(*b.picture);
    // The choice must not depend on `units`, since those depend on the cases that came before.
    const auto rank = [](const Outcome& v) {
      return std::pair(weight_of(v.doubt), v.picture ? v.picture->pixels() : 0);
    };
    if (best && broken != nullptr) continue;
    const bool rival = best && best->broken == nullptr;
    if (rival) both.units = best->units = std::min(best->units, both.units);
    if (!rival || rank(both) < rank(*best)) best = both;
  }
  return *best;
}

Outcome judge_any(const Case& input, const Answer& answer, const Profile& profile, double units,
                  bool quickly) {
  const DefaultFloatEnvironment environment;
  const bool finite = is_finite(input);
  if (answer.skipped && !answer.incident) return {.doubt = Doubt::skipped, .units = units};
  if (answer.incident || !finite) {
    Outcome outcome{.units = units};
    if (finite && !Shape(input).is_solid()) outcome.outline = outline(input);
    const Property* broken = answer.incident ? &property(answer.incident->kind)
                             : is_summary(profile.output)
                                 ? nullptr  // a culler may leave such input to the clipper
                                 : judge_non_finite(input, answer);
    (broken != nullptr && is_allowed(*broken, profile) ? outcome.waived : outcome.broken) = broken;
    if (outcome.waived != nullptr) outcome.doubt = Doubt::waived;
    return outcome;
  }
  if (is_summary(profile.output)) return judge_summary(input, answer, profile, units);
  if (answers_of(profile) == Answers::images) {
    const ImageOutcome image = judge_image(input, answer, profile);
    return {image.broken, image.doubt,  outline(input), units,
            std::nullopt, image.waived, image.noted};
  }
  return (input.volume.projective ? judge_cones : judge_cone)(input, answer, profile, units,
                                                              quickly);
}

}  // namespace

Outcome judge(const Case& input, const Answer& answer, const Profile& profile, double known_units) {
  return judge_any(input, answer, profile, known_units, true);
}

Outcome judge_in_full(const Case& input, const Answer& answer, const Profile& profile) {
  return judge_any(input, answer, profile, 0, false);
}

const Property* first_broken(const Case& input, const Answer& answer, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  const Rules rules(profile, input.primitive);
  if (answer.incident || rules.required.strict || rules.required.pixel_limit ||
      rules.format.answers == Answers::images || input.volume.projective)
    return judge(input, answer, profile, standard_tolerance).broken;
  if (answer.skipped) return nullptr;
  if (is_summary(profile.output)) return first_broken_in_summary(input, answer, profile);
  if (quickly_fine(input, answer, rules, nullptr)) return nullptr;
  return first_broken(Trial(input, answer, profile), profile);
}

const Property* first_broken(const Trial& trial, const Profile& profile) {
  Outcome outcome;
  if (!has_no_window_coordinates(trial, profile)) try_properties(trial, profile, outcome);
  return outcome.broken;
}

std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken, double known_units) {
  const DefaultFloatEnvironment environment;
  if (broken.pixels_off != nullptr)
    return error_in_summary(input, answer, profile, broken, known_units);
  if (broken.check == nullptr || longest_outline(input) > most_vertices_measured)
    return std::nullopt;
  if (input.volume.projective) {
    const auto [front, back] = ways_to_split(input, answer, Rules(profile)).front();
    const Exchange& half =
        first_broken(front.input, front.answer, profile) == &broken ? front : back;
    return error_size(half.input, half.answer, profile, broken, known_units);
  }
  const Trial trial(input, answer, profile);
  const auto passes = [&](double k) { return broken.check(trial, Arithmetic::extended, k); };
  double low = 0x1p-100;
  double high = 0x1p100;
  if ((known_units > 0 && passes(known_units)) || !passes(high)) return std::nullopt;
  while (high > low * 1.0001) {
    const double middle = std::sqrt(low * high);
    (passes(middle) ? high : low) = middle;
  }
  const double distance =
      high * (broken.after_divide ? unit_roundoff(input.scalar) : trial.contract.unit);
  return ErrorSize{std::min(distance, std::numeric_limits<double>::max()), high,
                   trial.tolerance_of(broken)};
}

}  // namespace clipcheck::detail
