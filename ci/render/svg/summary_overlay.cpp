#include "render/svg/summary_overlay.hpp"

#include "formats/error.hpp"
#include "render/summary_words.hpp"

namespace clipcheck::detail {
namespace {

constexpr Pen exact_bounds_pen{exact_pen.stroke, "none", "none", 3};
constexpr Pen answer_bounds_pen{answer_pen.stroke, "#e8590c14", "7 3", 2};

std::string six_digits(double x) { return std::isnan(x) ? "nan" : fmt::format("{:.6g}", x + 0.0); }

std::string_view stamp_of_summary(const Example& example, const Drawing& drawing) {
  if (example.answer->incident || example.answer->skipped) return "no answer";
  if (example.summary == Output::area) return {};
  if (example.answer->vertices.empty()) return "culled";
  if (example.summary == Output::visible) return "kept";
  return example.summary == Output::bounds && drawing.answer_bounds.empty() ? "no bounds" : "";
}

}  // namespace

void draw_summary(Panel& screen, const Example& example, const Drawing& drawing) {
  screen.draw_outlines({drawing.exact_bounds}, exact_bounds_pen, false);
  screen.draw_outlines({drawing.answer_bounds}, answer_bounds_pen, false);
  if (!example.answer) return;
  if (const std::string_view word = stamp_of_summary(example, drawing); !word.empty())
    screen.stamp(word, drawing.faulty ? alarm_colour : answer_pen.stroke);
}

std::vector<CaptionLine> summary_caption(const Example& example) {
  const Output output = example.summary.value_or(Output::visible);
  std::vector<CaptionLine> lines{
      {"exact: " + exact_summary_words(example, output, six_digits), exact_pen.stroke}};
  if (!example.answer) return lines;
  const Answer& answer = *example.answer;
  lines.push_back({answer.incident  ? "no answer: " + printable(answer.incident->message, 100)
                   : answer.skipped ? "the clipper skipped it"
                                    : "the answer: " + summary_words(answer, output, six_digits),
                   answer_pen.stroke});
  if (example.where) lines.push_back({example.where->words});
  return lines;
}

}  // namespace clipcheck::detail
