// Harm compares two pictures for one input: the exact one, and the one that is drawn. The profile
// says what does not get drawn, and may allow more error. These rules hold for every shape and
// profile, and tests/harm_rules_test.cpp and the audits hold this file to them:
//
// - NaN or infinity for ordinary input is fatal. Whether input is ordinary depends on it alone.
// - Harm does not change when a plane is multiplied by a positive number, or when a 2D case is
//   moved together with its window.
// - A picture that is plainly wrong for ordinary input is visible. Plainly wrong means by over a
//   pixel more than rounding, or a small epsilon at each plane, can explain.
#include "judge/harm.hpp"

#include "geometry/float_environment.hpp"
#include "judge/beyond_rounding.hpp"
#include "judge/failure.hpp"
#include "judge/figures.hpp"
#include "judge/image/image_harm.hpp"
#include "judge/projective.hpp"
#include "judge/summary/judge_summary.hpp"
#include "judge/trial.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array picture_aspects{Aspect::extra, Aspect::turned, Aspect::lost, Aspect::values};

double pixels_in(const PictureError& error, Aspect aspect) {
  if (aspect == Aspect::extra) return std::max(error.extra, error.depth);
  return aspect == Aspect::turned ? error.turned
         : aspect == Aspect::lost ? error.lost
                                  : error.attributes;
}

void add_aspect(Symptom& symptom, Aspect aspect, const Property& broken, double pixels) {
  if (pixels > std::max(symptom.shape, symptom.values)) symptom.largest = &broken;
  symptom.aspects |= 1U << static_cast<unsigned>(aspect);
  double& largest = aspect == Aspect::values ? symptom.values : symptom.shape;
  largest = std::max(largest, pixels);
}

// Whether a flat attribute or an edge flag is wrong. Such a value is wrong all over the primitive.
// To test the flat ones alone, the others are relabelled as edge flags, which `attributes` skips.
bool has_wrong_constants(const Exchange& exchange, const Trial& trial, const Profile& profile) {
  if (!trial.contract.has_all_attributes(trial.output)) return true;
  Case flat_only = exchange.input;
  for (Role& role : flat_only.roles) role = role == Role::flat ? role : Role::edge_flag;
  return !flat_only.roles.empty() &&
         (!trial.has(edge_flags) ||
          !Trial(flat_only, exchange.answer, profile).has(matching_attributes));
}

// In 3D without a camera, the screen is chosen to suit the input. An extra piece could be edge-on
// to that screen, or beside it. So this gives a second one, which suits the answer and has no
// smaller pixels.
std::optional<Screen> screen_for_answer(const Trial& trial, const Profile& profile) {
  const Screen& first = trial.contract.screen;
  const bool has_a_choice = first.is_framed() && !trial.contract.space.is_2d() &&
                            trial.contract.required.switches.extra_is_seen_from_the_front;
  const bool draws_an_area =
      trial.contract.shape.has_area() && trial.output.size() >= 3 && trial.has(finite_output);
  if (!has_a_choice || !draws_an_area) return std::nullopt;
  const Case drawn{Primitive::polygon, trial.input.scalar, trial.input.volume, trial.output};
  return Screen(drawn, profile.demands, std::nullopt, chart_of(trial.output),
                std::min(first.pixel_length(0), first.pixel_length(1)));
}

class Assessment {
 public:
  Assessment(const Exchange& exchange, const Profile& profile)
      : trial_(exchange.input, exchange.answer, profile),
        second_screen_(screen_for_answer(trial_, profile)),
        limit_(trial_.contract.required.pixel_limit.value_or(1)),
        ordinary_(is_ordinary(exchange.input, profile)),
        wrong_constants_(has_wrong_constants(exchange, trial_, profile)) {}

  [[nodiscard]] Symptom symptom(const Property& broken) const {
    Symptom worst{&broken};
    const PictureError error = error_under(loosened(0, 0));
    std::optional<PictureError> plain;
    for (const Aspect aspect : picture_aspects) {
      const double pixels = pixels_in(error, aspect);
      if (worst.harm == Harm::invisible && pixels <= limit_)
        worst.pixels = std::max(worst.pixels, pixels);
      const Property* property = pixels > limit_ ? to_blame(aspect, broken) : nullptr;
      if (property == nullptr) continue;
      if (!plain) plain = plain_part(error);
      const Harm harm = pixels_in(*plain, aspect) > limit_ ? Harm::visible : Harm::extreme;
      if (harm > worst.harm) worst = {property, harm, pixels};
      if (harm == worst.harm) add_aspect(worst, aspect, *property, pixels);
    }
    // A limit in pixels and level strict ask for more precision than rounding gives, so here the
    // whole error counts.
    if (worst.harm == Harm::invisible &&
        (&broken == &pixel_error || broken.level == Level::strict) &&
        trial_.picture().pixels() > limit_)
      return {&broken, Harm::extreme, trial_.picture().pixels()};
    return worst;
  }

 private:
  [[nodiscard]] Contract loosened(double distance, double share_of_w) const {
    Contract contract = trial_.contract;
    contract.loosen(distance, share_of_w);
    // To allow containment is to say that what is kept beyond a plane is not drawn.
    if (trial_.allows(containment)) contract.may_keep.clear();
    return contract;
  }

  [[nodiscard]] PictureError error_under(const Contract& contract) const {
    PictureError error = error_beyond_rounding(contract, trial_.output, trial_.starts, limit_);
    if (second_screen_) {
      Contract turned = contract;
      turned.screen = *second_screen_;
      error.extra = std::max(
          error.extra, error_beyond_rounding(turned, trial_.output, trial_.starts, limit_).extra);
    }
    if (!wrong_constants_) return error;
    // Every pixel that is drawn has a wrong value, so the error is the size of the whole answer.
    Contract nothing = contract;
    nothing.may_keep = {ContractPlane::empty()};
    error.attributes = error_beyond_rounding(nothing, trial_.output, trial_.starts, limit_).extra;
    return error;
  }

  // The part of an error that is plainly wrong, which is none unless the input is ordinary. What an
  // epsilon keeps outside a plane is excused, since that is only the picture of a plane a little
  // farther out. An epsilon inside a user plane is excused too. One inside the volume's own planes
  // is not, because it loses a whole sky box.
  [[nodiscard]] PictureError plain_part(const PictureError& error) const {
    if (!ordinary_) return {};
    const Case& input = trial_.input;
    if (error.extra <= limit_ && (error.lost <= limit_ || input.volume.planes.empty()))
      return error;
    const Space& space = trial_.contract.space;
    // If a clipper takes a distant vertex to be inside, what it keeps may be as far outside close
    // to the eye.
    const double gap = space.is_clip_space() && error.extra > limit_ ? gap_just_outside(input) : 0;
    // In 2D, w is 1 whatever the size of the window, so the eighth of a pixel is taken directly.
    Contract contract =
        loosened(absolute_epsilon + gap,
                 space.is_2d() ? trial_.contract.screen.pixel_length(0) / 8 : relative_epsilon);
    for (ContractPlane& plane : contract.must_keep) {
      if (plane.role == PlaneRole::user) plane.offset -= absolute_epsilon * plane.error_scale;
    }
    return error_under(contract);
  }

  // The property to report for one aspect of an error. It is null if only allowed properties are
  // broken.
  [[nodiscard]] const Property* to_blame(Aspect aspect, const Property& broken) const {
    if (broken.aspect == aspect) return &broken;
    if (!trial_.contract.has_all_attributes(trial_.output))
      return aspect == Aspect::values && trial_.allows(matching_attributes) ? nullptr : &broken;
    bool waived = false;
    for (const Property* property : properties()) {
      if (property->aspect != aspect || !trial_.asks(*property) || trial_.has(*property)) continue;
      if (!trial_.allows(*property)) return property;
      waived = true;
    }
    return waived ? nullptr : &broken;
  }

  Trial trial_;
  std::optional<Screen> second_screen_;
  double limit_;
  bool ordinary_, wrong_constants_;
};

}  // namespace

Symptom symptom_of(const Exchange& exchange, const Profile& profile, const Property& broken) {
  const DefaultFloatEnvironment environment;
  const auto& [input, answer] = exchange;
  if (broken.incident) return {&broken, Harm::fatal};
  if (!is_finite(input)) return {&broken, Harm::extreme};
  if (&broken == &finite_output)
    return {&broken, is_ordinary(input, profile) ? Harm::fatal : Harm::extreme};
  if (is_summary(profile.output)) return symptom_in_summary(exchange, profile, broken);
  if (answers_of(profile) == Answers::images) return symptom_in_image(exchange, profile, broken);
  if (!input.volume.projective) return Assessment(exchange, profile).symptom(broken);
  // If the answer can be split between the cones in several ways, the least harmful one counts.
  const auto size = [](const Symptom& symptom) { return std::pair(symptom.harm, symptom.pixels); };
  std::vector<Symptom> readings;
  for (const auto& [front, back] : ways_to_split(input, answer, Rules(profile)))
    readings.push_back(std::ranges::max(Assessment(front, profile).symptom(broken),
                                        Assessment(back, profile).symptom(broken), {}, size));
  return *std::ranges::min_element(readings, {}, size);
}

Failure assessed(Failure failure, const Profile& profile) {
  if (failure.cause != nullptr) failure = {failure.cause, std::move(*failure.second)};
  const Property& broken = *failure.property;
  Symptom& symptom = failure.symptom;
  if (!failure.second) {
    symptom = symptom_of(failure.first, profile, broken);
    if (&broken == &pixel_error && profile.demands.scene) symptom.harm = Harm::visible;
    failure.property = symptom.property;
  } else if (broken.same_case) {
    const auto& [input, answer] = *failure.second;
    if (const Property* also = first_broken(input, answer, profile))
      symptom = symptom_of(*failure.second, profile, *also);
  } else if (broken.relation != nullptr && !failure.warning) {
    // If the run asks for watertight edges, a crack is visible, since it can leave whole pixels
    // undrawn.
    symptom = {&broken, is_ordinary(failure.first.input, profile) ? Harm::visible : Harm::extreme,
               1};
    if (answers_of(profile) == Answers::images)
      symptom = symptom_at_seam(failure.first, *failure.second, profile, broken);
  }
  symptom.property = failure.property;
  return failure;
}

}  // namespace clipcheck::detail
