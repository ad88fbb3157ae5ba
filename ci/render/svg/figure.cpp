#include "render/svg/figure.hpp"

#include <algorithm>
#include <cmath>

namespace clipcheck::detail {
namespace {

void project(Path& shape, const Volume& volume) {
  if (!space_of(volume).has_lens()) return;
  const auto& [x_slope, y_slope, near, far, left_handed] = volume.lens;
  for (Vertex& vertex : shape) {
    Vec4& p = vertex.position;
    const double w = left_handed ? p[2] : -p[2];
    p = {p[0] / x_slope, p[1] / y_slope, (w - near) * (far > near ? far / (far - near) : 1), w};
  }
}

// An attribute that a clipper left out is NaN.
Path ready_to_draw(Path shape, const Case& input) {
  for (Vertex& vertex : shape) vertex.attributes.resize(input.vertices[0].attributes.size(), NAN);
  project(shape, input.volume);
  return shape;
}

std::vector<Path> in_pieces(const Path& points, std::size_t first_size, std::size_t size) {
  std::vector<Path> pieces;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || (i >= first_size && (i - first_size) % size == 0)) pieces.emplace_back();
    pieces.back().push_back(points[i]);
  }
  return pieces;
}

// The rings of a shape, or the segments of its runs.
std::vector<Path> parts_of(const Path& shape, const std::vector<std::size_t>& starts,
                           const Case& input) {
  const bool has_area = Shape(input).has_area();
  std::vector<Path> pieces;
  for (const std::span<const Vertex> part : split_at(shape, starts)) {
    if (has_area || part.size() == 1) pieces.emplace_back(part.begin(), part.end());
    for (std::size_t i = 1; !has_area && i < part.size(); ++i)
      pieces.push_back({part[i - 1], part[i]});
  }
  return pieces;
}

Culprit culprit_at(const Locus& where, const Figure& figure) {
  const auto within = [](std::optional<std::size_t> place, std::size_t size) {
    return place && *place < size ? place : std::nullopt;
  };
  return {within(where.vertex, figure.answer.size()), within(where.corner, figure.exact.size()),
          within(where.attribute, figure.input.vertices[0].attributes.size()),
          plane_role_named(where.plane)};
}

void add_clippers_answer(Figure& figure, const Example& example) {
  const Answer& given = *example.answer;
  const Path& answer = figure.answer =
      ready_to_draw(example.as_judged.value_or(given.vertices), example.input);
  const auto turn = std::ranges::find_if(answer, [&](const Vertex& v) {
    return example.input.volume.projective && (v.position[3] < 0) != (answer[0].position[3] < 0);
  });
  figure.in_triangles = example.in_triangles;
  if (figure.in_triangles) {
    figure.answer_pieces = in_pieces(answer, 3, 3);
  } else if (!given.starts.empty() || Shape(example.input).has_parts()) {
    figure.answer_pieces = parts_of(answer, given.starts, example.input);
  } else {
    figure.answer_pieces =
        in_pieces(answer, static_cast<std::size_t>(turn - answer.begin()), SIZE_MAX);
  }
  figure.culprit = culprit_at(example.where.value_or(Locus{}), figure);
  // A ring that the judge has turned round has that vertex in another place.
  std::optional<std::size_t>& place = figure.culprit.vertex;
  if (!place) return;
  const Vertex blamed = ready_to_draw(given.vertices, example.input).at(*place);
  const auto found = std::ranges::find(answer, blamed);
  if (answer[*place] != blamed && found != answer.end()) place = found - answer.begin();
}

}  // namespace

bool has_position(const Vertex& vertex) {
  return std::ranges::all_of(vertex.position, [](double x) { return std::isfinite(x); });
}

Figure figure_of(const Example& example, const Property* broken) {
  Figure figure{.input = example.input, .reversed_z = example.reversed_z};
  figure.exact = ready_to_draw(example.rounded(), example.input);
  figure.exact_pieces =
      Shape(example.input).has_parts()
          ? parts_of(figure.exact, example.expected.starts, example.input)
          : in_pieces(figure.exact, figure.exact.size() - example.expected.mirrored, SIZE_MAX);
  if (example.has_vertices()) add_clippers_answer(figure, example);
  project(figure.input.vertices, figure.input.volume);
  if (space_of(figure.input).has_lens()) figure.input.volume = {Convention::vulkan};
  figure.input_pieces = parts_of(figure.input.vertices, figure.input.starts, figure.input);
  const auto has_unit_w = [](const Vertex& v) { return v.position[3] == 1; };
  figure.w_is_one = std::ranges::all_of(figure.input.vertices, has_unit_w) &&
                    std::ranges::all_of(figure.answer, has_unit_w);
  figure.faulty = broken != nullptr || example.where || example.error || example.pixels > 1.0;
  figure.faulty_attributes = (broken != nullptr && broken->shows_attributes) ||
                             (example.where && example.where->attribute);
  if (const std::optional<PictureError>& off = example.pixels_of; off && off->coverage < 0.5) {
    figure.faulty_depth = off->depth > std::max(1.0, off->attributes);
    figure.may_overhang = true;
  }
  return figure;
}

}  // namespace clipcheck::detail
