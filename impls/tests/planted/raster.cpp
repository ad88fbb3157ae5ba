// What points, lines and triangles share: the state, clipping, the viewport and the fragment.
#include "raster.hpp"

#include <algorithm>
#include <cmath>

namespace clipcheck::planted::raster {
namespace {

template <class T>
ClipVertex crossing_from(const Point<T>& a, const Point<T>& b, const ClipPlane& plane) {
  return convert<float>(lerp(a, b, plane(a) / (plane(a) - plane(b))));
}

// Interpolation starts at the inside end, so that two neighbours cut their shared edge alike.
ClipVertex crossing(const ClipVertex& in, const ClipVertex& out, const ClipPlane& plane) {
  // On a guard band w is small, and floats could round it to below zero.
  if (plane.w > 1) return crossing_from(convert<double>(in), convert<double>(out), plane);
  // Negating a clip distance swaps inside and outside, and must not move the cut. So for a clip
  // distance, the positions decide which end comes first.
  if (plane.axis >= 4 && out.position < in.position) return crossing_from(out, in, plane);
  return crossing_from(in, out, plane);
}

Input as_understood(Input input, Flaw flaw) {
  auto& [x, y, width, height] = input.viewport;
  if (flaw == Flaw::offset_ignored) x = y = 0;
  if (flaw == Flaw::flip_ignored && height < 0) {
    y += height;
    height = -height;
  }
  if (flaw == Flaw::size_ignored) input.size = 1;
  if (flaw == Flaw::too_wide) input.size += 1;
  if (flaw == Flaw::always_first_vertex) input.provoking_last = false;
  if (flaw == Flaw::depth_clamp_ignored) input.depth_clamp = false;
  if (flaw == Flaw::always_gl_depth) input.space.depth = impls::Depth::minus_one_to_one;
  for (Point<double>& v : input.vertices) {
    if (flaw == Flaw::zero_w_as_one && v.position[3] == 0) v.position[3] = 1;
    if (flaw == Flaw::distance_biased && v.attributes[0] < 0) v.attributes[0] *= 1.002;
  }
  return input;
}

Box scissor_for(const Input& input, bool to_viewport) {
  auto [left, top, right, bottom] = input.window;
  if (to_viewport) {
    const auto [x, y, width, height] = input.viewport;
    left = std::max(left, x);
    top = std::max(top, std::min(y, y + height));
    right = std::max(left, std::min(right, x + width));
    bottom = std::max(top, std::min(bottom, std::max(y, y + height)));
  }
  return {static_cast<int>(left), static_cast<int>(top), static_cast<int>(right),
          static_cast<int>(bottom)};
}

}  // namespace

double Draw::snapped(double coordinate) const {
  const double steps = 1 << design.subpixel_bits;
  return (design.truncates ? std::floor(coordinate * steps) : std::rint(coordinate * steps)) /
         steps;
}

Corner Draw::snapped(Corner p) const {
  for (std::size_t k = 0; k < 2; ++k) p.position[k] = snapped(p.position[k]);
  return p;
}

Corner Draw::in_window(const ClipVertex& v) const {
  const float w = v.position[3];
  Corner p{};
  for (std::size_t k = 0; k < 2; ++k) {
    // Near the eye, rounding can leave a vertex far outside the planes that it was cut by.
    const float ndc = std::clamp(v.position[k] / w, -design.guard_band, design.guard_band);
    p.position[k] = (ndc + 1) * static_cast<float>(input.viewport[2 + k] / 2) +
                    static_cast<float>(input.viewport[k]);
  }
  const double depth_over = has(Flaw::depth_from_clip_z) ? 1 : w;
  const double over = has(Flaw::affine) ? 1 : w;
  p.position[2] = v.position[2] / depth_over;
  p.position[3] = 1 / over;
  for (std::size_t k = 0; k < design.roles.size(); ++k) {
    const bool as_it_is =
        design.roles[k] == Role::noperspective && has(Flaw::noperspective_as_smooth);
    p.attributes[k] = v.attributes[k] / (as_it_is ? 1 : over);
  }
  return p;
}

Box Draw::around(std::initializer_list<Corner> points, double margin) const {
  const auto span = [&](std::size_t k, double low, double high) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const Corner& p : points) {
      least = std::min(least, p.position[k]);
      most = std::max(most, p.position[k]);
    }
    return std::pair(static_cast<int>(std::clamp(least - margin, low, high)),
                     static_cast<int>(std::clamp(most + margin + 1, low, high)));
  };
  const auto [left, right] = span(0, scissor.left, scissor.right);
  const auto [top, bottom] = span(1, scissor.top, scissor.bottom);
  return {left, top, right, bottom};
}

void Draw::shade(int x, int y, const Corner& values) {
  if (x < scissor.left || x >= scissor.right || y < scissor.top || y >= scissor.bottom) return;
  double depth = values.position[2];
  if (input.space.depth == impls::Depth::minus_one_to_one) depth = (depth + 1) / 2;
  if (input.depth_clamp && !has(Flaw::depth_unclamped)) depth = std::clamp(depth, 0.0, 1.0);
  Point<double> fragment{{1.0 * x, 1.0 * y, static_cast<float>(depth), 1}, {}};
  const double w = 1 / values.position[3];
  for (std::size_t k = 0; k < design.roles.size(); ++k) {
    const Role role = design.roles[k];
    const double value = values.attributes[k] * (role == Role::noperspective ? 1 : w);
    // Snapping can take a value below zero, but a plane that all the vertices pass cuts nothing.
    const auto is_out = [k](const Point<double>& v) { return v.attributes[k] < 0; };
    if (role == Role::clip_distance && design.distances_by_pixel && value < 0 &&
        std::ranges::any_of(input.vertices, is_out))
      return;
    fragment.attributes[k] = role == Role::flat ? flat[k] : static_cast<float>(value);
  }
  fragments.push_back(fragment);
}

std::vector<ClipPlane> planes_of(const Draw& draw) {
  const Design& design = draw.design;
  std::vector<ClipPlane> planes;
  if (!draw.input.depth_clamp && !draw.has(Flaw::no_depth_planes)) {
    const bool from_zero = draw.input.space.depth == impls::Depth::zero_to_one;
    planes = {{2, 1, from_zero ? 0.0F : 1.0F}, {2, -1, 1}};
  }
  for (const std::size_t axis : {0, 1}) {
    for (const float sign : {1.0F, -1.0F}) planes.push_back({axis, sign, design.guard_band});
  }
  const bool cuts = !design.distances_by_pixel && !draw.has(Flaw::clip_distance_ignored);
  for (std::size_t k = 0; k < design.roles.size(); ++k) {
    if ((design.roles[k] == Role::clip_distance && cuts) ||
        (design.roles[k] == Role::cull_distance && draw.has(Flaw::cull_distance_clips)))
      planes.push_back({4 + k, 1, 0});
  }
  return planes;
}

Ring<float> cut(const Ring<float>& primitive, const ClipPlane& plane) {
  Ring<float> kept;
  for (std::size_t i = 0; i < primitive.size(); ++i) {
    const ClipVertex& a = primitive[i];
    const ClipVertex& b = primitive[(i + 1) % primitive.size()];
    if (plane(a) >= 0) kept.push_back(a);
    if (primitive.size() == 2 && i == 1) break;  // a line has no edge back
    if (plane(a) > 0 && plane(b) < 0) kept.push_back(crossing(a, b, plane));
    if (plane(a) < 0 && plane(b) > 0) kept.push_back(crossing(b, a, plane));
  }
  if (kept.size() < std::min<std::size_t>(primitive.size(), 3)) kept.clear();
  return kept;
}

Ring<float> clipped(Ring<float> primitive, const std::vector<ClipPlane>& planes) {
  for (const ClipPlane& plane : planes) {
    if (std::ranges::any_of(primitive, [&](const ClipVertex& v) { return plane(v) < 0; }))
      primitive = cut(primitive, plane);
  }
  if (std::ranges::any_of(primitive, [](const ClipVertex& v) { return !(v.position[3] > 0); }))
    primitive.clear();
  return primitive;
}

Clip rasteriser(const Design& design) {
  return [design](const Input& input) {
    Draw draw{design, as_understood(input, design.flaw), scissor_for(input, design.scissors)};
    Ring<float> primitive = convert<float>(draw.input.vertices);
    draw.flat = (draw.input.provoking_last ? primitive.back() : primitive.front()).attributes;
    for (std::size_t k = 0; k < design.roles.size(); ++k) {
      const auto is_out = [k](const ClipVertex& v) { return v.attributes[k] < 0; };
      if (design.roles[k] == Role::cull_distance && !draw.has(Flaw::cull_distance_ignored) &&
          std::ranges::all_of(primitive, is_out))
        return Ring<double>{};
      if (design.roles[k] == Role::noperspective && !draw.has(Flaw::noperspective_as_smooth)) {
        for (ClipVertex& v : primitive) v.attributes[k] *= v.position[3];
      }
    }
    if (primitive.size() == 1) draw_point(draw, primitive);
    if (primitive.size() == 2) draw_line(draw, primitive);
    if (primitive.size() == 3) draw_triangle(draw, primitive);
    return std::move(draw.fragments);
  };
}

}  // namespace clipcheck::planted::raster
