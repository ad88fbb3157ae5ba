// Writes one finding as text: its harm, its cause, its input, and the expected and actual answers.
#include <fmt/ranges.h>

#include "formats/error.hpp"
#include "model/given.hpp"
#include "model/solid_camera.hpp"
#include "render/forms.hpp"
#include "render/json/json_text.hpp"
#include "render/summary_words.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_vertices_shown = 24;
constexpr std::size_t most_parts_shown = 8;

// Fractions are easier to check by hand than decimals. They are used unless they would take more
// characters for each vertex than this.
constexpr std::size_t most_letters_a_vertex = 60;

std::string numbers_text(const auto& numbers) {
  std::string text;
  for (const auto& x : numbers) {
    if (!text.empty()) text += ", ";
    if constexpr (std::is_same_v<decltype(x), const Rational&>) {
      text += x.str();
    } else {
      text += number_text(x);
    }
  }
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

std::string matrix_text(std::string_view title, const std::optional<Matrix>& matrix) {
  std::string text;
  for (std::size_t i = 0; matrix && i < 4; ++i)
    text += fmt::format("{:<7}[{}]\n", i == 0 ? title : "", numbers_text((*matrix)[i]));
  return text;
}

// Such as "a perspective camera: near 1, far 9, off-centre".
std::string camera_text(const SolidCamera& camera, const CameraTraits& traits) {
  std::string text = "an orthographic camera";
  if (!camera.orthographic)
    text = "a perspective camera: " +
           RealCamera{camera.near_plane(), camera.far_plane(), camera.is_reversed()}.words();
  for (const CameraTrait trait :
       {CameraTrait::off_centre, CameraTrait::oblique, CameraTrait::sheared}) {
    if (traits.has(trait))
      text += fmt::format(", {}", camera_trait_table.at(static_cast<std::size_t>(trait)).name);
  }
  return text;
}

std::string solid_text(const Case& solid) {
  std::string text = matrix_text("matrix", solid.matrix);
  if (const std::optional<SolidCamera> camera = camera_of_solid(solid)) {
    Case bare = solid;
    bare.model.reset();
    text += "which is " + camera_text(*camera, camera_traits_of(bare)) + '\n';
  }
  text += matrix_text("model", solid.model);
  if (const auto& sphere = solid.sphere)
    return text + fmt::format("center ({}), radius {}", numbers_text(sphere->center),
                              number_text(sphere->radius));
  return text + fmt::format("min ({}), max ({})", numbers_text(solid.box->min),
                            numbers_text(solid.box->max));
}

// The matrix and the rectangle or the world's vertices, as the clipper is sent them.
std::string given_text(const Case& input) {
  const std::string text = matrix_text("matrix", input.matrix);
  if (const std::optional<RotatedRectangle>& box = input.rectangle) {
    return text + fmt::format("center ({}), size ({}), angle {} degrees\n",
                              numbers_text(box->center), numbers_text(box->size),
                              number_text(box->angle_degrees));
  }
  const std::vector<Vertex> world(input.world.begin(), input.world.end());
  return text + shape_text(world, input.starts, {.volume = {Convention::planes}}, false) + '\n';
}

std::string input_text(const Example& example, bool with_attributes) {
  const Case& input = example.input;
  if (is_solid(input.primitive)) return solid_text(input);
  std::string vertices =
      example.exact->input && !has_derived_vertices(input)
          ? shape_text(example.exact->input->vertices, input.starts, input, with_attributes)
          : shape_text(input.vertices, input.starts, input, with_attributes);
  if (!has_derived_vertices(input)) return vertices;
  return given_text(input) +
         (input.matrix ? "which the matrix takes to\n" : "whose corners are\n") + vertices;
}

std::string expected_text(const Example& example, bool with_attributes) {
  if (example.exact->summary)
    return exact_summary_words(example, example.summary.value_or(Output::visible), number_text);
  const ExactAnswer& exact = example.exact->answer;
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
    text = "left: pixels that must (#) or may (?) be drawn; right: pixels that were drawn";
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
  // For a flag, the size would be that of the whole primitive, which the pixels say better.
  if (const std::optional<ErrorSize>& size = example.error; size && !example.summary) {
    sizes.push_back(
        is_whole(example.input.scalar)
            ? fmt::format("off by {:.3g}, where {:.3g} is allowed", size->distance, size->allowed)
            : fmt::format("off by {:.3g}, or {:.3g} ulps where {:.3g} are allowed", size->distance,
                          size->units, size->allowed));
  }
  const PictureError error = example.pixels_of.value_or(PictureError{example.pixels.value_or(0)});
  for (const auto& [aspect, pixels] : {std::pair{"coverage", error.coverage},
                                       {"depth", error.depth},
                                       {"attributes", error.attributes}}) {
    if (pixels >= 0.01) sizes.push_back(fmt::format("{} {:.4g} pixels off", aspect, pixels));
  }
  return sizes.empty() ? "" : labelled("error", fmt::format("{}", fmt::join(sizes, "; ")));
}

std::string seen_text(const Finding& finding) {
  if (finding.property == &waste_limit) return finding.detail;  // no one case is at fault
  const std::string place = finding.origin == "search" ? "a case of the search"
                                                       : fmt::format("case {} ({})", finding.index,
                                                                     printable(finding.origin));
  if (!finding.detail.empty())
    return finding.change.empty() ? finding.detail + "\none of them is " + place : finding.detail;
  if (finding.times == 0)
    return "only in cases that clipcheck made by changing other failing cases";
  if (finding.is_regression()) return counted(finding.times, "time");
  return fmt::format("{}; this one comes from {}", counted(finding.times, "time"), place);
}

std::string other_input_text(std::string_view label, const Reproducer& other,
                             const Reproducer& shown, bool with_attributes) {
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

bool needs_attributes(const Finding& finding) {
  if (!finding.reproducer) return false;
  const auto& [first, second, cause, replay] = *finding.reproducer;
  return (cause != nullptr ? cause : finding.property)->shows_attributes ||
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
  text += labelled("got", example.summary ? summary_words(answer, *example.summary, number_text)
                                          : shape_text(answer.vertices, answer.starts,
                                                       example.input, with_attributes));
  if (example.where) text += labelled("where", example.where->words);
  return text + error_text(example);
}

std::string finding_text(const Finding& finding) {
  std::string text = fmt::format("{} {}: {}\n", finding.gates ? "FAILED" : "HARMLESS",
                                 finding.property->name, finding.property->sentence);
  if (!finding.change.empty()) text += labelled("change", wrapped(printable(finding.change, 400)));
  text += labelled("harm", finding.harm_text());
  if (finding.condition) text += labelled("cause", wrapped(finding.condition->sentence()));
  if (finding.mistake) text += labelled("mistake", wrapped(finding.mistake->words));
  text += labelled("seen", seen_text(finding));
  if (!finding.reproducer) return text;
  const Reproducer& reproducer = *finding.reproducer;
  const bool with_attributes = needs_attributes(finding);
  text += example_text(reproducer.first, "input", with_attributes);
  if (reproducer.second) text += example_text(*reproducer.second, "but then", with_attributes);
  if (reproducer.cause != nullptr) text += labelled("which breaks", reproducer.cause->name);
  if (const std::optional<CameraEvidence>& camera = finding.camera) {
    std::string lines = camera->sentence();
    if (camera->reproducer)
      lines += ", with\n" + input_text(camera->reproducer->first, with_attributes);
    text += labelled("camera", lines);
  }
  if (finding.most_harmful)
    text += other_input_text("worst input", *finding.most_harmful, reproducer, with_attributes);
  if (finding.unshrunk)
    text += other_input_text("unshrunk", *finding.unshrunk, reproducer, with_attributes);
  text += "  replay       " + reproducer.replay + '\n';
  if (finding.shows_your_case_apart())
    text += example_text(finding.your_case->first, "your case", with_attributes);
  return text;
}

std::string warning_text(const Finding& warning) {
  const Reproducer& reproducer = warning.reproducer.value();
  return fmt::format(
      "WARNING {}: {}, {}\n  replay       {}\n", warning.property->name,
      counted(warning.times, "time"),
      reproducer.second ? "two triangles cut their shared edge to different bits.\n"
                          "  That can leave a pixel's gap between them. Cutting each edge from its "
                          "inside end fixes it,\n  and --watertight makes it a failure."
                        : "a value is off by too little to see.\n"
                          "  No API bounds that error; level strict makes it a failure.",
      reproducer.replay);
}

}  // namespace clipcheck::detail
