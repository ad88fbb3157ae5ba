// CGAL's opinion of a summary: whether anything is visible, its bounds, its depths and its area.
#include <algorithm>
#include <cmath>

#include "second_opinion.hpp"
#include "solid.hpp"
#include "winding.hpp"

namespace clipcheck::detail::cgal {
namespace {

using Ends = std::array<Number, 2>;
constexpr std::array<std::string_view, 3> axis_names{"x", "y", "depth"};

// The range that depth clamp holds a coordinate to, if it does.
std::optional<Ends> clamp_of(const Volume& volume, std::size_t axis) {
  if (axis != 2 || !volume.depth_clamp) return std::nullopt;
  const bool phigs = volume.convention == Convention::phigs;
  return Ends{phigs || volume.convention == Convention::gl ? -1 : 0, phigs ? 0 : 1};
}

template <class T>
std::array<T, 2> ends_on(std::size_t axis, const std::array<T, 4>& bounds,
                         const std::array<T, 2>& depths) {
  return axis == 2 ? depths : std::array{bounds[axis], bounds[axis + 2]};
}

// The coordinate of each corner that has one. Toward the eye, a clamped depth reaches an end.
std::vector<Number> values_on(std::size_t axis, const Volume& volume,
                              const std::vector<Point>& corners) {
  const std::optional<Ends> clamp = clamp_of(volume, axis);
  std::vector<Number> values;
  for (const Point& corner : corners) {
    const Ratio ratio = place_on_screen(volume, corner)[axis];
    if (ratio.divisor != 0) {
      const Number value = ratio.dividend / ratio.divisor;
      values.push_back(clamp ? std::clamp(value, (*clamp)[0], (*clamp)[1]) : value);
    } else if (clamp && ratio.dividend != 0) {
      values.push_back((*clamp)[ratio.dividend > 0 ? 1 : 0]);
    }
  }
  return values;
}

Number signed_area_of(const std::vector<Kernel::Point_2>& ring) {
  Number area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) area += CGAL::area(ring[0], ring[i - 1], ring[i]);
  return area;
}

Number area_of_outline(const Volume& volume, const std::vector<Point>& corners) {
  const std::vector<Number> x = values_on(0, volume, corners);
  const std::vector<Number> y = values_on(1, volume, corners);
  std::vector<Kernel::Point_2> seen;
  seen.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) seen.emplace_back(x[i], y.at(i));
  return signed_area_of(hull_of(std::move(seen)));
}

std::string objection_by_corners(const Case& input, const ExactSummary& summary,
                                 const std::vector<Point>& corners, const Number& area) {
  if (summary.visible == corners.empty()) return "CGAL differs on whether it is visible";
  if (!summary.area || from_rational(*summary.area) != area) return "CGAL finds another area";
  const bool has_place = !values_on(0, input.volume, corners).empty();
  for (const bool is_given :
       {summary.bounds.has_value(), summary.depth_range.has_value(),
        summary.rounded_bounds.has_value(), summary.rounded_depth_range.has_value()}) {
    if (is_given != has_place) return "CGAL differs on whether it has bounds";
  }
  const Scalar scalar = is_whole(input.scalar) ? Scalar::f64 : input.scalar;
  for (std::size_t axis = 0; has_place && axis < 3; ++axis) {
    const auto [least, most] = std::ranges::minmax(values_on(axis, input.volume, corners));
    const auto [low, high] = ends_on(axis, *summary.bounds, *summary.depth_range);
    if (from_rational(low) != least || from_rational(high) != most ||
        ends_on(axis, *summary.rounded_bounds, *summary.rounded_depth_range) !=
            std::array{round_to(scalar, low), round_to(scalar, high)})
      return "CGAL finds another range of " + std::string(axis_names[axis]);
  }
  return {};
}

// Whether a visible point of the sphere is past `bound`: above it if `way` is 1, and below if -1.
bool is_passed(const Solid& sphere, const Volume& volume, std::size_t axis, int way, double bound) {
  if (std::isinf(bound)) return way * bound < 0;
  if (const std::optional<Ends> clamp = clamp_of(volume, axis)) {
    const bool by_low = way * ((*clamp)[0] - bound) > 0;
    if (by_low == (way * ((*clamp)[1] - bound) > 0)) return by_low;
  }
  return sphere.sphere_passes([&](const Point& p) -> Number {
    const Ratio ratio = place_on_screen(volume, p)[axis];
    return way * (ratio.dividend - bound * ratio.divisor);
  });
}

double next_float(Scalar scalar, double x, int way) {
  return scalar == Scalar::f32
             ? std::nextafter(static_cast<float>(x), way < 0 ? -HUGE_VALF : HUGE_VALF)
             : std::nextafter(x, way * HUGE_VAL);
}

std::string objection_to_sphere(const Case& input, const ExactSummary& summary) {
  const Solid sphere(input);
  const Volume& volume = input.volume;
  if (summary.visible != sphere.sphere_is_visible()) return "CGAL differs on whether it is visible";
  const bool has_place =
      sphere.sphere_passes([&](const Point& p) { return place_on_screen(volume, p)[0].divisor; });
  if (summary.rounded_bounds.has_value() != has_place ||
      summary.rounded_depth_range.has_value() != has_place)
    return "CGAL differs on whether it has bounds";
  for (std::size_t i = 0; has_place && i < 6; ++i) {
    const std::size_t axis = i / 2;
    const int way = i % 2 == 0 ? -1 : 1;
    const double end = ends_on(axis, *summary.rounded_bounds, *summary.rounded_depth_range)[i % 2];
    if (is_passed(sphere, volume, axis, way, end))
      return "CGAL finds a point outside the range of " + std::string(axis_names[axis]);
    if (!is_passed(sphere, volume, axis, way, next_float(input.scalar, end, -way)))
      return "CGAL finds a tighter range of " + std::string(axis_names[axis]);
  }
  return {};
}

// A 2D polygon may be concave. As rings it gives what has area, and as a closed polyline it gives
// what only touches the window.
std::vector<Case> forms_of_shape(const Case& input) {
  const Shape shape(input);
  if (!space_of(input).is_2d() || input.rectangle || !(shape.is_polygon() || shape.is_rings()))
    return {input};
  std::vector<Case> forms{input};
  forms[0].primitive = Primitive::rings;
  for (const std::span<const Vertex> ring : split_at(input.vertices, input.starts)) {
    forms.push_back({Primitive::polyline, input.scalar, input.volume, {ring.begin(), ring.end()}});
    forms.back().vertices.push_back(ring.front());
  }
  return forms;
}

std::string objection_to_shape(const Case& input, const ExactSummary& summary) {
  std::vector<Point> corners;
  Number area = 0;
  for (const Case& form : forms_of_shape(input)) {
    const ExactAnswer answer = clip_exact(form);
    if (std::string why = cgal_objection(form, answer); !why.empty()) return why;
    if (Shape(form).is_rings()) corners = covered_ends_of_volume(form);
    for (const std::span<const ExactVertex> part : split_at(answer.vertices, answer.starts)) {
      std::vector<Kernel::Point_2> ring;
      for (const ExactVertex& vertex : part) {
        const Point& p = corners.emplace_back(mapped<Number>(vertex.position, from_rational));
        ring.emplace_back(p[0], p[1]);
      }
      if (Shape(form).is_rings()) area += signed_area_of(ring);
    }
    if (!Shape(form).has_parts()) area = area_of_outline(input.volume, corners);
  }
  return objection_by_corners(input, summary, corners, CGAL::abs(area));
}

}  // namespace
}  // namespace clipcheck::detail::cgal

std::string clipcheck::detail::cgal_objection_to_summary(const Case& input,
                                                         const ExactSummary& summary) {
  if (input.sphere) return cgal::objection_to_sphere(input, summary);
  if (!input.box) return cgal::objection_to_shape(input, summary);
  const cgal::Solid box(input);
  return cgal::objection_by_corners(input, summary, box.corners(),
                                    cgal::area_of_outline(input.volume, box.corners()));
}
