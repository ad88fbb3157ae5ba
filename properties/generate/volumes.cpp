// The volume of a generated case, and the way into it from the clip space that families draw in.
#include <algorithm>

#include "generate/draw.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {
namespace {

// One axis of a window. Sides that are multiples of 24 keep the grid family's points exact.
std::array<double, 2> draw_interval(Draw& draw, std::size_t style, double scale) {
  if (style == 0) return {0, draw.pick({255.0, 480.0, 639.0, 1080.0, 1920.0})};
  const bool whole = style < 4 || is_whole(draw.scalar);
  const double low = whole ? draw.integer(-12, 12) : draw.real(-4, 4);
  double size = whole ? 24.0 * draw.integer(1, 4) : draw.real(0.1, 8);
  if (style == 1) size = draw.integer(draw.one_in(8) ? 0 : 1, 8);
  return {low * scale, (low + size) * scale};
}

Vec4 draw_window(Draw& draw, double most) {
  const std::size_t style = draw.below(6);
  const bool whole = is_whole(draw.scalar);
  const double scale = !draw.one_in(6) ? 1
                       : whole         ? draw.power_of_two(4, draw.scalar == Scalar::i32 ? 28 : 46)
                                       : draw.power_of_two(-30, 40);
  const std::array x = draw_interval(draw, style, scale);
  const std::array y = draw_interval(draw, style, scale);
  Vec4 window{x[0], y[0], x[1], y[1]};
  const Range range = range_of(draw.scalar);
  const double top = whole ? std::min(most, range.greatest) : most;
  for (double& side : window)
    side =
        nearest(draw.scalar, std::clamp(side, whole ? std::max(-most, range.least) : -most, top));
  return window;
}

// A voxel, a decal or a room. Now and then it is far from the origin for its size.
std::vector<Vec4> draw_box(Draw& draw, double most) {
  const std::size_t style = 1 + draw.below(5);
  const double scale = draw.one_in(6) ? draw.power_of_two(-20, 20) : 1;
  const double away = draw.one_in(8) ? scale * draw.power_of_two(4, 12) : 0;
  std::vector<Vec4> corners(2, Vec4{0, 0, 0, 1});
  for (std::size_t k = 0; k < 3; ++k) {
    const std::array ends = draw_interval(draw, style, scale);
    for (std::size_t i = 0; i < 2; ++i)
      corners[i][k] = nearest(draw.scalar, std::clamp(ends[i] + away, -most, most));
  }
  return corners;
}

// The part of a window, next to its finite sides, that cases are drawn about.
Vec4 finite_part_of(Vec4 window) {
  double size = 0;
  for (const double side : window) size = std::max(size, std::isinf(side) ? 0 : std::abs(side));
  if (size == 0) size = 24;
  for (std::size_t k = 0; k < 2; ++k) {
    if (std::isinf(window[k])) window[k] = std::isinf(window[k + 2]) ? -size : window[k + 2] - size;
    if (std::isinf(window[k + 2])) window[k + 2] = window[k] + 2 * size;
  }
  return window;
}

// The point a share x / w of the way from -1 to 1, exact at both ends.
double between(double low, double high, double x, double w) {
  if (std::abs(x) == w) return x < 0 ? low : high;
  return (low * (w - x) + high * (w + x)) / (2 * w);
}

}  // namespace

Volume draw_volume(Draw& draw, const Profile& profile) {
  const Space& space = space_of(draw.convention);
  Volume volume{draw.convention};
  draw.placing = {};
  switch (space.bounds) {
    case Bounds::cube:
      if (space.is_clip_space() && is_whole(draw.scalar))
        draw.placing.scale = draw_fixed_point_scale(draw, profile);
      break;
    case Bounds::window:
      volume.window = profile.window ? finite_part_of(*profile.window)
                                     : draw_window(draw, profile.max_coordinate);
      break;
    case Bounds::z_min:
      volume.z_min =
          nearest(draw.scalar, -draw.pick({0.5, 0.25, 0.1, 0.001, draw.real(0.01, 0.99)}));
      break;
    case Bounds::lens:
      volume.lens = draw_lens(draw, profile);
      break;
    case Bounds::polygon:
      draw_clip_polygon(draw, volume);
      break;
    case Bounds::box:
      volume.corners = draw_box(draw, profile.max_coordinate);
      break;
    case Bounds::none:
      volume.planes = draw_planes(draw, profile);
  }
  for (const VolumeMode& mode : volume_modes) {
    if (!mode.applies_to(draw.convention)) continue;
    const Use use = profile.*mode.use;
    volume.*mode.member = use == Use::sometimes ? draw.one_in(8) : use == Use::always;
  }
  return volume;
}

// Now and then moves some sides of a window to infinity. Mostly it is one side, or two opposite
// ones.
void open_sides(Draw& draw, Volume& volume, const Profile& profile) {
  if (profile.window) volume.window = *profile.window;
  if (profile.window || !profile.unbounded || !draw.one_in(4)) return;
  const std::size_t sides = draw.pick<std::size_t>({1, 2, 4, 8, 5, 10, 1 + draw.below(15)});
  for (std::size_t k = 0; k < 4; ++k) {
    if ((sides >> k & 1) != 0) volume.window[k] = k < 2 ? -HUGE_VAL : HUGE_VAL;
  }
}

Vec4 placed(const Draw& draw, const Volume& volume, const Vec4& p) {
  if (draw.placing.done) return p;
  if (space_of(volume).is_clip_space())
    return is_whole(draw.scalar) ? times(draw.placing.scale, p) : p;
  if (space_of(volume).has_lens()) return in_view(draw, volume.lens, p);
  if (!space_of(volume).has_sides()) return among_planes(draw, volume.planes, p);
  if (space_of(volume).has_polygon()) return in_polygon(volume.corners, p);
  const double w = p[3] == 0 ? 1 : std::abs(p[3]);
  if (space_of(volume).has_box()) {
    const Vec4& low = volume.corners[0];
    const Vec4& high = volume.corners[1];
    return {between(low[0], high[0], p[0], w), between(low[1], high[1], p[1], w),
            between(low[2], high[2], 2 * p[2] + w, w), 1};
  }
  if (space_of(volume).bounds == Bounds::cube) return {p[0] / w, p[1] / w, p[2] / w, 1};
  if (space_of(volume).has_z_min()) {
    const double z = nearest(draw.scalar, between(-1, volume.z_min, 2 * p[2] + w, w));
    return {p[0] / w * -z, p[1] / w * -z, z, 1};
  }
  const Vec4& window = volume.window;
  return {between(window[0], window[2], p[0], w), between(window[1], window[3], p[1], w), 0, 1};
}

// Adds user planes. Each passes through a vertex or another point of the primitive, and most keep
// the primitive's middle.
void add_planes(Draw& draw, Case& input, std::size_t most) {
  const bool pixels = is_whole(input.scalar) && !is_fixed_point(input);
  if (most == 0 || pixels || !space_of(input).has_sides()) return;
  const bool has_none = draw.profile->demands.edition < 3 ? !draw.one_in(4) : draw.one_in(8);
  if (has_none) return;
  const auto vertex = [&] { return input.vertices[draw.below(input.vertices.size())].position; };
  Vec4 middle{};
  for (const Vertex& v : input.vertices) middle = combine(1, middle, 1, v.position);
  for (std::size_t count = draw.one_in(2) ? 1 : 1 + draw.below(most); count > 0; --count) {
    const bool whole = draw.one_in(2) || is_whole(input.scalar);
    Vec4 plane{};
    for (std::size_t k = 0; k < std::min<std::size_t>(dimensions(input.volume.convention), 3);
         ++k) {
      plane[k] = whole ? draw.integer(-2, 2) : draw.real(-1, 1);
    }
    if (plane == Vec4{}) plane[0] = 1;
    const double share = draw.pick({0.0, 0.25, 0.25, 0.5});
    const std::array ends{vertex(), vertex()};
    const Vec4 through = combine(1 - share, ends[0], share, ends[1]);
    const auto across = [&](const Vec4& p) {
      return plane[0] * p[0] + plane[1] * p[1] + plane[2] * p[2];
    };
    plane[3] = through[3] == 0 ? 1 : -across(through) / through[3];
    if (!std::isfinite(plane[3])) plane[3] = 1;
    const bool keeps_middle = across(middle) + plane[3] * middle[3] >= 0;
    input.volume.planes.push_back(times(keeps_middle == draw.one_in(8) ? -1 : 1, plane));
  }
}

// More than two planes through the middle of the volume would leave little of a mesh.
void add_shared_planes(Draw& run, Case& input, std::size_t most) {
  if (most == 0) return;
  Case middle{Primitive::triangle, input.scalar, input.volume};
  for (int i = 0; i < 3; ++i) middle.vertices.emplace_back(placed(run, input.volume, run.point(1)));
  add_planes(run, middle, std::min<std::size_t>(most, 2));
  input.volume.planes = middle.volume.planes;
}

}  // namespace clipcheck::detail
