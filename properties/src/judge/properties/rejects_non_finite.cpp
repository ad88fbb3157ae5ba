#include "clipcheck/properties/detail/judge.hpp"

namespace clipcheck::detail {

const Property rejects_non_finite{
    .name = "rejects-non-finite",
    .sentence = "Level strict: input with a NaN or an infinity is rejected.",
    .answers = Answers::any,
    .level = Level::strict};

const Property* judge_non_finite(const Answer& answer) {
  return answer.vertices.empty() ? nullptr : &rejects_non_finite;
}

}  // namespace clipcheck::detail
