#include "judge/moved.hpp"

namespace clipcheck::detail {

const Property vertex_scaling{
    .name = "vertex-scaling",
    .sentence = "Multiplying each vertex by its own positive factor does not change what is seen.",
    .answers = Answers::any,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t vertex) {
            for (double& x : p) x *= std::array{1.0, 8.0, 0.25, 3.0}[(vertex + variant) % 4];
          });
        },
    .variants = 4};

}  // namespace clipcheck::detail
