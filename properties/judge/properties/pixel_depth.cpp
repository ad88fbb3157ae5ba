#include "judge/image/image.hpp"

namespace clipcheck::detail {

const Property pixel_depth{
    .name = "pixel-depth",
    .sentence = "Images: each pixel has the depth of the primitive there.",
    .answers = Answers::images,
    .pixel_fault =
        [](const Image& image) {
          const auto [low, high] = depth_range(image.contract.input.volume.convention);
          // A step of the coarsest depth buffer can change what is in front.
          Channel depth{.on_screen = true,
                        .size = 1,
                        .visible = 0x1p-16,
                        .clamped = image.contract.input.volume.depth_clamp};
          for (std::size_t i = 0; i < 3; ++i) {
            const auto [x, y, z, w] = image.contract.source.front().vertex[i]->position;
            depth.at_vertices[i] = (z - low * w) / (high - low);
          }
          const auto given = [](const Vertex& fragment) {
            return fragment.position[3] != 0 ? std::optional(fragment.position[2]) : std::nullopt;
          };
          return image.wrong_value(depth, given, {0, 1});
        },
    .aspect = Aspect::values};

}  // namespace clipcheck::detail
