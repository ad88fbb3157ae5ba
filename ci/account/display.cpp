#include "account/display.hpp"

#include "formats/camera_json.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {
namespace {

// The eye is the point that a perspective matrix takes to x = y = w = 0. It lies beyond the near
// plane, so the sign of its z says which end of the range of depth is near. That z is 1 over the
// entry of the inverse that is read here. An orthographic matrix has no eye, and the entry is 0.
std::optional<bool> has_reversed_z(const Case& input) {
  const auto inverse = input.matrix ? inverse_of(*input.matrix) : std::nullopt;
  if (!inverse || (*inverse)[3][2] == 0) return std::nullopt;
  return ((*inverse)[3][2] > 0) != space_of(input).depth_descends();
}

std::array<Rational, 4> whole_image(const ScreenSize& size) {
  return {0, 0, to_rational(size[0]), to_rational(size[1])};
}

Point4<Rational> before_the_camera(const Point4<Rational>& p, const BasicLens<Rational>& lens) {
  return lens.view ? times_point(*lens.view, p) : p;
}

}  // namespace

bool has_image(const Space& space) { return space.bounds == Bounds::cube || space.divides_by_z(); }

Display display_of(const Record& record, const Json& object, std::optional<ScreenSize> image) {
  const Case& input = record.nearest;
  const Space& space = space_of(input);
  if (!has_image(space)) return {};
  // Every API whose depth starts at 0 counts its rows from the top.
  Display display{.rows_from_top = space.depth[0] == 0};
  if (image) display.viewport = whole_image(*image);
  std::optional<std::array<Literal, 6>> pinhole;
  if (space.has_lens()) {
    const Camera camera = parse_camera(object.at("camera"), input.scalar);
    // A renderer flips y in order to keep its image upright, so `flip_y` changes nothing here.
    display.rows_from_top = true;
    if (camera.image) display.viewport = whole_image(*camera.image);
    pinhole = camera.lens.pinhole;
  }
  if (const auto [x, y, width, height] = input.raster.viewport; width != 0)
    display.viewport = {x, y, width, height};
  if (pinhole) display.viewport = {0, 0, (*pinhole)[4].value(), (*pinhole)[5].value()};

  // A negative height turns the image over, and then it is simply an upright one with y reversed.
  const bool is_flipped = display.viewport && (*display.viewport)[3] < 0;
  display.naming.y_down = (space.convention == Convention::vulkan) != is_flipped;
  if (!space.is_clip_space()) return display;
  const std::optional<bool> reversed_z = has_reversed_z(input);
  display.naming.reversed_z = reversed_z.value_or(false);
  display.knows_depth = reversed_z.has_value();
  return display;
}

Rational divisor_at(const Point4<Rational>& p, const BasicVolume<Rational>& volume) {
  const Space& space = space_of(volume);
  if (!space.divides_by_z() || volume.lens.orthographic) return p[3];
  const Rational z = before_the_camera(p, volume.lens)[2];
  return volume.lens.left_handed ? z : -z;
}

std::optional<std::array<Rational, 2>> place_in_image(const Point4<Rational>& p,
                                                      const BasicVolume<Rational>& volume,
                                                      const Display& display) {
  const Rational divisor = divisor_at(p, volume);
  if (divisor == 0) return std::nullopt;
  // A volume without a camera has the default lens, whose sides are at -1 and 1.
  const Point4<Rational> seen = before_the_camera(p, volume.lens);
  const std::array<Rational, 4> sides = sides_of(volume.lens);
  std::array<Rational, 2> place;
  for (std::size_t k = 0; k < 2; ++k)
    place[k] = 2 * (seen[k] / divisor - sides[2 * k]) / (sides[2 * k + 1] - sides[2 * k]) - 1;
  if (display.naming.y_down) place[1] = -place[1];
  return place;
}

std::array<double, 2> in_pixels(const std::array<Rational, 2>& place, const Display& display) {
  const auto& [x, y, width, height] = display.viewport.value();
  const Rational from_middle = display.rows_from_top ? -place[1] : place[1];
  return {round_to(Scalar::f64, x + (1 + place[0]) * width / 2),
          round_to(Scalar::f64, y + (height + from_middle * abs(height)) / 2)};
}

}  // namespace clipcheck::detail
