// Families that go to the corners of the ordinary range: the smallest sizes and the largest
// coordinates.
#include <algorithm>

#include "generate/draw.hpp"
#include "generate/mutate.hpp"
#include "model/ordinary_input.hpp"
#include "model/screen.hpp"

namespace clipcheck::detail {
namespace {

constexpr double half_the_equator = 20037508;  // in Web Mercator metres

struct WindowSite {
  std::array<double, 2> corner;
  double size;
};

WindowSite any_site(Draw& draw) {
  const auto within = [&](double x, double y) {
    return std::array{draw.real(-x, x), draw.real(-y, y)};
  };
  // The sites are a corner of the range, Web Mercator metres, degrees, and tiny units. Whole
  // numbers can only have the first two.
  switch (draw.below(is_whole(draw.scalar) ? 2 : 4)) {
    case 0:
      return {{draw.either_sign(most_ordinary), draw.either_sign(most_ordinary)},
              least_ordinary * draw.real(1.01, 2)};
    case 1: {
      const double extent = draw.pick({most_ordinary, most_ordinary, half_the_equator});
      return {within(extent, extent), draw.any_size(0, 12)};
    }
    case 2:
      return {within(180, 85), draw.any_size(-16, -1)};
    default: {
      const double size =
          draw.one_in(2) ? least_ordinary * draw.real(1.01, 4) : draw.any_size(-30, -10);
      const double extent = size * draw.pick({0, 4, 1000});
      return {within(extent, extent), size};
    }
  }
}

// The least size of a window at this distance. It is mostly 2^13 steps of the scalar across, so
// that rounding leaves its picture alone, and now and then only a few.
double least_window(Draw& draw, double distance) {
  const bool few_steps = draw.one_in(8);
  if (is_whole(draw.scalar)) return few_steps ? draw.integer(1, 8) : draw.any_size(4, 9);
  return distance * draw.any_size(few_steps ? 2 : 13, 13) * 2 * unit_roundoff(draw.scalar);
}

// The length that must not fall below the ordinary range: a window's side, the near plane, the
// least w, or among planes the primitive's width. It is 0 if there is none.
double length_to_keep(const Case& input) {
  const Volume& volume = input.volume;
  if (space_of(volume).has_lens()) return volume.lens.near_plane;
  if (space_of(volume).has_corners()) return screen_size(input);
  if (space_of(volume).has_window())
    return std::min(volume.window[2] - volume.window[0], volume.window[3] - volume.window[1]);
  const auto w_of = [](const Vertex& v) { return std::abs(v.position[3]); };
  if (space_of(volume).has_sides())
    return w_of(*std::ranges::min_element(input.vertices, {}, w_of));
  double width = 0;
  for (const Vertex& vertex : input.vertices) {
    for (std::size_t k = 0; k < 3; ++k)
      width = std::max(width, std::abs(vertex.position[k] - input.vertices[0].position[k]));
  }
  return width;
}

// A factor that takes a case to one end of the range. A power of two keeps its coincidences.
double factor_to_an_end(Draw& draw, const Case& input) {
  const bool up = draw.one_in(2);
  const double factor = up ? 0.999 * most_ordinary / largest_coordinate(input)
                           : 1.001 * least_ordinary / length_to_keep(input);
  if (!std::isnormal(factor)) return 1;
  return draw.one_in(2) ? factor : std::ldexp(up ? 1 : 2, std::ilogb(factor));
}

}  // namespace

Points far_window(Draw& draw) {
  if (draw.is_own_volume) {
    auto [corner, size] = any_site(draw);
    const double distance = std::max(std::abs(corner[0]), std::abs(corner[1]));
    const double most = std::min(draw.profile->max_coordinate,
                                 distance > most_ordinary ? half_the_equator : most_ordinary);
    size = std::min(std::max(size, least_window(draw, std::min(distance, most))), most / 16);
    for (std::size_t k = 0; k < 2; ++k) {
      // There is room beside the window for the vertices that are outside it.
      const double low = std::clamp(corner[k], 8 * size - most, most - 8 * size);
      draw.volume->window[k] = nearest(draw.scalar, low);
      draw.volume->window[k + 2] = nearest(draw.scalar, low + size * draw.real(1, 2));
    }
  }
  return draw.pick({generic, generic, generic, generic, inside, on_plane, near_plane,
                    through_corner, wide})(draw);
}

Points everyday(Draw& draw) {
  return draw.pick({generic, generic, inside, grid, many_corners})(draw);
}

void scale_to_an_end(Draw& draw, Case& input) {
  if (is_whole(input.scalar)) return;
  const Space& space = space_of(input);
  // In clip space each vertex can be scaled by itself, so one case can be at both ends. That is
  // kept rare for f32, which has too few digits to draw such a case.
  if (space.is_clip_space() && Shape(input).is_simplex() &&
      draw.one_in(input.scalar == Scalar::f32 ? 16 : 3)) {
    for (Vertex& vertex : input.vertices)
      vertex.position = times(factor_to_an_end(draw, {.vertices = {vertex}}), vertex.position);
    return;
  }
  // The canonical box and frustum have one size, and so has a volume that the profile fixes.
  const bool has_lengths =
      space.has_window() || space.has_corners() || space.has_lens() || !space.has_sides();
  if (space.is_clip_space() || (has_lengths && draw.is_own_volume))
    scale_case(input, factor_to_an_end(draw, input));
}

}  // namespace clipcheck::detail
