// Families of cases that are hard for a rasteriser, though not for a clipper alone.
#include <numeric>

#include "generate/draw.hpp"

namespace clipcheck::detail {

// A floor that the eye is just above. It fills half of the screen, yet its three vertices project
// to nearly one line, so snapping them can turn it over.
Points horizon(Draw& draw) {
  if (draw.count < 3) return w_signs(draw);
  const double depth = draw.integer(-3, 3) / 4.0;
  const auto ahead = [&] {
    const std::array r{draw.real(-1.5, 1.5), draw.real(-1.5, 1.5), draw.real(0.5, 4)};
    return draw.from_cube(r[0], r[1], depth, r[2]);
  };
  Points points{ahead(), ahead()};
  const std::array shares{draw.real(0.25, 4), draw.real(0.25, 4)};
  Vec4 behind = combine(-shares[0], points[0], -shares[1], points[1]);
  const double height = draw.either_sign(draw.any_size(-9, -2));
  behind[draw.below(2)] += height;
  points.insert(points.begin() + draw.integer(0, 2), draw.rounded(behind));
  return points;
}

// Half of a wide point or line is on the screen while its middle is off it.
Points margin(Draw& draw) {
  const std::size_t axis = draw.below(2);
  const double side = draw.sign();
  return draw.each([&] {
    Vec4 r{draw.real(-1.2, 1.2), draw.real(-1.2, 1.2), draw.real(-1.1, 1.1), draw.real(0.25, 4)};
    r[axis] = side * draw.real(0.75, 1.25);
    return draw.from_cube(r[0], r[1], r[2], r[3]);
  });
}

// Every vertex is on a pixel centre, and every edge passes through more of them, so the tie rule
// alone decides whether this triangle or its neighbour draws those. The centre of column i is at
// x / w = (2 i + 1 - width) / width. With a w that both sides of the viewport divide, x and y are
// whole numbers, which a float holds exactly whatever the size of the viewport.
Points pixel_centres(Draw& draw) {
  const std::array sides{draw.viewport[2], std::abs(draw.viewport[3])};
  const int w = std::lcm(sides[0], sides[1]);
  // Each edge is a few steps of a small lattice. Most are short, so that the neighbouring triangle
  // of a follow-up is wholly on the screen.
  const int longest = std::max(2, std::ranges::min(sides) / 12);
  const int step = draw.integer(2, draw.one_in(2) ? longest : std::min(longest, 4));
  const auto steps = [&] {
    const int count = draw.integer(1, 3);
    return draw.one_in(2) ? count * step : -count * step;
  };
  std::array<std::array<int, 2>, 3> corners{{{0, 0}, {steps(), 0}, {0, steps()}}};
  if (draw.one_in(3)) corners[2][0] = steps();
  if (draw.one_in(3)) corners[1][1] = steps();
  std::rotate(corners.begin(), corners.begin() + draw.integer(0, 2), corners.end());
  const std::array anchor{draw.integer(sides[0] / 4, 3 * sides[0] / 4),
                          draw.integer(sides[1] / 4, 3 * sides[1] / 4)};
  const double scale = std::ldexp(draw.power_of_two(-1, 2), -std::ilogb(w));
  Points points;
  for (const std::array<int, 2>& corner : std::span(corners).first(draw.count)) {
    // The neighbour's depth is a sum of three of these, and stays in the volume.
    Vec4 p = draw.from_cube(0, 0, draw.integer(-2, 2) / 8.0, scale * w);
    for (std::size_t k = 0; k < 2; ++k)
      p[k] = (2 * (anchor[k] + corner[k]) + 1 - sides[k]) * scale * w / sides[k];
    points.push_back(p);
  }
  return points;
}

}  // namespace clipcheck::detail
