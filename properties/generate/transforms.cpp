// The matrix of a case in world space: a real camera's, a web page's, or a model's own.
//
// Most families draw in clip space, where it is easy to aim at a plane or a corner. Their points
// are then taken back through the matrix into the world. Two families place a primitive in the
// world directly, as an engine or a style sheet would.
#include "clipcheck/oracle/detail/projection.hpp"
#include "generate/draw.hpp"
#include "geometry/patch.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

Matrix rounded_matrix(const Draw& draw, Matrix matrix) {
  for (Vec4& row : matrix) row = draw.rounded(row);
  return matrix;
}

struct DrawnCamera {
  Lens lens;
  Matrix projection{};
};

DrawnCamera any_camera(Draw& draw) {
  const Lens lens =
      vary_lens(draw, draw_lens(draw, Profile{.max_coordinate = draw.profile->max_coordinate}));
  return {lens, any_projection(draw, lens)};
}

// A page in pixels from its middle, with y down and z toward the viewer, as CSS has it.
struct Page {
  explicit Page(Draw& draw)
      : width(draw.pick({256.0, 800.0, 1920.0})),
        height(draw.pick({256.0, 600.0, 1080.0})),
        perspective(draw.pick({100.0, 256.0, 500.0, 1000.0, HUGE_VAL})) {}

  // The range of depth is wide, so that the near plane is close to the eye.
  [[nodiscard]] Matrix to_clip_space(Convention convention) const {
    const auto [low, high] = depth_range(convention);
    const Vec4 w{0, 0, -1 / perspective, 1};
    const Vec4 depth = combine((low + high) / 2.0, w, (high - low) / 2.0, {0, 0, -0x1p-14, 0});
    return {Vec4{2 / width, 0, 0, 0}, Vec4{0, -2 / height, 0, 0}, depth, w};
  }

  double width, height, perspective;
};

// An element's box, with its origin at a corner or in the middle.
RotatedRectangle any_element(Draw& draw) {
  const auto side = [&] { return draw.pick({1.0, 100.0, 256.0, 1.0 * draw.integer(10, 2000)}); };
  const std::array size{side(), side()};
  const double share = draw.one_in(2) ? 0 : 0.5;
  return {{share * size[0], share * size[1]}, size};
}

// Any other primitive than a rectangle takes as many of its corners as it needs.
void set_rectangle(const Draw& draw, Case& input, const Matrix& matrix,
                   const RotatedRectangle& rectangle) {
  input.matrix = rounded_matrix(draw, matrix);
  input.rectangle = rectangle;
  follow_given(input);
  if (input.primitive == Primitive::rectangle) return;
  input.rectangle.reset();
  input.world.resize(input.primitive == Primitive::polygon
                         ? std::min<std::size_t>(4, draw.profile->max_vertices)
                         : draw.count);
  input.vertices.resize(input.world.size());
}

// The model matrix that takes three corners of a rectangle to the vertices of a triangle.
Matrix model_onto(const RotatedRectangle& rectangle, const std::vector<Vec4>& triangle) {
  const auto& [center, size, angle] = rectangle;
  const Vec4 x = combine(1 / size[0], triangle[1], -1 / size[0], triangle[0]);
  const Vec4 y = combine(1 / size[1], triangle[2], -1 / size[1], triangle[0]);
  const Vec4 normal{x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0],
                    0};
  const Vec4 z = times(1 / std::sqrt(std::sqrt(dot(normal, normal))), normal);
  const Vec4 origin =
      combine(1, triangle[0], 1, combine(size[0] / 2 - center[0], x, size[1] / 2 - center[1], y));
  Matrix model = identity_matrix;
  for (std::size_t i = 0; i < 3; ++i) model[i] = {x[i], y[i], z[i], origin[i]};
  return model;
}

}  // namespace

Matrix any_model(Draw& draw, double size) {
  const double scale = draw.pick({1.0, 1.0, 0.01, draw.any_size(-3, 3)});
  const auto stretch = [&] { return draw.one_in(6) ? scale * draw.pick({-1.0, 0.5, 3.0}) : scale; };
  const auto shift = [&] { return size * draw.pick({0.0, 1.0, draw.real(-2, 2)}); };
  const std::array stretches{stretch(), stretch(), stretch()};
  const std::array shifts{shift(), shift(), shift()};
  return product_of({translation(shifts[0], shifts[1], shifts[2]), any_rotation(draw),
                     scaling(stretches[0], stretches[1], stretches[2])});
}

Matrix any_projection(Draw& draw, const Lens& lens) {
  ClipMapping mapping{draw.convention, draw.profile->reversed_z || draw.one_in(4), draw.one_in(8)};
  if (!has_far_plane(lens) && draw.one_in(2))
    mapping.depth_epsilon = to_rational(draw.pick({0x1p-22, 1e-6, 1e-4}));
  return rounded_projection_of(lens, mapping);
}

Matrix draw_matrix(Draw& draw, const Volume& volume) {
  if (!space_of(volume).is_clip_space()) {
    const Vec4 corner = placed(draw, volume, {1, 1, 0, 1});
    return rounded_matrix(draw,
                          any_model(draw, std::max(std::abs(corner[0]), std::abs(corner[1]))));
  }
  if (draw.one_in(4)) {
    const Page page(draw);
    return rounded_matrix(draw,
                          product_of({page.to_clip_space(draw.convention), any_model(draw, 100)}));
  }
  const auto [lens, projection] = any_camera(draw);
  const Matrix model =
      draw.one_in(2) ? any_model(draw, std::abs(lens.near_plane)) : identity_matrix;
  return rounded_matrix(draw, product_of({projection, lens.view.value_or(identity_matrix), model}));
}

bool put_in_the_world(Draw& draw, Case& input, const Matrix& matrix) {
  if (input.matrix) return true;
  input.matrix = matrix;
  if (!follow_vertices(input)) return false;
  if (draw.primitive != Primitive::rectangle) return true;
  input.primitive = Primitive::rectangle;
  const RotatedRectangle element = any_element(draw);
  set_rectangle(draw, input, product_of({matrix, model_onto(element, input.world)}), element);
  return true;
}

// A floor, a wall or a billboard that is about as large as its distance from the eye. So many of
// them pass behind it.
void set_before_a_camera(Draw& draw, Case& input) {
  const auto [lens, projection] = any_camera(draw);
  const auto [left, right, bottom, top] = sides_of(lens);
  const double distance = lens.orthographic ? draw.real(lens.near_plane, lens.far_plane)
                                            : lens.near_plane * draw.any_size(0, 7);
  const double spread = lens.orthographic ? 1 : distance;
  const Vec4 in_view{draw.real(left, right) * spread, draw.real(bottom, top) * spread,
                     lens.left_handed ? distance : -distance, 1};
  const Matrix view = lens.view.value_or(identity_matrix);
  const Vec4 at = point_before(inverse_of(view).value(), in_view);
  const RotatedRectangle element = any_element(draw);
  const double scale =
      std::abs(right - left) * spread * draw.any_size(-3, 3) / std::ranges::max(element.size);
  set_rectangle(draw, input,
                product_of({projection, view, translation(at[0], at[1], at[2]), any_rotation(draw),
                            scaling(scale, scale, scale)}),
                element);
}

// An element that is turned and moved. Now and then one corner is level with the viewer, or nearly.
void set_on_a_page(Draw& draw, Case& input) {
  const Page page(draw);
  const RotatedRectangle element = any_element(draw);
  Matrix model =
      product_of({any_model(draw, 200), translation(-element.center[0], -element.center[1], 0)});
  if (std::isfinite(page.perspective) && draw.one_in(3)) {
    const std::array corner{element.center[0] + draw.either_sign(element.size[0] / 2),
                            element.center[1] + draw.either_sign(element.size[1] / 2)};
    model[2][3] = page.perspective + draw.slight(page.perspective) - model[2][0] * corner[0] -
                  model[2][1] * corner[1];
  }
  set_rectangle(draw, input, product_of({page.to_clip_space(draw.convention), model}), element);
}

}  // namespace clipcheck::detail
