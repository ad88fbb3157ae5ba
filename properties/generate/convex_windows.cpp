// Clip polygons and rotated rectangles, and the families that lay a primitive on such a window.
#include "generate/draw.hpp"
#include "model/case_fields.hpp"
#include "model/complexity.hpp"
#include "model/given.hpp"
#include "model/screen.hpp"

namespace clipcheck::detail {
namespace {

// A vector turned from +x toward +y.
std::array<double, 2> turned_by(double degrees, double x, double y) {
  const auto [cosine, sine] = cosine_and_sine<double>(degrees, std::identity());
  return {cosine * x - sine * y, sine * x + cosine * y};
}

// A box that a detector finds in an image, or one of about unit size.
RotatedRectangle any_rectangle(Draw& draw) {
  const bool in_pixels = draw.one_in(2);
  const auto number = [&](int low, int high) {
    return in_pixels ? 2.0 * draw.integer(low, high) : draw.real(low, high) / 16;
  };
  RotatedRectangle box{
      {number(-100, 100), number(-100, 100)}, {number(4, 100), number(4, 100)}, draw.angle()};
  if (draw.one_in(4)) box.center = {};
  if (draw.one_in(8)) box.size[1] = box.size[0] * draw.pick({1.0, 1.0, 0x1p-6});
  return box;
}

// Some corners of an octagon. Multiples of 12 keep the points of the grid family exact.
std::vector<Vec4> polygon_on_a_grid(Draw& draw, std::size_t sides) {
  std::vector<Vec4> corners{{24, -12, 0, 1}, {24, 12, 0, 1},   {12, 24, 0, 1},   {-12, 24, 0, 1},
                            {-24, 12, 0, 1}, {-24, -12, 0, 1}, {-12, -24, 0, 1}, {12, -24, 0, 1}};
  while (corners.size() > sides)
    corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(draw.below(corners.size())));
  return corners;
}

// Points of the ellipse in a rectangle, at even or uneven steps.
std::vector<Vec4> polygon_in(Draw& draw, const RotatedRectangle& box, std::size_t sides) {
  const double jitter = draw.pick({0.0, 0.4, sides > 8 ? 0.1 : 0.99});
  std::vector<Vec4> corners;
  for (std::size_t i = 0; i < sides; ++i) {
    const double turn =
        (static_cast<double>(i) + draw.real(0, jitter)) / static_cast<double>(sides);
    const auto [s, t] = turned_by(360 * turn, 0.5, 0);
    const auto [x, y] = turned_by(box.angle_degrees, s * box.size[0], t * box.size[1]);
    corners.push_back({box.center[0] + x, box.center[1] + y, 0, 1});
  }
  return corners;
}

void start_anywhere(Draw& draw, std::vector<Vec4>& corners) {
  const auto first = static_cast<std::ptrdiff_t>(draw.below(corners.size()));
  std::rotate(corners.begin(), corners.begin() + first, corners.end());
}

void set_corners(Draw& draw, Volume& volume, std::vector<Vec4> corners) {
  if (draw.one_in(2)) std::ranges::reverse(corners);
  start_anywhere(draw, corners);
  for (Vec4& corner : corners) corner = draw.rounded(corner);
  volume.corners = std::move(corners);
}

// Rounds the window's rectangle, and gives the window its corners.
void settle_rectangle(const Draw& draw, Volume& volume) {
  auto& [center, size, angle] = *volume.clip_rectangle;
  for (double* x : {&center[0], &center[1], &size[0], &size[1], &angle})
    *x = nearest(draw.scalar, *x);
  Case alone{.scalar = draw.scalar, .volume = volume};
  follow_given(alone);
  volume.corners = alone.volume.corners;
}

// The same rectangle, described as turned by some right angles.
RotatedRectangle described_anew(Draw& draw, RotatedRectangle box) {
  const int quarter_turns = draw.pick({0, 0, 0, 1, -1, 2, -2});
  if (quarter_turns % 2 != 0) std::swap(box.size[0], box.size[1]);
  box.angle_degrees += 90 * quarter_turns;
  return box;
}

// Leaves a primitive as it is, or moves one or all of its numbers by a little.
void disturb(Draw& draw, Case& input) {
  if (draw.one_in(3)) return;
  const bool all = draw.one_in(2);
  const double gap = std::abs(draw.slight(1));
  const auto shake = [&](double& x, double size) {
    if (all || draw.one_in(3)) x += size * gap * draw.real(-1, 1);
  };
  const double size = screen_size(input);
  if (!input.rectangle) {
    for (Vertex& vertex : input.vertices) {
      for (std::size_t k = 0; k < 2; ++k) shake(vertex.position[k], size);
    }
    return;
  }
  for (double& x : input.rectangle->center) shake(x, size);
  for (double& x : input.rectangle->size) shake(x, size);
  shake(input.rectangle->angle_degrees, 60);
}

// Gives a case these vertices, or as many of them as its primitive has.
void set_outline(Draw& draw, Case& input, std::vector<Vec4> points) {
  if (!may_be_long(input.primitive)) points.resize(draw.count);
  if (draw.one_in(2)) std::ranges::reverse(points);
  input.starts.clear();
  input.vertices.assign(points.begin(), points.end());
  disturb(draw, input);
}

void set_box(Draw& draw, Case& input, const RotatedRectangle& box) {
  input.rectangle = described_anew(draw, box);
  disturb(draw, input);
}

// The window's corners, from any one of them.
std::vector<Vec4> corners_from_any(Draw& draw, const Case& input) {
  std::vector<Vec4> corners = input.volume.corners;
  start_anywhere(draw, corners);
  return corners;
}

// Each point p becomes centre + factor (p - centre).
std::vector<Vec4> scaled_about(Vec4 centre, double factor, std::vector<Vec4> points) {
  for (Vec4& p : points) p = combine(1 - factor, centre, factor, p);
  return points;
}

}  // namespace

void draw_clip_polygon(Draw& draw, Volume& volume) {
  RotatedRectangle box = any_rectangle(draw);
  const std::size_t style = draw.below(4);
  if (style == 3 && draw.one_in(2))
    box.center = {box.size[0] * draw.any_size(2, 10), box.size[1] * draw.any_size(2, 10)};
  const std::size_t sides = std::min<std::size_t>(3 + draw.below(6), draw.profile->max_vertices);
  if (draw.primitive == Primitive::rectangle || (style == 0 && sides > 3)) {
    volume.clip_rectangle = box;
  } else {
    set_corners(draw, volume,
                style == 1 ? polygon_on_a_grid(draw, sides) : polygon_in(draw, box, sides));
  }
  const double most = draw.profile->max_coordinate / 1024;
  const double scale = std::min(most, draw.one_in(8) ? draw.power_of_two(-20, 20) : 1);
  scale_lengths(volume, std::ldexp(1, std::ilogb(scale)));
  if (volume.clip_rectangle) settle_rectangle(draw, volume);
  if (draw.primitive != Primitive::rectangle) volume.clip_rectangle.reset();
}

// Each side of the cube goes to one edge of the polygon, and its middle to the polygon's. So a
// point on or near a side or a corner of the one ends up on or near an edge or a corner of the
// other.
Vec4 in_polygon(const std::vector<Vec4>& corners, const Vec4& p) {
  const double w = p[3] == 0 ? 1 : std::abs(p[3]);
  const double x = p[0] / w;
  const double y = p[1] / w;
  const double radius = std::max(std::abs(x), std::abs(y));
  Vec4 middle{};
  for (const Vec4& corner : corners)
    middle = combine(1, middle, 1 / static_cast<double>(corners.size()), corner);
  if (!(radius > 0)) return {middle[0], middle[1], 0, 1};
  const std::size_t side = x == radius ? 0 : y == radius ? 1 : x == -radius ? 2 : 3;
  const double along = (1 + std::array{y, -x, -y, x}[side] / radius) / 2;
  const std::size_t n = corners.size();
  const std::size_t edge = side * std::max<std::size_t>(n, 4) / 4;
  const Vec4 on_edge = combine(1 - along, corners[edge % n], along, corners[(edge + 1) % n]);
  const Vec4 point = combine(1 - radius, middle, radius, on_edge);
  return {point[0], point[1], 0, 1};
}

// Two of the triangle's vertices become opposite corners.
void make_rectangle(Draw& draw, Case& input) {
  if (input.rectangle) return;
  const Vec4& a = input.vertices[0].position;
  const Vec4& b = input.vertices[1].position;
  const std::optional<RotatedRectangle>& window = input.volume.clip_rectangle;
  const double angle = window && draw.one_in(4) ? window->angle_degrees : draw.angle();
  const auto [x, y] = turned_by(-angle, b[0] - a[0], b[1] - a[1]);
  input.rectangle = {{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}, {std::abs(x), std::abs(y)}, angle};
}

// The time to judge a case grows with the square of its sides, so the largest windows are few.
Points many_sides(Draw& draw) {
  const int power = 1 << (draw.one_in(16) ? draw.integer(7, 10) : draw.integer(3, 6));
  const int sides = power + draw.integer(-1, 2);
  const auto wanted = static_cast<std::size_t>(sides);
  if (draw.primitive != Primitive::rectangle) {
    const double width = std::min(draw.pick({2.0, 500.0}), draw.profile->max_coordinate / 4);
    const RotatedRectangle box{{}, {width, width * draw.real(0.5, 1)}, draw.angle()};
    set_corners(draw, *draw.volume,
                polygon_in(draw, box, std::min({wanted, max_sides, draw.profile->max_vertices})));
  }
  return draw.pick({generic, generic, many_corners, on_plane})(draw);
}

void cover_the_window(Draw& draw, Case& input) {
  if (input.volume.clip_rectangle) return set_box(draw, input, *input.volume.clip_rectangle);
  set_outline(draw, input, corners_from_any(draw, input));
}

// The primitive lies inside or outside the window, along all of an edge or a part of it.
void share_an_edge(Draw& draw, Case& input) {
  const double factor = draw.pick({1.0, 1.0, 0.5, 2.0, draw.real(0.2, 2)});
  const double side = draw.sign();
  const double slide = draw.pick({0.0, 0.25, 0.5, draw.real(0, 1)});
  if (!input.volume.clip_rectangle) {
    const std::vector<Vec4> corners = corners_from_any(draw, input);
    return set_outline(
        draw, input,
        scaled_about(combine(1 - slide, corners[0], slide, corners[1]), side * factor, corners));
  }
  RotatedRectangle box = described_anew(draw, *input.volume.clip_rectangle);
  const auto [x, y] =
      turned_by(box.angle_degrees, box.size[0] * (1 - side * factor) / 2, slide * box.size[1]);
  box.center = {box.center[0] + x, box.center[1] + y};
  box.size[0] *= factor;
  set_box(draw, input, box);
}

// A corner of the primitive is on a corner of the window, or on one of its edges.
void share_a_corner(Draw& draw, Case& input) {
  const std::vector<Vec4> corners = corners_from_any(draw, input);
  const double slide = draw.pick({0.0, 0.0, 0.0, 0.5});
  const Vec4 meeting = combine(1 - slide, corners[0], slide, corners[1]);
  const double angle = draw.angle();
  const double factor = draw.pick({1.0, 0.5, draw.real(0.2, 2)});
  if (!input.volume.clip_rectangle) {
    std::vector<Vec4> points;
    for (const Vec4& p : corners) {
      const auto [x, y] = turned_by(angle, p[0] - corners[0][0], p[1] - corners[0][1]);
      points.push_back(combine(1, meeting, factor, {x, y, 0, 0}));
    }
    return set_outline(draw, input, points);
  }
  RotatedRectangle box = *input.volume.clip_rectangle;
  scale_lengths(box, factor);
  box.angle_degrees = std::fmod(box.angle_degrees + angle, 180);
  const auto [x, y] = turned_by(box.angle_degrees, box.size[0] / 2, box.size[1] / 2);
  const double way = draw.sign();
  box.center = {meeting[0] + way * x, meeting[1] + way * y};
  set_box(draw, input, box);
}

}  // namespace clipcheck::detail
