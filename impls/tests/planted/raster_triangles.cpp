// Five ways from a triangle in clip space to its fragments.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "raster.hpp"

namespace clipcheck::planted::raster {
namespace {

using Triple = std::array<double, 3>;

// The edge function a x + b y + c. Two triangles get opposite numbers for the edge that they share.
struct Edge {
  double a, b, c;

  [[nodiscard]] double at(double x, double y) const { return a * x + b * y + c; }
  [[nodiscard]] bool is_top_or_left() const { return a > 0 || (a == 0 && b > 0); }
};

// The edge functions of three homogeneous points (x, y, w). Each is positive at the opposite point.
struct Edges {
  std::array<Edge, 3> edge{};
  bool has_area = false;

  explicit Edges(const std::array<Triple, 3>& points) {
    double volume = 0;
    double size = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const Triple& p = points[(i + 1) % 3];
      const Triple& q = points[(i + 2) % 3];
      edge[i] = {p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]};
      volume += edge[i].c * points[i][2];
      size += std::abs(edge[i].c * points[i][2]);
    }
    has_area = std::abs(volume) > 0x1p-50 * size;
    for (Edge& e : edge) e = volume < 0 ? Edge{-e.a, -e.b, -e.c} : e;
  }

  Edges(const Corner& p, const Corner& q, const Corner& r)
      : Edges({{{p.position[0], p.position[1], 1},
                {q.position[0], q.position[1], 1},
                {r.position[0], r.position[1], 1}}}) {}

  [[nodiscard]] Triple at(double x, double y) const {
    return {edge[0].at(x, y), edge[1].at(x, y), edge[2].at(x, y)};
  }

  [[nodiscard]] bool cover(const Triple& weights, Flaw flaw) const {
    for (std::size_t i = 0; i < 3; ++i) {
      if (weights[i] < 0) return false;
      if (weights[i] > 0 || flaw == Flaw::ties_to_both) continue;
      if (flaw == Flaw::level_ties_to_both && edge[i].a == 0) continue;
      if (flaw == Flaw::ties_to_neither || !edge[i].is_top_or_left()) return false;
    }
    return has_area;
  }
};

// With snapped corners, an edge function is a whole number in units of a subpixel step squared.
double wrapped_to_32_bits(double weight, int subpixel_bits) {
  const auto whole = static_cast<std::int64_t>(std::ldexp(weight, 2 * subpixel_bits));
  return static_cast<std::int32_t>(whole);
}

template <class Visit>
void scan(const Draw& draw, const Corner& a, const Corner& b, const Corner& c, Visit visit) {
  const Edges edges(a, b, c);
  const Box box = draw.around({a, b, c});
  const double centre = draw.has(Flaw::centre_at_corner) ? 0 : 0.5;
  const Flaw ties =
      draw.has(Flaw::whole_ties_to_both) && draw.whole ? Flaw::ties_to_both : draw.design.flaw;
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const Triple weights = edges.at(x + centre, y + centre);
      Triple tested = weights;
      if (draw.has(Flaw::narrow_edge_functions)) {
        for (double& weight : tested)
          weight = wrapped_to_32_bits(weight, draw.design.subpixel_bits);
      }
      if (edges.cover(tested, ties)) visit(x, y, weights);
    }
  }
}

Corner weighted(const std::array<Corner, 3>& t, const Triple& weights, double total) {
  const double a = weights[0] / total;
  const double b = weights[1] / total;
  const double c = weights[2] / total;
  return blend(blend(t[0], t[1], [=](double f, double g) { return a * f + b * g; }), t[2],
               [=](double sum, double h) { return sum + c * h; });
}

// Interpolates with plane equations in floats, which start at the corner nearest the image's
// centre.
void fill_by_planes(Draw& draw, std::array<Corner, 3> t) {
  std::ranges::sort(t, {}, [&image = draw.design.image](const Corner& p) {
    return std::abs(p.position[0] - image[0] / 2.0) + std::abs(p.position[1] - image[1] / 2.0);
  });
  const Ring<float> p = convert<float>(Ring<double>(t.begin(), t.end()));
  const Point<float> u = blend(p[1], p[0], std::minus<>());
  const Point<float> v = blend(p[2], p[0], std::minus<>());
  const double area = 1.0 * u.position[0] * v.position[1] - 1.0 * u.position[1] * v.position[0];
  if (area == 0) return;
  const auto slope = [&](double of_u, double of_v) {
    return blend(u, v,
                 [a = static_cast<float>(of_u / area), b = static_cast<float>(of_v / area)](
                     float f, float g) { return a * f + b * g; });
  };
  const Point<float> along_x = slope(v.position[1], -u.position[1]);
  const Point<float> along_y = slope(-v.position[0], u.position[0]);
  scan(draw, t[0], t[1], t[2], [&](int x, int y, const Triple& /*weights*/) {
    const float dx = static_cast<float>(x) + 0.5F - p[0].position[0];
    const float dy = static_cast<float>(y) + 0.5F - p[0].position[1];
    const Point<float> change =
        blend(along_x, along_y, [=](float f, float g) { return f * dx + g * dy; });
    draw.shade(x, y, convert<double>(blend(p[0], change, std::plus<>())));
  });
}

Ring<double> snapped_ring(const Draw& draw, const Ring<float>& ring) {
  Ring<double> corners;
  for (const ClipVertex& v : ring) corners.push_back(draw.snapped(draw.in_window(v)));
  return corners;
}

void draw_fan(Draw& draw, const Ring<float>& triangle) {
  const Ring<float> kept = clipped(triangle, planes_of(draw));
  draw.whole = kept == triangle;
  if (draw.has(Flaw::flat_after_clipping) && !kept.empty()) draw.flat = kept.front().attributes;
  const Ring<double> ring = snapped_ring(draw, kept);
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Corner& first = ring[draw.has(Flaw::strip) ? i - 2 : 0];
    if (draw.design.triangles == Triangles::float_planes) {
      fill_by_planes(draw, {first, ring[i - 1], ring[i]});
    } else {
      fill(draw, first, ring[i - 1], ring[i]);
    }
  }
}

void draw_split(Draw& draw, const Ring<float>& triangle) {
  Ring<float> list = triangle;
  for (const ClipPlane& plane : planes_of(draw)) {
    Ring<float> next;
    for (auto at = list.begin(); at != list.end(); at += 3)
      std::ranges::copy(fan(cut({at, at + 3}, plane)), std::back_inserter(next));
    list = next;
  }
  const Ring<double> corners = snapped_ring(draw, clipped(list, {}));
  for (std::size_t i = 0; i < corners.size(); i += 3)
    fill(draw, corners[i], corners[i + 1], corners[i + 2]);
}

// The window's x and y times w, and w, which need no division.
std::array<Triple, 3> undivided(const Draw& draw, const Ring<float>& triangle, bool snaps) {
  std::array<Triple, 3> points{};
  for (std::size_t i = 0; i < 3; ++i) {
    const double w = points[i][2] = triangle[i].position[3];
    for (std::size_t k = 0; k < 2; ++k) {
      const double x = (triangle[i].position[k] + w) * draw.input.viewport[2 + k] / 2 +
                       draw.input.viewport[k] * w;
      points[i][k] = snaps && w != 0 ? draw.snapped(x / w) * w : x;
    }
  }
  return points;
}

// Values at a pixel, from the weights that the input's vertices have there in clip space.
class Unclipped {
 public:
  explicit Unclipped(const Ring<float>& triangle) {
    for (std::size_t i = 0; i < 3; ++i) {
      times_w_[i] = convert<double>(triangle[i]);
      w_[i] = std::exchange(times_w_[i].position[3], 1);
    }
  }

  [[nodiscard]] Corner at(const Triple& weights) const {
    return weighted(times_w_, weights,
                    weights[0] * w_[0] + weights[1] * w_[1] + weights[2] * w_[2]);
  }

 private:
  std::array<Corner, 3> times_w_{};
  Triple w_{};
};

void draw_with_unclipped_values(Draw& draw, const Ring<float>& triangle) {
  const Ring<double> ring = snapped_ring(draw, clipped(triangle, planes_of(draw)));
  const Box box = draw.scissor;
  const auto place = [&](int x, int y) {
    return static_cast<std::size_t>((y - box.top) * (box.right - box.left) + x - box.left);
  };
  // Coverage follows the even-odd rule, as it would if the ring were filled by spans.
  std::vector<bool> covered(place(box.left, box.bottom));
  for (std::size_t i = 2; i < ring.size(); ++i) {
    scan(draw, ring[0], ring[i - 1], ring[i],
         [&](int x, int y, const Triple& /*weights*/) { covered[place(x, y)].flip(); });
  }
  // In front of the eye, snapping moves each pixel's values by at most a step. Behind it the three
  // vertices can project to nearly one line, and a step then moves them across the whole screen.
  const bool in_front =
      std::ranges::all_of(triangle, [](const ClipVertex& v) { return v.position[3] > 0; });
  Edges edges(undivided(draw, triangle, in_front || draw.has(Flaw::snaps_behind_eye)));
  if (!edges.has_area) edges = Edges(undivided(draw, triangle, false));
  if (!edges.has_area) return;
  const Unclipped values(triangle);
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      if (covered[place(x, y)]) draw.shade(x, y, values.at(edges.at(x + 0.5, y + 0.5)));
    }
  }
}

void draw_homogeneous(Draw& draw, const Ring<float>& triangle) {
  const Edges edges(undivided(draw, triangle, false));
  const Unclipped values(triangle);
  std::vector<Edge> cuts;
  for (const ClipPlane& plane : planes_of(draw)) {
    if (plane.axis < 2) continue;  // the scissor does the work of the four sides
    Edge& sum = cuts.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [a, b, c] = edges.edge[i];
      const double d = plane(triangle[i]);
      sum = {sum.a + d * a, sum.b + d * b, sum.c + d * c};
    }
  }
  for (int y = draw.scissor.top; y < draw.scissor.bottom; ++y) {
    for (int x = draw.scissor.left; x < draw.scissor.right; ++x) {
      const Triple weights = edges.at(x + 0.5, y + 0.5);
      const auto keeps = [&](const Edge& e) { return e.at(x + 0.5, y + 0.5) >= 0; };
      if (edges.cover(weights, Flaw::none) && std::ranges::all_of(cuts, keeps))
        draw.shade(x, y, values.at(weights));
    }
  }
}

}  // namespace

void fill(Draw& draw, const Corner& a, const Corner& b, const Corner& c) {
  const std::array corners{a, b, c};
  scan(draw, a, b, c, [&](int x, int y, const Triple& weights) {
    draw.shade(x, y, weighted(corners, weights, weights[0] + weights[1] + weights[2]));
  });
}

void draw_triangle(Draw& draw, const Ring<float>& triangle) {
  const auto is_behind = [](const ClipVertex& v) { return v.position[3] < 0; };
  if (draw.has(Flaw::drops_at_eye_plane) && std::ranges::any_of(triangle, is_behind)) return;
  switch (draw.design.triangles) {
    case Triangles::fan:
    case Triangles::float_planes:
      return draw_fan(draw, triangle);
    case Triangles::split_each_time:
      return draw_split(draw, triangle);
    case Triangles::unclipped_values:
      return draw_with_unclipped_values(draw, triangle);
    case Triangles::homogeneous:
      return draw_homogeneous(draw, triangle);
  }
}

}  // namespace clipcheck::planted::raster
