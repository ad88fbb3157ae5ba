#include "judge/moved.hpp"

namespace clipcheck::detail {

// Two shears, so the determinant is one.
const Property plane_transform{
    .name = "plane-transform",
    .sentence = "After an invertible transform, the output is on the transformed line or plane.",
    .answers = Answers::any,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t /*vertex*/) {
            p[variant] += p[(variant + 1) % 4] / 2;
            p[(variant + 2) % 4] -= p[variant] / 4;
          });
        },
    .variants = 4};

}  // namespace clipcheck::detail
