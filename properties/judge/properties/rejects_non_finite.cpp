#include "clipcheck/oracle/detail/direct3d.hpp"
#include "judge/judge.hpp"

namespace clipcheck::detail {

const Property rejects_non_finite{
    .name = "rejects-non-finite",
    .sentence =
        "Level strict: input with a NaN or an infinity is rejected. In d3d an infinite x, y or z "
        "may be kept, if no NaN comes of it.",
    .answers = Answers::any,
    .level = Level::strict};

const Property* judge_non_finite(const Case& input, const Answer& answer) {
  const auto has_nan = [](const Vertex& v) {
    return std::ranges::any_of(v.position, [](double x) { return std::isnan(x); });
  };
  const bool lawful = answer.vertices.empty() ||
                      (may_keep_infinity(input) && std::ranges::none_of(answer.vertices, has_nan));
  return lawful ? nullptr : &rejects_non_finite;
}

}  // namespace clipcheck::detail
