#include "run/example.hpp"

#include "clipcheck/properties/clipper.hpp"
#include "model/admission.hpp"
#include "model/tile.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

ImageComparison comparison_of(const Exchange& exchange, const Profile& profile) {
  const ImageOutcome picture = judge_image(exchange.input, exchange.answer, profile);
  const std::array tile = tile_of(exchange.input.raster, profile.image);
  const auto width = static_cast<std::size_t>(tile[2]);
  const auto height = static_cast<std::size_t>(tile[3]);
  ImageComparison image{std::vector<std::string>(height), std::vector<std::string>(height),
                        picture.fault};
  for (std::size_t i = 0; i < picture.cover.size(); ++i) {
    image.expected[i / width] += static_cast<char>(picture.cover[i]);
    image.got[i / width] += ".#23456789"[std::min<std::size_t>(picture.hits[i], 9)];
  }
  return image;
}

}  // namespace

std::vector<Vertex> Example::rounded() const {
  std::vector<Vertex> vertices =
      map_numbers<double>(ExactCase{.vertices = exact->answer.vertices}, [&](const Rational& x) {
        return round_to(input.scalar, x);
      }).vertices;
  for (const Vertex& given : input.vertices) {
    for (std::size_t k = 0; k < given.attributes.size(); ++k) {
      if (std::isfinite(given.attributes[k])) continue;
      for (Vertex& vertex : vertices) vertex.attributes[k] = NAN;
    }
  }
  return vertices;
}

Answer Example::rounded_summary(Output output) const {
  const ExactSummary& right = exact->summary.value();
  if (output == Output::visible) return {visible_answer(right.visible)};
  if (output == Output::area)
    return {area_answer(right.area      ? round_to(input.scalar, *right.area)
                        : right.visible ? NAN
                                        : 0)};
  if (!right.rounded_bounds) return {};
  if (output == Output::bounds) return {std::apply(bounds_answer, *right.rounded_bounds)};
  return {std::apply(depth_range_answer, right.rounded_depth_range.value())};
}

std::shared_ptr<const ExactValues> exact_values(const Case& input, bool with_summary) {
  const bool solid = is_solid(input.primitive);
  std::optional<ExactSummary> summary;
  if (solid || with_summary)
    summary = is_finite(input) ? exact_summary(to_exact(input)) : ExactSummary{};
  return exact_values(solid ? ExactAnswer{} : clip_exact(input), {}, std::move(summary));
}

Example example_of(const Case& input) {
  return {.input = input, .exact = exact_values(input, false)};
}

Example example_of(const Exchange& exchange, const Profile& profile, const Property* broken) {
  const auto& [input, answer] = exchange;
  Example example{input, answer, exact_values(input, is_summary(profile.output))};
  if (is_summary(profile.output)) example.summary = profile.output;
  example.reversed_z = has_reversed_names(input, profile);
  if (answer.incident || answer.skipped) return example;
  if (profile.output == Output::image && is_finite(input)) {
    example.answer.emplace();
    example.image = comparison_of(exchange, profile);
    return example;
  }
  if (std::optional<Answer> plain =
          example.summary ? std::nullopt : as_judged(input, answer, profile))
    example.as_judged = std::move(plain->vertices);
  example.in_triangles = profile.output == Output::triangles && Shape(input).has_area();
  example.pixels_of = judge(input, answer, profile).picture;
  if (example.pixels_of) example.pixels = example.pixels_of->pixels();
  if (broken == nullptr) return example;
  example.where = locate(exchange, profile, *broken);
  example.error = error_size(input, answer, profile, *broken);
  return example;
}

}  // namespace clipcheck::detail
