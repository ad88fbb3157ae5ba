#include "generate/solids/stage.hpp"

#include "generate/solids/moves.hpp"
#include "geometry/patch.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

Matrix undone(const Matrix& m) {
  return mapped<double>(inverse_of(m).value(), [](Wide x) { return static_cast<double>(x); });
}

// One tile of a screen that is cut into a grid, as tiled and clustered shading have it.
Lens tile_of_lens(Draw& draw, Lens lens) {
  std::array<double, 4> sides = sides_of(lens);
  for (double& side : sides) side *= lens.orthographic ? 1 : lens.near_plane;
  const int tiles = draw.pick({2, 8, 16, 60});
  for (std::size_t k = 0; k < 4; k += 2) {
    const double size = (sides[k + 1] - sides[k]) / tiles;
    sides[k] += size * draw.integer(0, tiles - 1);
    sides[k + 1] = sides[k] + size;
  }
  lens.sides = sides;
  lens.pinhole.reset();
  lens.clip_plane.reset();
  lens.x_slope = lens.y_slope = 1;
  return lens;
}

// Culling also serves walls of screens and views of a whole planet.
Lens any_widening(Draw& draw, Lens lens) {
  if (!lens.sides && !lens.pinhole && draw.one_in(6)) lens.x_slope *= draw.pick({2.0, 4.0, 0.25});
  if (!lens.orthographic && draw.one_in(10)) lens.far_plane *= draw.pick({16, 1024});
  return lens;
}

Matrix any_shear(Draw& draw) {
  Matrix shear = identity_matrix;
  const std::size_t row = draw.below(3);
  const std::size_t column = (row + 1 + draw.below(2)) % 3;
  if (draw.one_in(5)) shear[row][column] = draw.pick({1.0, -0.5, draw.real(-2, 2)});
  return shear;
}

// A mesh is often a unit cube that its model stretches into a wall or a beam.
Matrix any_stretch(Draw& draw) {
  Matrix stretch = identity_matrix;
  const std::size_t axis = draw.below(3);
  if (draw.one_in(4)) stretch[axis][axis] = draw.any_size(-4, 4);
  return stretch;
}

// The box is centred on the origin of its model, or stands on it, or lies to one side.
Case oriented_box(Draw& draw, Case input, const std::array<double, 3>& half) {
  const Matrix& model =
      input.model.emplace(product_of({any_model(draw, 0), any_stretch(draw), any_shear(draw)}));
  BasicBox<double>& box = input.box.emplace();
  std::array<double, 3> scales{};
  for (std::size_t k = 0; k < 3; ++k)
    scales[k] = length_in_3d({model[0][k], model[1][k], model[2][k]});
  // Half of the boxes have their proportions in the world, and the rest have them before the model.
  if (draw.one_in(2)) scales.fill(std::ranges::max(scales));
  for (std::size_t k = 0; k < 3; ++k) {
    const double size = half[k] / scales[k];
    const double middle = size * draw.pick({0.0, 0.0, 1.0, draw.real(-3, 3)});
    box.min[k] = middle - size;
    box.max[k] = middle + size;
  }
  return input;
}

// A user plane, such as a mirror's or a portal's, passes close to the solid.
void add_user_planes(Draw& draw, Case& input) {
  if (!space_of(input).has_sides() || draw.profile->planes == 0) return;
  for (std::size_t count = draw.below(draw.profile->planes + 1); count > 0; --count) {
    const Vec4 direction{draw.real(-1, 1), draw.real(-1, 1), draw.real(-1, 1), 0};
    const double share = draw.real(-2, 2);
    const Vec4 through =
        combine(1 - share, farthest_point(input), share, farthest_point(input, direction));
    const Vec4 plane{direction[0], direction[1], direction[2], -dot(direction, through)};
    input.volume.planes.push_back(input.matrix ? plane_before(undone(*input.matrix), plane)
                                               : plane);
  }
}

}  // namespace

Stage::Stage(Draw& source, Case& solid, bool plain) : draw(source), input(solid) {
  if (space_of(input).is_clip_space()) {
    look_through_a_camera(plain);
    return;
  }
  Lens& own = input.volume.lens;
  has_camera_ = space_of(input).has_lens();
  if (has_camera_ && !draw.profile->lens && !plain) own = any_widening(draw, own);
  if (has_camera_ && draw.profile->any_camera && !plain && draw.one_in(8))
    own = tile_of_lens(draw, own);
  if (has_camera_) lens_ = own;
  if (draw.profile->matrix) input.matrix = draw_matrix(draw, input.volume);
  if (input.matrix || own.view)
    to_world_ = undone(
        product_of({own.view.value_or(identity_matrix), input.matrix.value_or(identity_matrix)}));
}

// An engine may cull in a model's own space, so the matrix sometimes has a model in it.
void Stage::look_through_a_camera(bool plain) {
  has_camera_ = true;
  if (plain) {
    lens_ = {.far_plane = draw.pick({0.0, 3.0, 5.0, 9.0}), .left_handed = draw.one_in(4)};
    lens_.orthographic = has_far_plane(lens_) && draw.one_in(6);
    input.matrix = any_projection(draw, lens_);
    return;
  }
  lens_ = vary_lens(draw, draw_lens(draw, {.max_coordinate = draw.profile->max_coordinate}));
  lens_ = any_widening(draw, lens_);
  if (draw.one_in(8)) lens_ = tile_of_lens(draw, lens_);
  const Matrix projection = any_projection(draw, lens_);
  Matrix to_view = lens_.view.value_or(identity_matrix);
  if (draw.one_in(4)) to_view = product_of({to_view, any_model(draw, unit()), any_shear(draw)});
  input.matrix = product_of({projection, to_view});
  to_world_ = undone(to_view);
}

std::optional<double> Stage::far_plane() const {
  return has_far_plane(lens_) ? std::optional(lens_.far_plane) : std::nullopt;
}

double Stage::unit() const {
  return has_camera_ && !lens_.orthographic ? lens_.near_plane : width_at(lens_.near_plane);
}

double Stage::any_distance() const {
  if (!has_camera_ || lens_.orthographic) return draw.real(lens_.near_plane, lens_.far_plane);
  const double end = far_plane().value_or(0x1p12 * lens_.near_plane);
  const double start =
      lens_.near_plane * draw.power_of_two(0, std::max(0, std::ilogb(end / lens_.near_plane)));
  return draw.real(start, std::min(2 * start, end));
}

// Behind the eye, a point is on the side of the screen that it would be on in front.
Vec4 Stage::at(double x, double y, double distance) const {
  if (!has_camera_)
    return times_point(to_world_, placed(draw, input.volume, {x, y, 1 - distance, 1}));
  const auto [left, right, bottom, top] = sides_of(lens_);
  const double spread = lens_.orthographic ? 1 : std::abs(distance);
  return from_eye({spread * ((1 - x) * left + (1 + x) * right) / 2,
                   spread * ((1 - y) * bottom + (1 + y) * top) / 2, distance});
}

Vec4 Stage::anywhere(double spread, double distance) const {
  const std::array seen{draw.real(-spread, spread), draw.real(-spread, spread)};
  return at(seen[0], seen[1], distance);
}

Vec4 Stage::from_eye(const Vec4& step) const {
  if (!has_camera_) return at(step[0] / unit(), step[1] / unit(), step[2] / unit());
  return times_point(to_world_, {step[0], step[1], lens_.left_handed ? step[2] : 0 - step[2], 1});
}

double Stage::width_at(double distance) const {
  if (!has_camera_) {
    const auto place = [&](double x) { return placed(draw, input.volume, {x, x, (x - 1) / 2, 1}); };
    return std::max(length_in_3d(combine(0.5, place(0), -0.5, place(1))), draw.placing.scale / 64);
  }
  const auto [left, right, bottom, top] = sides_of(lens_);
  const double spread = lens_.orthographic ? 1 : std::max(std::abs(distance), lens_.near_plane);
  return spread * std::abs(top - bottom) / 2;
}

void Stage::set_solid(const Vec4& centre, std::array<double, 3> half) const {
  for (std::size_t k = 0; k < 3; ++k) half[k] *= length_in_3d(to_world_[k]);
  if (input.primitive == Primitive::sphere) {
    input.sphere = {{}, draw.pick(half)};
  } else if (input.primitive == Primitive::aligned_box) {
    input.box = {{-half[0], -half[1], -half[2]}, half};
  } else {
    input = oriented_box(draw, std::move(input), half);
  }
  shift_solid(input, combine(1, centre, -1, farthest_point(input)));
}

bool add_solid(Draw& draw, const Family& family, Case& input) {
  Stage stage(draw, input, family.place == place_on_a_grid);
  family.place(stage);
  if (input.matrix && !inverse_of(*input.matrix)) return false;
  add_user_planes(draw, input);
  follow_given(input);
  return is_finite(input);
}

}  // namespace clipcheck::detail
