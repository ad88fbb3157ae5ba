#include "judge/image/image.hpp"

namespace clipcheck::detail {

const Property no_double_hits{
    .name = "no-double-hits",
    .sentence = "Images: no pixel inside the visible part is drawn twice.",
    .answers = Answers::images,
    .pixel_fault =
        [](const Image& image) {
          return image.first_pixel(Cover::must, [](std::size_t hits) { return hits > 1; });
        },
    .aspect = Aspect::turned};

}  // namespace clipcheck::detail
