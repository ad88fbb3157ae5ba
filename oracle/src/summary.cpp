// A ratio of two linear functions is greatest at a corner of a convex set. So the bounds of
// anything but a sphere are those of the corners of its visible part.
#include "clipcheck/oracle/summary.hpp"

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/cut_box.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "sphere.hpp"

namespace clipcheck {
namespace {

using ExactAxis = detail::BasicAxis<Rational>;
using ExactForm = detail::BasicForm<Rational>;
using ExactPoints = std::vector<Point4<Rational>>;
using ExactSpan = std::array<Rational, 2>;

ExactPoints corners_of_cut_box(const ExactCase& input, std::span<const ExactForm> planes) {
  ExactPoints corners;
  for (const ExactVertex& vertex : input.vertices) corners.push_back(vertex.position);
  detail::CutBox<Rational> box(corners);
  for (const ExactForm& plane : planes) box.cut(plane);
  corners.clear();
  box.add_corners_to(corners);
  return corners;
}

bool winds_round(const ExactCase& shape, const Point4<Rational>& p) {
  int winding = 0;
  for (const std::span<const ExactVertex> ring : detail::split_at(shape.vertices, shape.starts)) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point4<Rational>& a = ring[i].position;
      const Point4<Rational>& b = ring[(i + 1) % ring.size()].position;
      if ((a[1] > p[1]) != (b[1] > p[1]) &&
          a[0] + (p[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > p[0])
        winding += b[1] > p[1] ? 1 : -1;
    }
  }
  return winding != 0;
}

// A 2D volume may be only a segment or a point. An end of it that is in the middle of the shape is
// neither in a part with area nor on an outline.
void add_covered_ends(const ExactCase& shape, ExactPoints& corners) {
  Rational reach = 1;
  for (const ExactVertex& vertex : shape.vertices)
    reach = std::max({reach, 2 * abs(vertex.position[0]), 2 * abs(vertex.position[1])});
  ExactCase square{Primitive::polygon, shape.scalar, shape.volume};
  for (const auto& [x, y] : {std::array{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
    square.vertices.emplace_back(Point4<Rational>{x * reach, y * reach, 0, 1});
  const std::vector<ExactVertex> ends = clip_reference(square).vertices;
  for (const ExactVertex& end : ends) {
    if (ends.size() < 3 && winds_round(shape, end.position)) corners.push_back(end.position);
  }
}

// The clipped ring of a concave polygon has bridges, which are not part of it. So a 2D shape is
// taken as rings, which gives what has area, and then as its outlines, which gives what only
// touches.
ExactPoints corners_of_cut_shape(ExactCase input) {
  ExactPoints corners;
  const auto add = [&](const ExactCase& shape) {
    for (const ExactVertex& vertex : clip_reference(shape).vertices)
      corners.push_back(vertex.position);
  };
  const detail::Shape shape(input);
  const bool may_be_concave =
      detail::space_of(input).is_2d() && (shape.is_polygon() || shape.is_rings());
  if (may_be_concave) input.primitive = Primitive::rings;
  add(input);
  if (!may_be_concave) return corners;
  for (const std::span<const ExactVertex> ring : detail::split_at(input.vertices, input.starts)) {
    ExactCase outline{Primitive::polyline, input.scalar, input.volume, {ring.begin(), ring.end()}};
    outline.vertices.push_back(ring.front());
    add(outline);
  }
  add_covered_ends(input, corners);
  return corners;
}

// Only with depth clamp can a divisor be 0, at the eye. The depth runs to infinity there.
std::optional<ExactSpan> span_along(const ExactAxis& axis, const ExactPoints& points) {
  std::optional<ExactSpan> span;
  for (const Point4<Rational>& p : points) {
    const Rational divisor = axis.divisor(p);
    Rational value = axis.dividend(p);
    if (divisor == 0 && (value == 0 || !axis.range)) continue;
    value = divisor == 0 ? Rational((*axis.range)[value < 0 ? 0 : 1]) : value / divisor;
    if (axis.range) value = std::clamp<Rational>(value, (*axis.range)[0], (*axis.range)[1]);
    span = span ? ExactSpan{std::min((*span)[0], value), std::max((*span)[1], value)}
                : ExactSpan{value, value};
  }
  return span;
}

Rational area_on_screen(const ExactCase& input, const std::array<ExactAxis, 3>& axes,
                        const ExactPoints& corners) {
  const detail::Shape shape(input);
  if (!shape.has_area() && !shape.is_solid()) return 0;
  if (detail::space_of(input).is_2d() && !shape.is_solid()) {
    const ExactAnswer answer = clip_reference(input);
    Rational twice;
    for (const auto ring : detail::split_at(answer.vertices, answer.starts))
      twice += twice_area(ring);
    return abs(twice) / 2;
  }
  std::vector<std::array<Rational, 2>> seen;
  for (const Point4<Rational>& p : corners) {
    const Rational divisor = axes[0].divisor(p);
    if (divisor != 0)
      seen.push_back({axes[0].dividend(p) / divisor, axes[1].dividend(p) / divisor});
  }
  return detail::area_of_hull(std::move(seen));
}

// `cube` is the summary of the cube round the sphere.
ExactSummary summary_of_sphere(const detail::VisibleSphere& sphere,
                               const std::array<ExactAxis, 3>& axes, const ExactSummary& cube) {
  ExactSummary summary{.visible = !sphere.is_empty()};
  if (!cube.bounds || !sphere.has_place_along(axes[0])) return summary;
  const auto ends = [&](const ExactAxis& axis, const Rational& low, const Rational& high) {
    return std::array{0 - sphere.upper_bound(axis.reversed(), -high, -low),
                      sphere.upper_bound(axis, low, high)};
  };
  const std::array x = ends(axes[0], (*cube.bounds)[0], (*cube.bounds)[2]);
  const std::array y = ends(axes[1], (*cube.bounds)[1], (*cube.bounds)[3]);
  summary.rounded_bounds = {x[0], y[0], x[1], y[1]};
  summary.rounded_depth_range = ends(axes[2], (*cube.depth_range)[0], (*cube.depth_range)[1]);
  return summary;
}

}  // namespace

ExactSummary exact_summary(const ExactCase& input) {
  std::vector<ExactForm> planes;
  for (const auto& plane : detail::planes_of(input)) planes.push_back({plane.normal, plane.offset});
  const ExactPoints corners =
      is_solid(input.primitive) ? corners_of_cut_box(input, planes) : corners_of_cut_shape(input);
  const std::array<ExactAxis, 3> axes = detail::screen_axes_of(input.volume);
  ExactSummary summary{.visible = !corners.empty()};
  if (const std::optional<ExactSpan> x = span_along(axes[0], corners)) {
    const ExactSpan y = span_along(axes[1], corners).value();
    summary.bounds = {(*x)[0], y[0], (*x)[1], y[1]};
    summary.depth_range = span_along(axes[2], corners);
  }
  if (input.sphere) return summary_of_sphere({input, planes}, axes, summary);
  const auto rounded = [scalar = is_whole(input.scalar) ? Scalar::f64 : input.scalar](
                           const Rational& x) { return round_to(scalar, x); };
  summary.area = area_on_screen(input, axes, corners);
  summary.rounded_bounds = detail::mapped<double>(summary.bounds, rounded);
  summary.rounded_depth_range = detail::mapped<double>(summary.depth_range, rounded);
  return summary;
}

}  // namespace clipcheck
