#include "judge/moved.hpp"

namespace clipcheck::detail {

const Property w_scaling{
    .name = "w-scaling",
    .sentence = "Multiplying all coordinates by one positive factor does not change what is seen.",
    .answers = Answers::any,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t /*vertex*/) {
            for (double& x : p) x *= std::array{3.0, 0.1, 0x1p-24, 0x1p24}[variant];
          });
        },
    .variants = 4};

}  // namespace clipcheck::detail
