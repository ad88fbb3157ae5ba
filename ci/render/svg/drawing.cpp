#include "render/svg/drawing.hpp"
#include "run/exact_values.hpp"

#include <algorithm>
#include <cmath>
#include "geometry/patch.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

void project(Path& shape, const Volume& volume) {
  if (!space_of(volume).has_lens()) return;
  const Lens& lens = volume.lens;
  const auto [left, right, bottom, top] = sides_of(lens);
  const double near = lens.near_plane;
  const double far = lens.far_plane;
  const double ahead = lens.left_handed ? 1 : -1;
  const double depth_scale = far <= near ? 1 : (lens.orthographic ? 1 : far) / (far - near);
  for (Vertex& vertex : shape) {
    const Vec4 p = lens.view ? times_point(*lens.view, vertex.position) : vertex.position;
    const double w = lens.orthographic ? 1 : ahead * p[2];
    // An oblique plane is drawn as the near one, and the far plane is then only roughly in place.
    const double depth = lens.clip_plane ? dot(*lens.clip_plane, p) /
                                               std::max(std::abs((*lens.clip_plane)[2]), 1e-30)
                                         : ahead * p[2] - near;
    vertex.position = {(p[0] - (left + right) / 2 * w) / ((right - left) / 2),
                       (p[1] - (bottom + top) / 2 * w) / ((top - bottom) / 2), depth * depth_scale,
                       w};
  }
}

// An attribute that a clipper left out is NaN.
Path ready_to_draw(Path shape, const Case& input) {
  for (Vertex& vertex : shape) vertex.attributes.resize(input.vertices[0].attributes.size(), NAN);
  project(shape, input.volume);
  return shape;
}

// Cuts a list into a first piece of `first_size` points, and then pieces of `size`.
std::vector<Path> in_pieces(const Path& points, std::size_t first_size, std::size_t size) {
  std::vector<Path> pieces;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || (i >= first_size && (i - first_size) % size == 0)) pieces.emplace_back();
    pieces.back().push_back(points[i]);
  }
  return pieces;
}

// Splits a shape into its rings if it has area, and otherwise into single segments.
std::vector<Path> rings_or_segments(const Path& shape, const std::vector<std::size_t>& starts,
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

WrongPart wrong_part_at(const Locus& where, const Drawing& drawing) {
  const auto within = [](std::optional<std::size_t> place, std::size_t size) {
    return place && *place < size ? place : std::nullopt;
  };
  return {within(where.vertex, drawing.answer.size()), within(where.corner, drawing.exact.size()),
          within(where.attribute, drawing.input.vertices[0].attributes.size()),
          plane_role_named(where.plane)};
}

void add_clippers_answer(Drawing& drawing, const Example& example) {
  const Answer& given = *example.answer;
  const Path& answer = drawing.answer =
      ready_to_draw(example.as_judged.value_or(given.vertices), example.input);
  // A projective answer has a second piece, which starts where the sign of w changes.
  const auto turn = std::ranges::find_if(answer, [&](const Vertex& v) {
    return example.input.volume.projective && (v.position[3] < 0) != (answer[0].position[3] < 0);
  });
  drawing.in_triangles = example.in_triangles;
  if (drawing.in_triangles) {
    drawing.answer_pieces = in_pieces(answer, 3, 3);
  } else if (!given.starts.empty() || Shape(example.input).has_parts()) {
    drawing.answer_pieces = rings_or_segments(answer, given.starts, example.input);
  } else {
    drawing.answer_pieces =
        in_pieces(answer, static_cast<std::size_t>(turn - answer.begin()), SIZE_MAX);
  }
  drawing.wrong = wrong_part_at(example.where.value_or(Locus{}), drawing);
  // The judge may have reversed or rotated the ring, so the wrong vertex is looked up again.
  std::optional<std::size_t>& place = drawing.wrong.vertex;
  if (!place) return;
  const Vertex wrong_vertex = ready_to_draw(given.vertices, example.input).at(*place);
  const auto found = std::ranges::find(answer, wrong_vertex);
  if (answer[*place] != wrong_vertex && found != answer.end()) place = found - answer.begin();
}

// After `project`, a perspective camera's w is the distance from the eye, so its near and far
// planes are drawn at their values of w. Its side view then shows the frustum as it is.
void place_depth_planes(std::vector<NamedPlane>& planes, const Lens& lens) {
  const bool hides_far = !has_far_plane(lens) || (lens.orthographic && lens.clip_plane);
  if (hides_far) planes.pop_back();
  for (NamedPlane& plane : planes) {
    if (lens.orthographic) break;
    if (plane.name.role == PlaneRole::far_plane)
      plane = {{0, 0, 0, -1}, plane.name, lens.far_plane};
    if (plane.name.role == PlaneRole::near_plane && !lens.clip_plane)
      plane = {{0, 0, 0, 1}, plane.name, -lens.near_plane};
  }
}

std::vector<NamedPlane> planes_to_draw(const Case& drawn, const Volume& given, PlaneNaming naming) {
  const HalfSpaces<double> planes = planes_of(drawn);
  const bool has_lens = space_of(given).has_lens();
  if (has_lens) naming.reversed_z = false;
  const std::vector<PlaneName> names = names_of_planes(planes, space_of(drawn), naming);
  std::vector<NamedPlane> named;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (!planes[i].attribute) named.push_back({planes[i].normal, names[i]});
  }
  if (has_lens) place_depth_planes(named, given.lens);
  return named;
}

bool is_known_wrong(const Example& example, const Property* broken) {
  return broken != nullptr || example.where || example.error || example.pixels > 1.0;
}

// A corner is at z = -1 and w = 1, so that every view of the screen divides it by 1. Bounds that
// are out of order or NaN have no rectangle.
Path rectangle_of_bounds(const Answer& answer, bool y_down) {
  if (answer.vertices.size() != 1) return {};
  const auto [left, low, right, high] = mapped<double>(
      answer.vertices[0].position, [](double x) { return std::clamp(x, -1e300, 1e300); });
  const bool is_in_order = left <= right && low <= high;
  if (!is_in_order) return {};
  const auto corner = [&](double x, double y) { return Vec4{x, y_down ? -y : y, -1, 1}; };
  return {corner(left, low), corner(right, low), corner(right, high), corner(left, high)};
}

void flip_drawing(Drawing& drawing) {
  const auto flip = [](Path& shape) {
    for (Vertex& vertex : shape) vertex.position[1] = -vertex.position[1];
  };
  for (Path* shape : {&drawing.input.vertices, &drawing.exact, &drawing.answer}) flip(*shape);
  for (auto* pieces : {&drawing.input_pieces, &drawing.exact_pieces, &drawing.answer_pieces})
    std::ranges::for_each(*pieces, flip);
  for (Vec4& plane : drawing.input.volume.planes) plane[1] = -plane[1];
  for (NamedPlane& plane : drawing.planes) plane.normal[1] = -plane.normal[1];
  drawing.is_flipped = true;
}

}  // namespace

bool has_position(const Vertex& vertex) {
  return std::ranges::all_of(vertex.position, [](double x) { return std::isfinite(x); });
}

Drawing summary_drawing_of(const Example& example, const Property* broken, PlaneNaming naming) {
  Drawing drawing{.input = example.input, .is_summary = true};
  drawing.exact_bounds =
      rectangle_of_bounds(example.rounded_summary(Output::bounds), naming.y_down);
  if (example.has_summary() && example.summary == Output::bounds)
    drawing.answer_bounds = rectangle_of_bounds(*example.answer, naming.y_down);
  if (const auto plane = plane_role_named(example.where.value_or(Locus{}).plane))
    drawing.wrong.plane = naming(as_user_sees(*plane, example.reversed_z));
  drawing.faulty = is_known_wrong(example, broken);
  return drawing;
}

Drawing drawing_of(const Example& example, const Property* broken, PlaneNaming naming) {
  Drawing drawing = example.summary ? summary_drawing_of(example, broken, naming)
                                    : Drawing{.input = example.input};
  drawing.exact = ready_to_draw(example.rounded(), example.input);
  drawing.exact_pieces =
      Shape(example.input).has_parts()
          ? rings_or_segments(drawing.exact, example.exact->answer.starts, example.input)
          : in_pieces(drawing.exact, drawing.exact.size() - example.exact->answer.mirrored,
                      SIZE_MAX);
  if (example.has_vertices()) add_clippers_answer(drawing, example);
  project(drawing.input.vertices, drawing.input.volume);
  const Lens& lens = example.input.volume.lens;
  drawing.z_follows_w =
      space_of(drawing.input).has_lens() && !lens.orthographic && !lens.clip_plane;
  if (space_of(drawing.input).has_lens()) drawing.input.volume = {Convention::vulkan};
  drawing.input_pieces =
      rings_or_segments(drawing.input.vertices, drawing.input.starts, drawing.input);
  drawing.planes = planes_to_draw(drawing.input, example.input.volume, naming);
  if (std::optional<PlaneRole>& plane = drawing.wrong.plane; plane && !example.summary)
    plane = naming(as_user_sees(*plane, example.reversed_z));
  if (naming.y_down) flip_drawing(drawing);
  const auto has_unit_w = [](const Vertex& v) { return v.position[3] == 1; };
  drawing.w_is_one = std::ranges::all_of(drawing.input.vertices, has_unit_w) &&
                     std::ranges::all_of(drawing.answer, has_unit_w);
  drawing.faulty = is_known_wrong(example, broken);
  drawing.faulty_attributes = (broken != nullptr && broken->shows_attributes) ||
                              (example.where && example.where->attribute);
  if (const std::optional<PictureError>& off = example.pixels_of; off && off->coverage < 0.5) {
    drawing.faulty_depth = off->depth > std::max(1.0, off->attributes);
    drawing.may_overhang = true;
  }
  return drawing;
}

}  // namespace clipcheck::detail
