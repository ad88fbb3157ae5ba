#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

const Property determinism{
    .name = "determinism",
    .sentence = "The same case gets the same answer again.",
    .answers = Answers::any,
    .follow_up = [](const Exchange& first,
                    std::size_t /*variant*/) { return std::optional(first.input); },
    .variants = 1,
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& /*profile*/) {
          return are_identical(first.answer, second.answer) ? Holds::yes : Holds::no;
        },
    .same_case = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
