#include "model/visible_part.hpp"

#include "clipcheck/oracle/detail/cut_box.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

using WideRing = Few<WidePoint>;

// A few roundings of a number with 64 digits.
constexpr double noise_of_wide = 0x1p-61;

Wide to_wide(double x) { return x; }

// Sutherland-Hodgman. A point is a ring of one vertex and a segment a ring of two.
WideRing ring_inside(WideRing ring, std::span<const Form> planes) {
  for (const Form& plane : planes) {
    WideRing kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const WidePoint& a = ring[i];
      const WidePoint& b = ring[(i + 1) % ring.size()];
      const Wide d_a = plane(a);
      const Wide d_b = plane(b);
      if (d_a >= 0) kept.push_back(a);
      if ((d_a < 0) == (d_b < 0)) continue;
      WidePoint& cut = kept.emplace_back(a);
      for (std::size_t k = 0; k < 4; ++k) cut[k] += d_a / (d_a - d_b) * (b[k] - a[k]);
    }
    ring = std::move(kept);
  }
  return ring;
}

WideRing widened_ring(std::span<const Vertex> vertices) {
  WideRing ring;
  for (const Vertex& vertex : vertices) ring.push_back(widen<Wide>(vertex.position));
  return ring;
}

// An odd count of crossings is inside by either fill rule.
bool has_odd_crossings(const Case& input, const WidePoint& p) {
  bool odd = false;
  for (const std::span<const Vertex> ring : split_at(input.vertices, input.starts)) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const WidePoint a = widen<Wide>(ring[i].position);
      const WidePoint b = widen<Wide>(ring[(i + 1) % ring.size()].position);
      if ((a[1] > p[1]) == (b[1] > p[1])) continue;
      odd ^= a[0] + (p[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > p[0];
    }
  }
  return odd;
}

Point2<Wide> seen_on(const ScreenAxes& axes, const WidePoint& p) {
  return {axes[0].dividend(p) / axes[0].divisor(p), axes[1].dividend(p) / axes[1].divisor(p)};
}

// Adds the area between a chord and the outline of a convex part, which is to the chord's right and
// spans at most a quarter turn. The farthest point makes a triangle, and leaves two smaller chords.
void add_beyond_chord(const VisiblePart& part, const ScreenAxes& axes, const Point2<Wide>& from,
                      const Point2<Wide>& to, Wide precision, Span& area) {
  const Point2<Wide> outward{to[1] - from[1], from[0] - to[0]};
  const ScreenAxis across{
      Form{}.plus(outward[0], axes[0].dividend).plus(outward[1], axes[1].dividend),
      axes[0].divisor};
  const std::optional<WidePoint> farthest = farthest_along(across, part);
  if (!farthest) return;
  const Point2<Wide> top = seen_on(axes, *farthest);
  const Wide twice = outward[0] * (top[0] - from[0]) + outward[1] * (top[1] - from[1]);
  if (!(twice > 0)) return;
  area = {area.low + twice / 2, area.high + twice / 2};
  // The outline is within the rectangle that has the same base and height as the triangle.
  const Wide length = abs(outward[0]) + abs(outward[1]);
  if (twice <= precision * length || length <= precision) return void(area.high += twice / 2);
  add_beyond_chord(part, axes, from, top, precision, area);
  add_beyond_chord(part, axes, top, to, precision, area);
}

Span area_of_round_part(const VisiblePart& part, const ScreenAxes& axes, Wide precision) {
  Few<Point2<Wide>> extremes;
  for (const ScreenAxis& axis : {axes[0], axes[1], axes[0].reversed(), axes[1].reversed()}) {
    if (const std::optional<WidePoint> p = farthest_along(axis, part))
      extremes.push_back(seen_on(axes, *p));
  }
  const Wide inner = signed_area<Wide>(extremes) / 2;
  Span area{inner, inner};
  for (std::size_t i = 0; i < extremes.size(); ++i)
    add_beyond_chord(part, axes, extremes[i], extremes[(i + 1) % extremes.size()], precision, area);
  return area;
}

}  // namespace

VisiblePart::VisiblePart(const Case& input, bool concave, std::span<const Form> planes) {
  if (input.sphere) {
    ball_.emplace(mapped<Wide>(*input.sphere, to_wide), mapped<Wide>(input.model, to_wide),
                  mapped<Wide>(input.matrix, to_wide), noise_of_wide);
    for (const Form& plane : planes) ball_->cut(plane);
  } else if (input.box) {
    cut_box(input, planes);
  } else {
    concave ? cut_concave(input, planes) : cut_shape(input, planes);
  }
}

// The case's own corners have been rounded, so they are worked out again.
void VisiblePart::cut_box(const Case& input, std::span<const Form> planes) {
  std::vector<WidePoint> corners = corners_of_solid<Wide>(
      {.box = mapped<Wide>(input.box, to_wide), .model = mapped<Wide>(input.model, to_wide)});
  if (const auto matrix = mapped<Wide>(input.matrix, to_wide)) {
    for (WidePoint& corner : corners) corner = times_point(*matrix, corner);
  }
  CutBox<Wide> box(corners);
  for (const Form& plane : planes) box.cut(plane);
  box.add_corners_to(points_);
}

void VisiblePart::cut_shape(const Case& input, std::span<const Form> planes) {
  const auto add = [&](std::span<const Vertex> piece) {
    const WideRing inside = ring_inside(widened_ring(piece), planes);
    points_.insert(points_.end(), inside.begin(), inside.end());
  };
  if (!Shape(input).is_polyline()) return add(input.vertices);
  own_area_.emplace();
  for (const std::span<const Vertex> chain : split_at(input.vertices, input.starts)) {
    for (std::size_t i = 1; i < chain.size(); ++i) add(chain.subspan(i - 1, 2));
  }
}

// A cut ring has the right area, but also bridges that are no part of the shape. So the points are
// the ends of the cut edges, and those corners of the volume that the shape covers.
void VisiblePart::cut_concave(const Case& input, std::span<const Form> planes) {
  ScreenArea& own = own_area_.emplace();
  Wide twice = 0;
  Wide reach = 0;
  for (const std::span<const Vertex> given : split_at(input.vertices, input.starts)) {
    const WideRing ring = widened_ring(given);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const WideRing edge = ring_inside({ring[i], ring[(i + 1) % ring.size()]}, planes);
      points_.insert(points_.end(), edge.begin(), edge.end());
      reach = std::max({reach, 2 * abs(ring[i][0]), 2 * abs(ring[i][1])});
    }
    const WideRing inside = ring_inside(ring, planes);
    twice += signed_area<Wide>(inside);
    own.corners += inside.size();
    for (std::size_t i = 0; i < 2 * inside.size(); ++i)
      own.travel[i % 2] += abs(inside[i / 2][i % 2] - inside[(i / 2 + 1) % inside.size()][i % 2]);
  }
  own.area = {abs(twice) / 2, abs(twice) / 2};
  const WideRing square{
      {-reach, -reach, 0, 1}, {reach, -reach, 0, 1}, {reach, reach, 0, 1}, {-reach, reach, 0, 1}};
  for (const WidePoint& corner : ring_inside(square, planes)) {
    if (has_odd_crossings(input, corner)) points_.push_back(corner);
  }
}

std::optional<WidePoint> VisiblePart::highest(const Form& form) const {
  if (ball_) return ball_->highest(form);
  const WidePoint* best = nullptr;
  Wide most = 0;
  for (const WidePoint& p : points_) {
    const Wide value = form(p);
    if (best != nullptr && value <= most) continue;
    best = &p;
    most = value;
  }
  return best != nullptr ? std::optional(*best) : std::nullopt;
}

std::optional<Span> VisiblePart::span_along(const ScreenAxis& axis) const {
  std::optional<Span> span;
  const auto add = [&](const WidePoint& p) {
    const Wide divisor = axis.divisor(p);
    if (!(divisor > 0)) return;
    const Wide value = axis.dividend(p) / divisor;
    span =
        span ? Span{std::min(span->low, value), std::max(span->high, value)} : Span{value, value};
  };
  std::ranges::for_each(points_, add);
  if (!ball_) return span;
  for (const ScreenAxis& way : {axis, axis.reversed()}) {
    if (const std::optional<WidePoint> p = farthest_along(way, *ball_)) add(*p);
  }
  return span;
}

ScreenArea VisiblePart::area_on(const ScreenAxes& axes, Wide precision) const {
  if (own_area_) return *own_area_;
  ScreenArea hull{.corners = points_.size()};
  for (std::size_t k = 0; k < 2; ++k)
    hull.travel[k] = 2 * span_along(axes[k]).value_or(Span{}).length();
  std::vector<Point2<Wide>> seen;
  for (const WidePoint& p : points_) seen.push_back(seen_on(axes, p));
  const Wide area = area_of_hull(std::move(seen));
  hull.area = ball_ ? area_of_round_part(*this, axes, precision) : Span{area, area};
  return hull;
}

}  // namespace clipcheck::detail
