#include "render/svg/views.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/wide.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

Rational exactly(Wide x) {
  return to_rational(static_cast<double>(std::clamp<Wide>(x, -1.7e308, 1.7e308)));
}

double divisor_of(const Vec4& p, const Viewpoint& view) {
  return view.divisor == Divisor::none ? 1 : view.divisor == Divisor::w ? p[3] : -p[2];
}

// The box round some points in a view's coordinates.
struct Extent {
  std::array<Wide, 2> low{wide_infinity, wide_infinity}, high{-wide_infinity, -wide_infinity};

  void add(const Path& shape, const Viewpoint& view) {
    for (const Vertex& vertex : shape) {
      const Wide w = divisor_of(vertex.position, view);
      for (std::size_t i = 0; i < 2 && w != 0 && has_position(vertex); ++i) {
        low[i] = std::min(low[i], vertex.position[view.axes[i]] / w);
        high[i] = std::max(high[i], vertex.position[view.axes[i]] / w);
      }
    }
  }

  [[nodiscard]] Wide size() const { return std::max(high[0] - low[0], high[1] - low[1]); }

  [[nodiscard]] Viewpoint framed(Viewpoint view) const {
    for (std::size_t i = 0; i < 2 && size() >= 0; ++i)
      view.centre[i] = exactly((low[i] + high[i]) / 2);
    if (exactly(0.66 * size()) > 0) view.radius = exactly(0.66 * size());
    return view;
  }
};

// Two opposite corners of the window, or of the volume at w = 1. A volume of user planes has no
// corners, so the input is used instead.
Path volume_corners(const Case& input) {
  const Space& space = space_of(input);
  const auto is_infinite = [](double x) { return std::isinf(x); };
  if (!space.has_sides() || std::ranges::all_of(input.volume.window, is_infinite))
    return input.vertices;
  if (space.has_corners()) return {input.volume.corners.begin(), input.volume.corners.end()};
  const auto [x0, y0, x1, y1] = bounded(input).volume.window;
  if (space.has_window()) return {Vec4{x0, y0, 0, 1}, Vec4{x1, y1, 0, 1}};
  const auto [low, high] = space.depth;
  return {Vec4{-1, -1, static_cast<double>(low), 1}, Vec4{1, 1, static_cast<double>(high), 1}};
}

// The two coordinates that show a shape at its largest.
Axes axes_from_the_front(const Path& shape) {
  const auto size_in = [&](const Axes& axes) {
    Wide area = 0;
    for (std::size_t i = 1; i + 1 < shape.size(); ++i) {
      const auto from_first = [&](std::size_t j, std::size_t k) {
        return Wide{shape[j].position[axes[k]]} - shape[0].position[axes[k]];
      };
      area +=
          abs(from_first(i, 0) * from_first(i + 1, 1) - from_first(i, 1) * from_first(i + 1, 0));
    }
    Extent extent;
    extent.add(shape, {axes});
    return std::pair(area, extent.size());
  };
  constexpr std::array<Axes, 3> choices{{{0, 1}, {0, 2}, {1, 2}}};
  return *std::ranges::max_element(choices, {}, size_in);
}

// Projection is exact, because zooming in on one ulp of a long edge needs more digits than a double
// has.
struct ExactProjected {
  std::array<Rational, 3> at;  // x, y and w
  Attributes<double> values{};
  std::optional<PlaneName> edge{};  // the plane that the next edge lies in
};

// One step of Sutherland-Hodgman. The oracle is not used, because it drops a vertex in the middle
// of an edge, and that vertex may have the wrong value that the picture is meant to show.
void keep_inside(std::vector<ExactProjected>& ring, const std::array<Rational, 3>& line,
                 std::optional<PlaneName> name = {}) {
  std::vector<Rational> d;
  d.reserve(ring.size());
  for (const ExactProjected& p : ring)
    d.push_back(line[0] * p.at[0] + line[1] * p.at[1] + line[2] * p.at[2]);
  if (std::ranges::none_of(d, [](const Rational& x) { return x < 0; })) return;
  std::vector<ExactProjected> kept;
  for (std::size_t a = 0; a < ring.size(); ++a) {
    const std::size_t b = (a + 1) % ring.size();
    if (d[a] >= 0) kept.push_back(ring[a]);
    // A segment has no closing edge.
    if ((d[a] >= 0) == (d[b] >= 0) || (ring.size() == 2 && a == 1)) continue;
    const Rational t = d[a] / (d[a] - d[b]);
    ExactProjected& cut = kept.emplace_back(ring[a]);
    for (std::size_t k = 0; k < 3; ++k) cut.at[k] += t * (ring[b].at[k] - cut.at[k]);
    const std::array shares{round_to(Scalar::f64, 1 - t), round_to(Scalar::f64, t)};
    for (std::size_t k = 0; k < cut.values.size(); ++k)
      cut.values[k] = shares[0] * cut.values[k] + shares[1] * ring[b].values[k];
    if (d[a] >= 0) cut.edge = name;
  }
  ring = std::move(kept);
}

Projected rounded_spot(const ExactProjected& p) {
  return {round_to(Scalar::f64, p.at[0] / p.at[2]), round_to(Scalar::f64, p.at[1] / p.at[2]),
          round_to(Scalar::f64, p.at[2]), p.values};
}

}  // namespace

Viewpoint screen_view(const Drawing& drawing) {
  const Space& space = space_of(drawing.input);
  const Axes axes = (space.has_sides() && !space.has_box()) || drawing.is_summary
                        ? Axes{0, 1}
                        : axes_from_the_front(drawing.input.vertices);
  const Viewpoint view{axes, space.divides_by_z() ? Divisor::minus_z : Divisor::w};
  Extent screen;
  screen.add(volume_corners(drawing.input), {axes});
  Extent drawn;
  Extent both = screen;
  for (Extent* extent : {&drawn, &both}) {
    extent->add(drawing.exact, view);
    extent->add(drawing.answer, view);
    extent->add(drawing.answer_bounds, view);
  }
  // Below a pixel, a zoom would show rounding as if it were a fault.
  const Wide pixel =
      is_whole(drawing.input.scalar) && !is_fixed_point(drawing.input) ? 0.5 : screen.size() / 2000;
  if (drawn.size() > pixel && drawn.size() < screen.size() / 10) return drawn.framed(view);
  // The view widens to include what is drawn off the screen, unless the screen would become too
  // small.
  const bool widen =
      screen.size() == 0 || (!drawing.may_overhang && both.size() < 3 * screen.size());
  return (widen ? both : screen).framed(view);
}

Viewpoint side_view(const Drawing& drawing, Axes axes) {
  const Viewpoint view{axes, drawing.w_is_one ? Divisor::w : Divisor::none};
  Extent all;
  all.add(drawing.w_is_one ? volume_corners(drawing.input) : Path(1), view);
  all.add(drawing.input.vertices, view);
  return all.framed(view);
}

Viewpoint view_round(const Path& points, Axes axes) {
  const Viewpoint view{.axes = axes, .radius = 0};
  Extent all;
  all.add(points, view);
  return all.framed(view);
}

std::vector<Projected> in_picture(const Path& shape, const Viewpoint& view, bool behind) {
  std::vector<ExactProjected> ring;
  const double sign = behind ? -1 : 1;
  for (const Vertex& vertex : shape) {
    if (!has_position(vertex)) continue;
    const Rational w = to_rational(sign * divisor_of(vertex.position, view));
    const auto along = [&](std::size_t i) {
      return (to_rational(sign * vertex.position[view.axes[i]]) - view.centre[i] * w) / view.radius;
    };
    ring.push_back({{along(0), along(1), w}, vertex.attributes});
  }
  for (const int side : {8, -8}) {
    keep_inside(ring, {side, 0, 9});
    keep_inside(ring, {0, side, 9});
  }
  std::vector<Projected> spots;
  for (const ExactProjected& p : ring) {
    if (p.at[2] > 0) spots.push_back(rounded_spot(p));
  }
  return spots;
}

std::vector<Border> borders(const Drawing& drawing, const Viewpoint& view) {
  const Rational r = Rational(9) / 8;
  std::vector<ExactProjected> ring{{{-r, -r, 1}}, {{r, -r, 1}}, {{r, r, 1}}, {{-r, r, 1}}};

  for (const NamedPlane& plane : drawing.planes) {
    Vec4 rest = plane.normal;
    const auto take = [&](std::size_t k) { return to_rational(std::exchange(rest.at(k), 0)); };
    const Rational a = take(view.axes[0]);
    const Rational b = take(view.axes[1]);
    const Rational c = view.divisor == Divisor::minus_z ? -take(2)
                       : view.divisor == Divisor::w     ? take(3)
                                                        : to_rational(plane.offset);
    const bool is_lost_in_divide = view.divisor != Divisor::none && plane.offset != 0;
    if (rest != Vec4{} || is_lost_in_divide || (a == 0 && b == 0)) continue;
    keep_inside(ring,
                {a * view.radius, b * view.radius, a * view.centre[0] + b * view.centre[1] + c},
                plane.name);
  }
  std::vector<Border> found;
  for (std::size_t i = 0; i < ring.size(); ++i)
    found.push_back(
        {ring[i].edge, rounded_spot(ring[i]), rounded_spot(ring[(i + 1) % ring.size()])});
  return found;
}

}  // namespace clipcheck::detail
