#include "judge/image/image_harm.hpp"

#include "judge/image/image.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

// A pixel's band has already allowed for rounding and snapping, so one wrong pixel is visible.
Symptom symptom_of_wrong_pixels(std::size_t count, const Case& input, const Profile& profile,
                                const Property& broken) {
  Symptom symptom{
      .property = &broken, .pixels = static_cast<double>(count), .drawn = input.primitive};
  if (count > 0) symptom.harm = is_ordinary(input, profile) ? Harm::visible : Harm::extreme;
  return symptom;
}

}  // namespace

Symptom symptom_in_image(const Exchange& exchange, const Profile& profile, const Property& broken) {
  const ImageOutcome image = judge_image(exchange.input, exchange.answer, profile);
  const bool of_values = broken.aspect == Aspect::values && image.fault;
  Symptom symptom = symptom_of_wrong_pixels(
      of_values ? image.fault->pixels : pixels_not_as_wanted(image.cover, image.hits),
      exchange.input, profile, broken);
  if (image.fault && image.fault->attribute)
    symptom.role = exchange.input.role(*image.fault->attribute);
  if (symptom.harm == Harm::invisible) return symptom;
  symptom.largest = &broken;
  symptom.aspects = 1U << static_cast<unsigned>(broken.aspect);
  (broken.aspect == Aspect::values ? symptom.values : symptom.shape) = symptom.pixels;
  symptom.not_finite = image.fault && !std::isfinite(image.fault->got);
  return symptom;
}

Symptom symptom_at_seam(const Exchange& first, const Exchange& second, const Profile& profile,
                        const Property& broken) {
  const bool is_counted = Requirements(profile.demands).switches.seam_pixels_are_counted;
  const std::size_t count = !is_counted             ? 1
                            : &broken == &no_cracks ? wrong_pixels_at_edge(first, second, profile)
                                                    : wrong_pixels_at_plane(first, second, profile);
  return symptom_of_wrong_pixels(count, first.input, profile, broken);
}

}  // namespace clipcheck::detail
