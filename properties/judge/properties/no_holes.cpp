#include "judge/image/image.hpp"

namespace clipcheck::detail {

const Property no_holes{.name = "no-holes",
                        .sentence = "Images: every pixel inside the visible part is drawn.",
                        .answers = Answers::images,
                        .pixel_fault =
                            [](const Image& image) {
                              return image.first_pixel(Cover::must,
                                                       [](std::size_t hits) { return hits == 0; });
                            },
                        .aspect = Aspect::lost};

}  // namespace clipcheck::detail
