#include "render/summary_words.hpp"

#include <fmt/format.h>

#include "render/words.hpp"

namespace clipcheck::detail {

std::string summary_words(const Answer& answer, Output output, NumberWords number) {
  if (answer.vertices.size() > 1)
    return counted(answer.vertices.size(), "row") + ", where one is the most";
  if (output == Output::visible) return answer.vertices.empty() ? "not visible" : "visible";
  if (answer.vertices.empty()) return "nothing";
  const Vec4& n = answer.vertices[0].position;
  if (output == Output::area) return "an area of " + number(n[0]);
  if (output == Output::depth_range)
    return fmt::format("depth from {} to {}", number(n[0]), number(n[1]));
  return fmt::format("x from {} to {}, y from {} to {}", number(n[0]), number(n[2]), number(n[1]),
                     number(n[3]));
}

// Where a flag is expected, the bounds say where to look. They also stand for the area of a sphere,
// which is not exact.
std::string exact_summary_words(const Example& example, Output output, NumberWords number) {
  const Answer bounds = example.rounded_summary(Output::bounds);
  const bool lacks_area =
      output == Output::area && example.input.sphere && !bounds.vertices.empty();
  const std::string text = lacks_area
                               ? "the area of what is"
                               : summary_words(example.rounded_summary(output), output, number);
  const bool shows_bounds = lacks_area || (output == Output::visible && !bounds.vertices.empty());
  return shows_bounds ? text + " at " + summary_words(bounds, Output::bounds, number) : text;
}

}  // namespace clipcheck::detail
