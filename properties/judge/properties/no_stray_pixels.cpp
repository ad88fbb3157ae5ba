#include "judge/image/image.hpp"

namespace clipcheck::detail {

const Property no_stray_pixels{.name = "no-stray-pixels",
                               .sentence = "Images: no pixel is drawn outside the visible part.",
                               .answers = Answers::images,
                               .pixel_fault =
                                   [](const Image& image) {
                                     return image.first_pixel(
                                         Cover::never, [](std::size_t hits) { return hits > 0; });
                                   },
                               .aspect = Aspect::extra};

}  // namespace clipcheck::detail
