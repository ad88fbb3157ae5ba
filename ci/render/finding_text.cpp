// One finding as text: its harm, its cause, its case and what came of that.
#include <fmt/ranges.h>

#include "formats/case_json.hpp"
#include "formats/case_keys.hpp"
#include "formats/json.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_vertices_shown = 24;
constexpr std::size_t most_parts_shown = 8;

// Fractions are easier to check by hand than decimals, while a vertex takes no more letters than
// this.
constexpr std::size_t most_letters_a_vertex = 60;

std::string number_text(double x) { return text_of(number_json(x)); }
std::string number_text(const Rational& x) { return x.str(); }

std::string numbers_text(const auto& numbers) {
  std::string text;
  for (const auto& x : numbers) text += (text.empty() ? "" : ", ") + number_text(x);
  return text;
}

template <class Number>
std::string shape_text(const std::vector<BasicVertex<Number>>& vertices,
                       const std::vector<std::size_t>& starts, const Case& input,
                       bool with_attributes) {
  std::vector<std::string> lines;
  const auto parts = split_at(vertices, starts);
  for (const auto part : std::span(parts).first(std::min(parts.size(), most_parts_shown))) {
    if (!lines.empty()) lines.emplace_back("and then");
    for (const BasicVertex<Number>& vertex :
         part.first(std::min(part.size(), most_vertices_shown))) {
      const auto position = std::span(vertex.position).first(dimensions(input.volume.convention));
      lines.push_back('(' + numbers_text(position) + ')');
      if (with_attributes && !vertex.attributes.empty())
        lines.back() += "  with [" + numbers_text(vertex.attributes) + ']';
    }
    if (part.size() > most_vertices_shown)
      lines.push_back(fmt::format("and {} more", part.size() - most_vertices_shown));
  }
  if (parts.size() > most_parts_shown)
    lines.push_back(fmt::format("and {} more parts", parts.size() - most_parts_shown));
  return lines.empty() ? "nothing" : fmt::format("{}", fmt::join(lines, "\n"));
}

std::string input_text(const Example& example, bool with_attributes) {
  const Case& input = example.input;
  return example.exact_input
             ? shape_text(example.exact_input->vertices, input.starts, input, with_attributes)
             : shape_text(input.vertices, input.starts, input, with_attributes);
}

std::string expected_text(const Example& example, bool with_attributes) {
  const ExactAnswer& exact = example.expected;
  std::size_t letters = 0;
  for (const ExactVertex& vertex : exact.vertices) letters += numbers_text(vertex.position).size();
  const std::vector<Vertex> rounded = example.rounded();
  const bool has_nan = std::ranges::any_of(rounded, [](const Vertex& vertex) {
    return std::ranges::any_of(vertex.attributes, [](double x) { return std::isnan(x); });
  });
  return letters <= most_letters_a_vertex * exact.vertices.size() && !has_nan
             ? shape_text(exact.vertices, exact.starts, example.input, with_attributes)
             : shape_text(rounded, exact.starts, example.input, with_attributes);
}

// The top row of the screen comes first.
std::string image_text(const ImageComparison& image, const Case& input) {
  constexpr std::size_t most_pixels_across = 64;
  std::string text;
  if (std::max(image.expected.size(), image.expected.at(0).size()) <= most_pixels_across) {
    text = "on the left what must (#) and may (?) be drawn, on the right what was";
    if (input.raster.tile != Raster{}.tile) text += ", in the tile";
    for (std::size_t y = image.expected.size(); y-- > 0;)
      text += fmt::format("\n{}   {}", image.expected[y], image.got.at(y));
    text = labelled("image", text);
  }
  if (!image.pixel) return text;
  const PixelFault& pixel = *image.pixel;
  const std::string of_what = pixel.attribute
                                  ? fmt::format(" for attribute {} ({})", *pixel.attribute,
                                                name(input.role(*pixel.attribute)))
                                  : "";
  std::string wanted = number_text(pixel.low);
  if (pixel.low != pixel.high) wanted += " to " + number_text(pixel.high);
  if (wanted == "1" && !pixel.attribute) wanted += " hit";
  return text +
         labelled("error", fmt::format("pixel ({}, {}) has {}{}, and should have {}", pixel.x,
                                       pixel.y, number_text(pixel.got), of_what, wanted));
}

std::string error_text(const Example& example) {
  std::vector<std::string> sizes;
  if (const std::optional<ErrorSize>& error = example.error) {
    sizes.push_back(
        is_whole(example.input.scalar)
            ? fmt::format("{:.3g} where {:.3g} is allowed", error->distance, error->allowed)
            : fmt::format("{:.3g}, or {:.3g} ulps where {:.3g} are allowed", error->distance,
                          error->units, error->allowed));
  }
  const PictureError parts = example.pixels_of.value_or(PictureError{example.pixels.value_or(0)});
  for (const auto& [part, pixels] : {std::pair{"coverage", parts.coverage},
                                     {"depth", parts.depth},
                                     {"attributes", parts.attributes}}) {
    if (pixels >= 0.01) sizes.push_back(fmt::format("{} {:.4g} pixels off", part, pixels));
  }
  return sizes.empty() ? "" : labelled("error", fmt::format("{}", fmt::join(sizes, "; ")));
}

std::string seen_text(const Finding& fault) {
  const std::string place = fault.origin == "search"
                                ? "a case of the search"
                                : fmt::format("case {} ({})", fault.index, printable(fault.origin));
  if (!fault.detail.empty())
    return fault.change.empty() ? fault.detail + "\none of them is " + place : fault.detail;
  if (fault.times == 0) return "by searching from the other failures";
  if (fault.is_regression()) return counted(fault.times, "time");
  return fmt::format("{}; this one comes from {}", counted(fault.times, "time"), place);
}

std::string other_input_text(std::string_view label, const Witness& other, const Witness& shown,
                             bool with_attributes) {
  const std::string kind = kind_text(other.first.input);
  return labelled(label, (kind == kind_text(shown.first.input) ? "" : kind + '\n') +
                             input_text(other.first, with_attributes));
}

}  // namespace

std::string labelled(std::string_view label, std::string_view text) {
  std::string out = fmt::format("  {:<13}", label);
  for (const char c : text) out += c == '\n' ? '\n' + std::string(15, ' ') : std::string(1, c);
  return out + '\n';
}

std::string wrapped(std::string text) {
  constexpr std::size_t width = 85;
  for (std::size_t start = 0; text.size() - start > width;) {
    const std::size_t space = text.rfind(' ', start + width);
    if (space == std::string::npos || space <= start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

std::string kind_text(const Case& input) {
  const Json keys = case_json(input);
  std::string volume = keys.contains("window") ? "window " + dump(keys["window"])
                                               : std::string(name(input.volume.convention));
  for (const auto& [key, group, value] : case_keys()) {
    if ((group == FieldGroup::volume || group == FieldGroup::raster) && keys.contains(key))
      volume += fmt::format(", {}{}", key, keys[key] == true ? "" : ' ' + dump(keys[key]));
  }
  if (!input.roles.empty() && input.provoking == Provoking::last)
    volume += ", last vertex provokes";
  return fmt::format("{} {} in {}", name(input.scalar), name(input.primitive), volume);
}

bool needs_attributes(const Finding& fault) {
  if (!fault.witness) return false;
  const auto& [first, second, cause, replay] = *fault.witness;
  return (cause != nullptr ? cause : fault.property)->shows_attributes ||
         !first.input.roles.empty() || (first.where && first.where->attribute);
}

std::string example_text(const Example& example, std::string_view label, bool with_attributes) {
  std::string text =
      labelled(label, kind_text(example.input) + '\n' + input_text(example, with_attributes)) +
      labelled("expected", expected_text(example, with_attributes));
  if (!example.answer) return text;
  const Answer& answer = *example.answer;
  if (answer.incident) {
    text += labelled("got", answer.incident->message);
    return answer.incident->log.empty() ? text
                                        : text + labelled("its stderr", answer.incident->log);
  }
  if (answer.skipped) return text + labelled("got", "the clipper skipped it");
  if (example.image) return text + image_text(*example.image, example.input);
  text +=
      labelled("got", shape_text(answer.vertices, answer.starts, example.input, with_attributes));
  if (example.where) text += labelled("where", example.where->words);
  return text + error_text(example);
}

std::string finding_text(const JudgedFinding& finding) {
  const Finding& fault = finding.fault;
  std::string text = fmt::format("{} {}: {}\n", finding.gates ? "FAILED" : "HARMLESS",
                                 fault.property->name, fault.property->sentence);
  if (!fault.change.empty()) text += labelled("change", wrapped(printable(fault.change, 400)));
  text += labelled("harm", fault.harm_text());
  if (fault.condition) text += labelled("cause", wrapped(fault.condition->sentence()));
  if (fault.mistake) text += labelled("mistake", wrapped(fault.mistake->words));
  text += labelled("seen", seen_text(fault));
  if (!fault.witness) return text;
  const Witness& witness = *fault.witness;
  const bool with_attributes = needs_attributes(fault);
  text += example_text(witness.first, "input", with_attributes);
  if (witness.second) text += example_text(*witness.second, "but then", with_attributes);
  if (witness.cause != nullptr) text += labelled("which breaks", witness.cause->name);
  if (const std::optional<CameraEvidence>& camera = fault.camera) {
    std::string lines = camera->sentence();
    if (camera->witness) lines += ", with\n" + input_text(camera->witness->first, with_attributes);
    text += labelled("camera", lines);
  }
  if (fault.most_harmful)
    text += other_input_text("worst input", *fault.most_harmful, witness, with_attributes);
  if (fault.unshrunk)
    text += other_input_text("unshrunk", *fault.unshrunk, witness, with_attributes);
  text += "  replay       " + witness.replay + '\n';
  if (fault.shows_your_case_apart())
    text += example_text(fault.your_case->first, "your case", with_attributes);
  return text;
}

std::string warning_text(const Finding& warning) {
  const Witness& witness = warning.witness.value();
  return fmt::format(
      "WARNING {}: {}, {}\n  replay       {}\n", warning.property->name,
      counted(warning.times, "time"),
      witness.second ? "two triangles cut their shared edge to different bits.\n"
                       "  That can leave a pixel's gap between them. Cutting each edge from its "
                       "inside end fixes it,\n  and --watertight makes it a failure."
                     : "a value is off by too little to see.\n"
                       "  No API bounds that error; level strict makes it a failure.",
      witness.replay);
}

}  // namespace clipcheck::detail
