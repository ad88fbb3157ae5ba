// Points, and five kinds of line.
#include <algorithm>
#include <cmath>
#include <optional>

#include "raster.hpp"

namespace clipcheck::planted::raster {
namespace {

Corner moved(Corner p, double x, double y) {
  p.position[0] += x;
  p.position[1] += y;
  return p;
}

struct Segment {
  Corner a, b;
  std::array<double, 2> way{b.position[0] - a.position[0], b.position[1] - a.position[1]};
  std::size_t major = std::abs(way[0]) >= std::abs(way[1]) ? 0 : 1;
  std::size_t minor = 1 - major;
  double length = std::hypot(way[0], way[1]);

  // The t of the specifications: the point's projection on the line, which may be past an end.
  [[nodiscard]] double share(double x, double y) const {
    return ((x - a.position[0]) * way[0] + (y - a.position[1]) * way[1]) /
           (way[0] * way[0] + way[1] * way[1]);
  }

  [[nodiscard]] Corner at(double t) const {
    return blend(a, b, [t](double f, double g) { return (1 - t) * f + t * g; });
  }
};

// Draws two triangles, whose corners are the line's ends plus and minus (x, y).
void draw_quad(Draw& draw, const Segment& line, double x, double y) {
  const auto corner = [&](const Corner& end, double sign) {
    return draw.snapped(moved(end, sign * x, sign * y));
  };
  fill(draw, corner(line.a, -1), corner(line.a, 1), corner(line.b, -1));
  fill(draw, corner(line.a, 1), corner(line.b, -1), corner(line.b, 1));
}

void draw_rectangle(Draw& draw, const Segment& line) {
  const double half = draw.input.size / 2;
  const Box box = draw.around({line.a, line.b}, half);
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const double t = line.share(x + 0.5, y + 0.5);
      const double across = ((y + 0.5 - line.a.position[1]) * line.way[0] -
                             (x + 0.5 - line.a.position[0]) * line.way[1]) /
                            line.length;
      if (t >= 0 && t < 1 && across >= -half && across < half) draw.shade(x, y, line.at(t));
    }
  }
}

// The diamond-exit rule: the row of the pixel in this column whose diamond the line leaves, if any.
// Columns are counted along the major axis, and rows along the minor one.
std::optional<double> diamond_left(const Segment& line, int column) {
  // OpenGL settles ties by moving the line by (e, e^2). This e is far below a subpixel step.
  constexpr std::array nudge{0x1p-18, 0x1p-36};
  const double centre = column + 0.5 + nudge.at(line.major);
  const double t = (centre - line.a.position[line.major]) / line.way[line.major];
  // A line that is no steeper than the diamond's sides is deepest in it at the column's centre.
  const double deepest = std::clamp(t, 0.0, 1.0);
  const auto minor_at = [&](double s) {
    return line.a.position[line.minor] + s * line.way[line.minor] - nudge.at(line.minor);
  };
  const double row = std::floor(minor_at(deepest));
  const auto is_inside = [&](double s) {
    return std::abs((s - t) * line.way[line.major]) + std::abs(minor_at(s) - row - 0.5) < 0.5;
  };
  return is_inside(deepest) && !is_inside(1) ? std::optional(row) : std::nullopt;
}

// OpenGL 14.5.1 allows another rule, if its fragments are within a pixel of the diamond-exit rule's
// and their number differs by at most one.
std::optional<double> bresenham_row(const Segment& line, int column) {
  const auto pixel = [](const Corner& p, std::size_t k) { return std::floor(p.position[k]); };
  const double columns = pixel(line.b, line.major) - pixel(line.a, line.major);
  if (columns == 0) return std::nullopt;
  const double t = (column - pixel(line.a, line.major)) / columns;
  if (t < 0 || t >= 1) return std::nullopt;
  const double first = pixel(line.a, line.minor);
  return std::floor(first + t * (pixel(line.b, line.minor) - first) + 0.5);
}

// Draws a wide line as OpenGL does. A thin line is moved to one side, and each of its fragments
// starts a column of as many pixels as the line is wide.
void draw_columns(Draw& draw, const Segment& line) {
  const int width = static_cast<int>(draw.input.size);
  Segment thin = line;
  for (Corner* end : {&thin.a, &thin.b}) end->position[line.minor] -= (width - 1) / 2.0;
  const bool exact = draw.design.lines == Lines::diamond_exit;
  const auto [left, top, right, bottom] = draw.scissor;
  for (int column = line.major == 0 ? left : top; column < (line.major == 0 ? right : bottom);
       ++column) {
    const std::optional<double> row = (exact ? diamond_left : bresenham_row)(thin, column);
    if (!row || (draw.has(Flaw::dashed) && column / 3 == 4)) continue;
    const auto pixel = [&](int up) {
      const int minor = static_cast<int>(*row) + up;
      return line.major == 0 ? std::pair(column, minor) : std::pair(minor, column);
    };
    const double first = thin.share(pixel(0).first + 0.5, pixel(0).second + 0.5);
    for (int up = 0; up < width; ++up) {
      const auto [x, y] = pixel(up);
      draw.shade(x, y, line.at(exact ? first : line.share(x + 0.5, y + 0.5)));
    }
  }
}

}  // namespace

void draw_point(Draw& draw, const Ring<float>& point) {
  if (clipped(point, planes_of(draw)).empty()) return;
  const Corner centre = draw.snapped(draw.in_window(point[0]));
  const double half = draw.input.size / 2;
  const auto first = [&](std::size_t k) {
    return static_cast<int>(std::ceil(centre.position[k] - half - 0.5));
  };
  const int size = static_cast<int>(draw.input.size);
  const Box square{first(0), first(1), first(0) + size, first(1) + size};
  if (draw.has(Flaw::drops_point_at_side) &&
      (square.left < 0 || square.right > draw.design.image[0]))
    return;
  for (int y = square.top; y < square.bottom; ++y) {
    for (int x = square.left; x < square.right; ++x) draw.shade(x, y, centre);
  }
}

void draw_line(Draw& draw, const Ring<float>& line) {
  const std::vector<ClipPlane> planes = planes_of(draw);
  if (draw.has(Flaw::drops_at_near_plane) && std::min(planes[0](line[0]), planes[0](line[1])) < 0)
    return;
  const Ring<float> ends = clipped(line, planes);
  if (ends.empty()) return;
  const Segment unsnapped{draw.in_window(ends[0]), draw.in_window(ends[1])};
  const Segment snapped{draw.snapped(unsnapped.a), draw.snapped(unsnapped.b)};
  if (snapped.length == 0) return;
  const double half = draw.input.size / 2;
  switch (draw.design.lines) {
    case Lines::rectangle:
      return draw_rectangle(draw, snapped);
    case Lines::quadrilateral:
      return draw_quad(draw, unsnapped, -half * unsnapped.way[1] / unsnapped.length,
                       half * unsnapped.way[0] / unsnapped.length);
    case Lines::parallelogram:
      return draw_quad(draw, snapped, snapped.major == 0 ? 0 : half, snapped.major == 0 ? half : 0);
    case Lines::diamond_exit:
    case Lines::bresenham:
      return draw_columns(draw, snapped);
  }
}

}  // namespace clipcheck::planted::raster
