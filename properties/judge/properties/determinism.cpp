#include "judge/property.hpp"

namespace clipcheck::detail {

const Property determinism{
    .name = "determinism",
    .sentence = "The same case gets the same answer again.",
    .answers = Answers::any,
    .follow_up = [](const Exchange& first,
                    std::size_t /*variant*/) { return std::optional(first.input); },
    .variants = 1,
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& profile) {
          // Its place in a batch can change the last bits of a pixel's values.
          const auto pixel = [](const Vertex& v) {
            return std::pair(v.position[0], v.position[1]);
          };
          if (profile.batched && profile.output == Output::image &&
              std::ranges::equal(first.answer.vertices, second.answer.vertices, {}, pixel, pixel))
            return Holds::yes;
          return are_identical(first.answer, second.answer) ? Holds::yes : Holds::no;
        },
    .same_case = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
