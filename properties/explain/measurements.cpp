#include "explain/measurements.hpp"

#include <numeric>

#include "model/admission.hpp"
#include "model/screen.hpp"

namespace clipcheck::detail {
namespace {

// How wide the visible part of a patch is, as a share of the screen or the window; or how long, for
// a segment. Other volumes are not projected here, and anything visible counts as wide.
double breadth_of(const Region<Wide>& visible, const Patch& patch, const Case& input) {
  const bool in_window = space_of(input).has_window();
  if (Shape(input).is_point() || is_unbounded(input.volume) ||
      (!in_window && !space_of(input).is_clip_space()))
    return visible.empty() ? 0 : 1;
  const auto [x0, y0, x1, y1] = in_window ? input.volume.window : Vec4{-1, -1, 1, 1};
  Few<Point2<double>> seen;
  for (const Point2<Wide>& st : visible.corners) {
    const Point4<Wide> p = patch.at(st);
    if (p[3] > 0)
      seen.push_back({static_cast<double>((p[0] / p[3] - x0) / (x1 - x0)),
                      static_cast<double>((p[1] / p[3] - y0) / (y1 - y0))});
  }
  double area = 0;
  double girth = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const Point2<double>& a = seen[i];
    const Point2<double>& b = seen[(i + 1) % seen.size()];
    area += a[0] * b[1] - a[1] * b[0];
    girth += std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]);
  }
  return Shape(input).has_area() && girth > 0 ? std::abs(area) / girth : girth / 2;
}

}  // namespace

Grazing::Grazing(const Case& input) {
  for (const HalfSpace& plane : planes_of(input)) {
    const auto [a, b, c, d] = plane.normal;
    const double normal = std::max({std::abs(a), std::abs(b), std::abs(c)});
    if (normal == 0) continue;  // a clip distance, or a side without bound
    for_each_edge(input, [&](const Vertex& from, const Vertex& to) {
      double length = 0;
      for (std::size_t k = 0; k < 4; ++k)
        length = std::max(length, std::abs(to.position[k] - from.position[k]));
      // An edge of no length is parallel to every plane.
      add(plane.distance<double>(from), plane.distance<double>(to),
          length > 0 ? length * normal : 1);
    });
  }
}

void Grazing::add(double d_from, double d_to, double length) {
  const double rise = std::abs(d_to - d_from);
  const auto [low, high] = std::minmax(d_from, d_to);
  slope = std::min(slope, rise / length);
  difference = std::min(difference, rise);
  offset = std::min(offset, std::max(-low, high) / length);
  if (high < 0) slope_outside = std::min(slope_outside, rise / length);
  if (low >= 0 || high < 0) return;
  ++crossings;
  crossing_difference = std::min(crossing_difference, rise);
}

WindowMeasures::WindowMeasures(const Case& input) {
  if (!space_of(input).has_polygon()) return;
  sides = input.volume.corners.size();
  window_turn = twice_area_of(input.volume.corners);
  for (const Vertex& v : input.vertices) {
    for (const Vec4& corner : input.volume.corners)
      corner_gap = std::min(
          corner_gap, std::abs(v.position[0] - corner[0]) + std::abs(v.position[1] - corner[1]));
  }
  corner_gap /= screen_size(input);
}

PlaneRelations::PlaneRelations(const Case& input, bool reversed_z) : planes_(planes_of(input)) {
  for (const HalfSpace& plane : planes_)
    bits_.push_back(mask_of(as_user_sees(plane.role, reversed_z)));
  for (const Vertex& vertex : input.vertices) {
    PlaneMask& code = outcodes.emplace_back();
    PlaneMask on = 0;
    for (std::size_t i = 0; i < planes_.size(); ++i) {
      const auto d = planes_[i].distance<Wide>(vertex);
      (d < 0 ? code : d == 0 ? on : inside) |= bits_[i];
    }
    outside |= code;
    touched |= on;
    lain_in &= on;
  }
  if (is_too_long_to_clip(input)) {
    cutting = outside & inside;
    shows_an_edge = true;
    breadth = 1;
    return;
  }
  for (const Patch& patch : patches_of(input)) add(patch, input);
  const std::vector<Vertex>& ring = input.vertices;
  for (std::size_t i = 0; i < ring.size() && !shows_an_edge; ++i) {
    const Vertex* next = &ring[(i + 1) % ring.size()];
    const Patch edge{{&ring[i], next, next}, 2};
    Region<Wide> part = edge.domain<Wide>();
    for (const HalfSpace& plane : planes_)
      part.cut(edge.function<Wide>([&](const Vertex& v) { return plane.distance<Wide>(v); }));
    shows_an_edge = !part.empty();
  }
}

void PlaneRelations::add(const Patch& patch, const Case& input) {
  Few<Affine<Wide>> distances;
  for (const HalfSpace& plane : planes_)
    distances.push_back(
        patch.function<Wide>([&](const Vertex& v) { return plane.distance<Wide>(v); }));
  // Leave out each plane in turn, to see what that plane alone cuts away. The last round leaves out
  // none, and so gives the visible part.
  for (std::size_t left_out = 0; left_out <= planes_.size(); ++left_out) {
    if (left_out < planes_.size() && (outside & bits_[left_out]) == 0) continue;
    Region<Wide> region = patch.domain<Wide>();
    for (std::size_t i = 0; i < planes_.size(); ++i) {
      if (i != left_out) region.cut(distances[i]);
    }
    if (left_out == planes_.size()) breadth = std::max(breadth, breadth_of(region, patch, input));
    for (const Point2<Wide>& st : region.corners) {
      if (left_out == planes_.size()) least_w = std::min(least_w, patch.coordinate<Wide>(3)(st));
      if (left_out == planes_.size()) least_z = std::min(least_z, patch.coordinate<Wide>(2)(st));
      if (left_out < planes_.size() && distances[left_out](st) < 0) cutting |= bits_[left_out];
    }
  }
}

Outline outline_for_facts(const Case& input, const PlaneRelations& relations) {
  if (!is_too_long_to_clip(input)) return quick_outline(input);
  const auto inside = static_cast<std::size_t>(std::ranges::count(relations.outcodes, 0U));
  const bool may_show = std::accumulate(relations.outcodes.begin(), relations.outcodes.end(), ~0U,
                                        std::bit_and<unsigned>()) == 0;
  return {may_show ? std::max<std::size_t>(inside, 3) : 0, 0, inside == input.vertices.size()};
}

Wide size_on_screen(const Case& input) {
  const Shape shape(input);
  const Patch plane = plane_of(input.vertices);
  const std::size_t w = space_of(input).divides_by_z() ? 2 : 3;
  const Point4<Wide> a = widen<Wide>(plane.vertex[0]->position);
  const Point4<Wide> b = widen<Wide>(plane.vertex[1]->position);
  const bool is_triangle = primitive_of(input.vertices.size()) == Primitive::triangle;
  const bool swapped = is_triangle && plane.vertex[1] > plane.vertex[2];
  const Vec4& c = plane.vertex[2]->position;
  const std::array<Wide, 3> normal{a[1] * b[w] - a[w] * b[1], a[w] * b[0] - a[0] * b[w],
                                   a[0] * b[1] - a[1] * b[0]};
  if (shape.is_point() || shape.is_segment())
    return abs(normal[0]) + abs(normal[1]) + abs(normal[2]);
  return (swapped ? -1 : 1) * (normal[0] * c[0] + normal[1] * c[1] + normal[2] * c[w]);
}

}  // namespace clipcheck::detail
