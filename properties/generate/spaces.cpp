// Volumes in view space and world space, and the scale of fixed point.
#include <algorithm>

#include "generate/draw.hpp"
#include "geometry/patch.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

double unit_of_length(Draw& draw, const Profile& profile) {
  if (is_whole(draw.scalar)) return draw_fixed_point_scale(draw, profile);
  return std::min(profile.max_coordinate / 16, draw.one_in(8) ? draw.power_of_two(-20, 20) : 1);
}

// A normal that points mostly along `axis`. Style 0 is the axis itself, style 1 has small whole
// numbers, and style 2 has unit length.
Vec4 draw_normal(Draw& draw, std::size_t style, std::size_t axis, double sign) {
  Vec4 normal{};
  for (std::size_t k = 0; k < 3 && style > 0; ++k)
    normal[k] = style == 1 ? draw.integer(-1, 1) : draw.real(-1, 1);
  normal[axis] = style == 1 ? sign * draw.integer(1, 3) : sign;
  if (style < 2) return normal;
  const double length = is_whole(draw.scalar) ? draw.power_of_two(2, 12) : 1;
  return times(length / std::sqrt(dot(normal, normal)), normal);
}

}  // namespace

std::size_t main_axis(const Vec4& plane) {
  const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  return static_cast<std::size_t>(std::max_element(plane.begin(), plane.end() - 1, smaller) -
                                  plane.begin());
}

double most_whole(Scalar scalar, const Profile& profile) {
  return std::min(std::floor(profile.max_coordinate), range_of(scalar).greatest);
}

// The raw number that stands for 1. It is the profile's own, or any power of two that is large
// enough to give the picture some digits.
double draw_fixed_point_scale(Draw& draw, const Profile& profile) {
  const int top = std::ilogb(most_whole(draw.scalar, profile)) - 3;
  const int bits = std::min(profile.fraction_bits.value_or(0), top);
  return draw.one_in(bits < 8 ? 16 : 2) ? std::ldexp(1, bits)
                                        : draw.power_of_two(std::min(top, 12), top);
}

Lens draw_lens(Draw& draw, const Profile& profile) {
  Lens lens = profile.lens.value_or(Lens{});
  if (!profile.lens) {
    const bool round = draw.one_in(2) || is_whole(draw.scalar);
    lens.y_slope = round ? draw.pick({1.0, 1.0, 1.0, 0.5, 0.75, 2.0})
                         : nearest_slope(draw.scalar, draw.any_size(-3, 1));
    lens.x_slope = nearest_slope(
        draw.scalar,
        lens.y_slope * (round ? draw.pick({1.0, 1.0, 1.5}) : draw.pick({4.0 / 3, 16.0 / 9, 0.6})));
    const double unit = unit_of_length(draw, profile);
    lens.near_plane = nearest(
        draw.scalar, unit * (round ? draw.pick({1.0, 0.5, 0.25}) : draw.pick({0.1, 0.01, 0.3})));
    lens.far_plane =
        nearest(draw.scalar, lens.near_plane * draw.pick({0.0, 2.0, 4.0, 10.0, 100.0, 1e3, 1e4}));
    lens.left_handed = draw.one_in(2);
    if (profile.any_camera) lens = vary_lens(draw, lens);
  }
  // If the cube always went out to a distant far plane, few vertices would fall between the eye and
  // the near plane. So it often ends close by.
  const double close = lens.near_plane * draw.pick({2.0, 3.0, 9.0});
  draw.placing.scale =
      lens.far_plane != 0 && (lens.far_plane < close || draw.one_in(2)) ? lens.far_plane : close;
  if (lens.orthographic) draw.placing.scale = lens.far_plane;
  return lens;
}

std::vector<Vec4> draw_planes(Draw& draw, const Profile& profile) {
  double& scale = draw.placing.scale;
  scale = unit_of_length(draw, profile);
  if (!is_whole(draw.scalar))
    scale = std::min(profile.max_coordinate / 16, scale * draw.pick({1, 1, 16, 1024}));
  std::vector<Vec4> planes = profile.fixed_planes;
  const std::size_t most = most_planes(Convention::planes, profile);
  const std::size_t count = !planes.empty() ? 0 : draw.one_in(3) ? 1 : 1 + draw.below(most);
  const std::size_t first_axis = draw.below(3);
  const std::size_t style = draw.below(3);
  const Vec4 signs{draw.sign(), draw.sign(), draw.sign()};
  for (std::size_t i = 0; i < count; ++i) {
    // The planes after the third face the others from afar, or little would be left.
    const std::size_t axis = (first_axis + i) % 3;
    Vec4 plane = draw_normal(draw, style, axis, i < 3 ? signs[axis] : -signs[axis]);
    const double distance =
        i < 3 ? draw.pick({0.0, 0.5, 1.0, draw.real(-1, 1)}) : draw.integer(1, 3);
    plane[3] = std::abs(plane[axis]) * distance * scale;
    for (double& x : plane) x = nearest(draw.scalar, x);
    planes.push_back(plane);
  }
  draw.placing.first_plane = draw.below(planes.size());
  return planes;
}

// The sign of w says on which side of the eye a point is.
Vec4 in_view(const Draw& draw, const Lens& lens, const Vec4& p) {
  const double w = p[3] == 0 ? 1 : std::abs(p[3]);
  const double share = -p[2] / w;
  const double distance =
      nearest(draw.scalar, (1 - share) * lens.near_plane + share * draw.placing.scale);
  const double ahead = p[3] > 0 ? distance : p[3] < 0 ? -distance : 0;
  Vec4 point{p[0] / w * lens.x_slope * distance, p[1] / w * lens.y_slope * distance,
             lens.left_handed ? ahead : 0 - ahead, 1};
  if (lens.is_plain()) return point;
  const std::array sides = sides_of(lens);
  for (std::size_t k = 0; k < 2; ++k) {
    const double across = (p[k] / w + 1) / 2;
    point[k] = ((1 - across) * sides[2 * k] + across * sides[2 * k + 1]) *
               (lens.orthographic ? 1 : distance);
  }
  const std::optional<BasicMatrix<Wide>> to_world =
      lens.view ? inverse_of(*lens.view) : std::nullopt;
  return to_world ? point_before(*to_world, point) : point;
}

// Maps a point of the cube into a volume of user planes. The cube's three axes are shared out among
// up to three planes. The point's distance from each plane is its distance from the nearest face on
// that plane's axes. So a point on or near a face ends up on or near a plane.
Vec4 among_planes(const Draw& draw, const std::vector<Vec4>& planes, const Vec4& p) {
  const double w = p[3] == 0 ? 1 : std::abs(p[3]);
  const Vec4 cube{p[0] / w, p[1] / w, (2 * p[2] + w) / w, 0};
  Vec4 point = times(draw.placing.scale, cube);
  point[3] = 1;
  const std::size_t count = std::min<std::size_t>(planes.size(), 3);
  for (std::size_t i = 0; i < count; ++i) {
    double gap = HUGE_VAL;
    for (std::size_t k = i; k < 3; k += count) {
      const double inside = 1 - std::abs(cube[k]);
      if (std::abs(inside) < std::abs(gap)) gap = inside;
    }
    const Vec4& plane = planes[(draw.placing.first_plane + i) % planes.size()];
    const std::size_t k = main_axis(plane);
    point[k] = 0;
    point[k] =
        (2 * gap * draw.placing.scale * std::abs(plane[k]) - dot(plane, point)) / plane[k] + 0.0;
  }
  return point;
}

}  // namespace clipcheck::detail
