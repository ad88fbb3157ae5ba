#include "render/svg/canvas.hpp"

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {
namespace {

// The point at fraction t of the way from a to b on the screen, with perspective-correct values.
Projected spot_between(const Projected& a, const Projected& b, double t) {
  const Wide wa = a.w;
  const Wide wb = b.w;
  const Wide sum = (1 - t) * wb + t * wa;
  const std::array shares{static_cast<double>((1 - t) * wb / sum),
                          static_cast<double>(t * wa / sum)};
  Projected p{std::lerp(a.x, b.x, t), std::lerp(a.y, b.y, t), static_cast<double>(wa * wb / sum),
              a.values};
  for (std::size_t k = 0; k < p.values.size(); ++k)
    p.values[k] = shares[0] * a.values[k] + shares[1] * b.values[k];
  return p;
}

// Whether an edge is drawn in wireframe. An edge along a clip plane may have either flag, so it is
// never drawn.
bool is_flagged(const Vertex& a, const Vertex& b, const Case& input) {
  const auto flag = std::ranges::find(input.roles, Role::edge_flag);
  if (flag == input.roles.end()) return true;
  const auto holds_edge = [&](const HalfSpace& plane) {
    return std::abs(plane.distance<double>(a)) + std::abs(plane.distance<double>(b)) <
           1e-5 * (a.position[3] + b.position[3]);
  };
  return a.attributes[flag - input.roles.begin()] != 0 &&
         std::ranges::none_of(planes_of(input), holds_edge);
}

class Rasteriser {
 public:
  Rasteriser(const Case& input, const Viewpoint& view, std::size_t side)
      : input_(input), view_(view), side_(side), canvas_(side * side) {
    if (input.primitive == Primitive::line) line_ = in_picture(input.vertices, view);
  }

  void draw(const Path& piece) {
    const Path shaded = with_channels(piece);
    const bool goes_behind =
        std::ranges::any_of(piece, [](const Vertex& v) { return v.position[3] < 0; });
    for (const bool behind : {false, true}) {
      if (behind && !goes_behind) break;
      const std::vector<Projected> ring = in_picture(shaded, view_, behind);
      if (ring.empty()) continue;
      piece.size() > 2 ? fill(ring, behind) : stroke(ring.front(), ring.back(), behind);
    }
  }

  Canvas take() { return std::move(canvas_); }

 private:
  // Gives each vertex the values of a texel's channels. A noperspective value is multiplied by w
  // here and divided in shade(), so that every channel can be interpolated in the same way.
  [[nodiscard]] Path with_channels(Path piece) const {
    const Vertex provoking = input_.provoking == Provoking::first ? piece.front() : piece.back();
    for (auto& [p, values] : piece) {
      for (std::size_t k = 0; k < values.size(); ++k) {
        if (input_.role(k) == Role::flat) values[k] = provoking.attributes[k];
        if (input_.role(k) == Role::noperspective) values[k] *= p[3];
        if (input_.role(k) == Role::edge_flag) values[k] = 0;
      }
      values.insert(values.begin(), {p[0], p[1], p[2], p[3], p[2]});
    }
    return piece;
  }

  void shade(Texel& texel, const Projected& spot) const {
    texel.channels = spot.values;
    texel.channels[depth_channel] /= spot.values[3];
    for (std::size_t k = 0; k < input_.roles.size(); ++k) {
      if (input_.roles[k] == Role::noperspective)
        texel.channels[first_attribute_channel + k] /= spot.values[3];
    }
  }

  // Samples are a little off the texel's centre. Otherwise edges at round coordinates would pass
  // through them, and harmless rounding would show as a difference.
  [[nodiscard]] double sample(std::size_t i, double offset) const {
    return 2 * (static_cast<double>(i) + offset) / static_cast<double>(side_) - 1;
  }
  [[nodiscard]] double sample_x(std::size_t i) const { return sample(i, 0.5314); }
  [[nodiscard]] double sample_y(std::size_t i) const { return sample(i, 0.4871); }

  // The texel that contains x. No earlier texel has its sample past x.
  [[nodiscard]] std::size_t texel_at(double x) const {
    return static_cast<std::size_t>(std::max(0.0, (x + 1) / 2 * static_cast<double>(side_)));
  }

  // Fills by winding number, so the ring may be concave or cross itself.
  void fill(const std::vector<Projected>& ring, bool behind) {
    for (std::size_t row = 0; row < side_; ++row) {
      struct Hit {
        double x, t;
        const Projected *a, *b;
      };
      const double y = sample_y(row);
      std::vector<Hit> hits;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Projected& a = ring[i];
        const Projected& b = ring[(i + 1) % ring.size()];
        if ((a.y < y) == (b.y < y)) continue;
        const double t = (y - a.y) / (b.y - a.y);
        hits.push_back({std::lerp(a.x, b.x, t), t, &a, &b});
      }
      std::ranges::sort(hits, {}, &Hit::x);
      int winding = 0;
      for (std::size_t i = 0; i + 1 < hits.size(); ++i) {
        const Hit& left = hits[i];
        const Hit& right = hits[i + 1];
        winding += left.a->y > left.b->y ? 1 : -1;
        for (std::size_t column = texel_at(left.x);
             winding != 0 && column < side_ && sample_x(column) < right.x; ++column) {
          if (sample_x(column) < left.x) continue;
          Texel& texel = canvas_[row * side_ + column];
          if (texel.hits() == 0)
            shade(texel, spot_between(spot_between(*left.a, *left.b, left.t),
                                      spot_between(*right.a, *right.b, right.t),
                                      (sample_x(column) - left.x) / (right.x - left.x)));
          (winding > 0 ? texel.front : texel.back) += std::abs(winding);
          texel.behind |= behind;
        }
      }
    }
  }

  void stroke(const Projected& a, const Projected& b, bool behind) {
    const double radius = 2 * line_radius / static_cast<double>(side_);
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double length = dx * dx + dy * dy;
    const bool turned = !behind && line_.size() == 2 &&
                        dx * (line_[1].x - line_[0].x) + dy * (line_[1].y - line_[0].y) < -1e-9;
    const auto end = [&](double x) { return std::min(side_, texel_at(x + radius) + 1); };
    for (std::size_t row = texel_at(std::min(a.y, b.y) - radius); row < end(std::max(a.y, b.y));
         ++row) {
      for (std::size_t column = texel_at(std::min(a.x, b.x) - radius);
           column < end(std::max(a.x, b.x)); ++column) {
        const double x = sample_x(column) - a.x;
        const double y = sample_y(row) - a.y;
        const double t = length > 1e-12 ? std::clamp((x * dx + y * dy) / length, 0.0, 1.0) : 0;
        if (std::hypot(x - t * dx, y - t * dy) > radius) continue;
        Texel& texel = canvas_[row * side_ + column];
        texel = {turned ? 0 : 1, turned ? 1 : 0, behind};
        shade(texel, spot_between(a, b, t));
      }
    }
  }

  const Case& input_;
  const Viewpoint& view_;
  std::size_t side_;
  std::vector<Projected> line_;
  Canvas canvas_;
};

}  // namespace

Canvas rasterised(const std::vector<Path>& pieces, const Case& input, const Viewpoint& view,
                  std::size_t side, PolygonMode mode) {
  Rasteriser rasteriser(input, view, side);
  // A hole must cancel part of its outer ring. So the rings are joined into one, by edges that are
  // walked once in each direction.
  if (Shape(input).is_rings() && mode == PolygonMode::fill && pieces.size() > 1) {
    Path joined;
    for (const Path& ring : pieces) {
      joined.insert(joined.end(), ring.begin(), ring.end());
      joined.insert(joined.end(), {ring.front(), pieces[0].front()});
    }
    return rasterised({joined}, input, view, side, mode);
  }
  for (const Path& piece : pieces) {
    if (!std::ranges::all_of(piece, has_position)) continue;
    // A polygon that only touches the volume has no area to fill.
    if (mode == PolygonMode::fill && (piece.size() > 2 || !Shape(input).has_area()))
      rasteriser.draw(piece);
    for (std::size_t i = 0; i < piece.size() && mode == PolygonMode::edges; ++i) {
      const Vertex& next = piece[(i + 1) % piece.size()];
      if (is_flagged(piece[i], next, input)) rasteriser.draw({piece[i], next});
    }
  }
  return rasteriser.take();
}

}  // namespace clipcheck::detail
