// How much a wrong image matters to a viewer. Its size is a count of pixels, and not a distance.
#pragma once

#include "judge/harm.hpp"

namespace clipcheck::detail {

/// `broken` is the first property that the image breaks.
Symptom symptom_in_image(const Exchange& exchange, const Profile& profile, const Property& broken);

/// For two images that are each right, and do not fit together.
Symptom symptom_at_seam(const Exchange& first, const Exchange& second, const Profile& profile,
                        const Property& broken);

}  // namespace clipcheck::detail
