#include "report/views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "clipcheck/oracle/clip.hpp"

namespace clipcheck::detail {
namespace {

using Axes = std::array<std::size_t, 2>;
using Flat = std::array<long double, 2>;

Rational exactly(long double x) {
  return to_rational(static_cast<double>(std::clamp<long double>(x, -1.7e308, 1.7e308)));
}

Flat flat(const Vec4& p, Axes axes) { return {p[axes[0]], p[axes[1]]}; }

Viewpoint framing(std::string title, Axes axes, const Shape& points) {
  Viewpoint view{std::move(title), axes};
  long double radius = 0;
  for (std::size_t i = 0; i < 2 && !points.empty(); ++i) {
    const auto [low, high] =
        std::ranges::minmax(points, {}, [&](const Vec4& p) { return p[axes[i]]; });
    view.centre[i] = exactly((flat(low, axes)[i] + flat(high, axes)[i]) / 2);
    radius = std::max(radius, 0.65L * (flat(high, axes)[i] - flat(low, axes)[i]));
  }
  if (exactly(radius) > 0) view.radius = exactly(radius);
  return view;
}

long double distance_to_outlines(const Vec4& point, const std::vector<Shape>& shapes, Axes axes) {
  const auto [x, y] = flat(point, axes);
  long double least = HUGE_VALL;
  for (const Shape& shape : shapes) {
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const Flat a = flat(shape[i], axes);
      const Flat b = flat(shape[(i + 1) % shape.size()], axes);
      const Flat step{b[0] - a[0], b[1] - a[1]};
      const long double length = step[0] * step[0] + step[1] * step[1];
      const long double t =
          length > 0
              ? std::clamp(((x - a[0]) * step[0] + (y - a[1]) * step[1]) / length, 0.0L, 1.0L)
              : 0;
      least = std::min(least, std::hypot(a[0] - x + t * step[0], a[1] - y + t * step[1]));
    }
  }
  return least;
}

Shape joined_shapes(const std::vector<Shape>& shapes) {
  Shape all;
  for (const Shape& shape : shapes) all.insert(all.end(), shape.begin(), shape.end());
  return all;
}

// The corner of either answer that is farthest from the other, in the two coordinates that show it
// best.
struct Gap {
  long double size = 0;
  Vec4 at{};
  Axes axes{0, 1};
};

Gap widest_gap(const Figure& figure) {
  const std::vector<Axes> choices =
      std::array<std::vector<Axes>, 3>{
          {{{0, 1}}, {{0, 1}, {0, 2}, {1, 2}}, {{0, 1}, {0, 3}, {1, 3}, {2, 3}}}}
          .at(dimensions(figure.volume.convention) - 2);
  Gap widest;
  for (const auto& [one, other] :
       {std::pair{&figure.answer, &figure.exact}, {&figure.exact, &figure.answer}}) {
    const Shape corners = joined_shapes(*one);
    for (const Vec4& p : std::span(corners).first(std::min<std::size_t>(corners.size(), 200))) {
      for (const Axes axes : choices) {
        const long double size = distance_to_outlines(p, *other, axes);
        if (std::isfinite(size) && size > 1.01L * widest.size) widest = {size, p, axes};
      }
    }
  }
  return widest;
}

// The axis along which the input goes farthest out.
std::size_t telling_axis(const Figure& figure) {
  const auto [low, high] = depth_range(figure.volume.convention);
  std::array<long double, 3> excess{};
  for (const auto& [x, y, z, w] : figure.input) {
    const long double size = w;
    excess = {std::max(excess[0], std::abs(x) - size), std::max(excess[1], std::abs(y) - size),
              std::max({excess[2], low * size - z, z - high * size})};
  }
  return static_cast<std::size_t>(std::ranges::max_element(excess) - excess.begin());
}

std::string axes_text(Axes axes) {
  return fmt::format("{} and {}", "xyzw"[axes[0]], "xyzw"[axes[1]]);
}

}  // namespace

std::array<Viewpoint, 3> viewpoints(const Figure& figure) {
  const std::size_t size = dimensions(figure.volume.convention);
  const Gap gap = widest_gap(figure);
  Viewpoint screen{"the screen", {0, 1}, true, {}, Rational(8) / 5};
  if (size == 2) screen = framing("the window", {0, 1}, volume_shape(figure, screen));

  const Axes side = size == 2         ? Axes{0, 1}
                    : gap.axes[1] > 1 ? gap.axes
                    : size == 3       ? Axes{0, 2}
                                      : Axes{telling_axis(figure), 3};
  Shape everything = size == 4 ? Shape{{}} : volume_shape(figure, {"", side});
  everything.insert(everything.end(), figure.input.begin(), figure.input.end());

  Shape seen = joined_shapes(figure.exact);
  if (seen.empty()) seen = figure.answer.empty() ? figure.input : joined_shapes(figure.answer);
  Viewpoint zoom = framing("close up: " + axes_text(gap.axes), gap.axes, seen);
  if (exactly(gap.size) > 0) {
    zoom = {
        fmt::format("the error, {:.2g}: {}", static_cast<double>(gap.size), axes_text(gap.axes)),
        gap.axes,
        false,
        {to_rational(gap.at[gap.axes[0]]), to_rational(gap.at[gap.axes[1]])},
        3 * exactly(gap.size) / 2};
  }
  return {screen,
          framing(size == 2 ? "all of the input" : "from the side: " + axes_text(side), side,
                  everything),
          zoom};
}

Shape volume_shape(const Figure& figure, const Viewpoint& view) {
  const Volume& volume = figure.volume;
  const auto [x0, y0, x1, y1] = volume.window;
  if (volume.convention == Convention::window)
    return {{x0, y0, 0, 1}, {x1, y0, 0, 1}, {x1, y1, 0, 1}, {x0, y1, 0, 1}};
  if (view.axes[1] == 1 && !view.divided && volume.convention != Convention::box) return {};
  if (view.axes[1] == 1) return {{-1, -1, -1, 1}, {1, -1, -1, 1}, {1, 1, -1, 1}, {-1, 1, -1, 1}};
  if (view.axes[1] == 2) {
    const double half = volume.convention == Convention::box ? 1 : -volume.z_min;
    return {{-1, -1, -1, 1},
            {1, 1, -1, 1},
            {half, half, volume.z_min, 1},
            {-half, -half, volume.z_min, 1}};
  }
  const double far = std::min(1e308, round_to(Scalar::f64, abs(view.centre[1]) + 2 * view.radius));
  const auto [low, high] = depth_range(volume.convention);
  return {{}, {-far, -far, low * far, far}, {far, far, high * far, far}};
}

std::vector<std::array<double, 2>> in_picture(const Shape& shape, const Figure& figure,
                                              const Viewpoint& view) {
  const Rational margin = Rational(11) / 10;
  ExactCase placed{.volume = {.depth_clamp = true}};
  for (const Vec4& p : shape) {
    const Rational w =
        !view.divided ? 1
                      : to_rational(figure.volume.convention == Convention::frustum ? -p[2] : p[3]);
    const auto along = [&](std::size_t i) {
      return (to_rational(p[view.axes[i]]) - view.centre[i] * w) / (view.radius * margin);
    };
    placed.vertices.push_back({{along(0), along(1), 0, w}});
  }
  std::vector<std::array<double, 2>> points;
  for (const ExactVertex& corner : clip_reference(placed).vertices) {
    const auto& [x, y, z, w] = corner.position;
    if (w > 0)
      points.push_back(
          {round_to(Scalar::f32, margin * x / w), round_to(Scalar::f32, margin * y / w)});
  }
  return points;
}

}  // namespace clipcheck::detail
