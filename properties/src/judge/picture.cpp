#include "judge/picture.hpp"

#include "clipcheck/oracle/rational.hpp"
#include "geometry/overlay.hpp"
#include "geometry/rings.hpp"
#include "judge/fill_rules.hpp"
#include "judge/screen.hpp"

namespace clipcheck::detail {
namespace {

using Pixel = Point2<double>;
using Pixels = Few<Pixel>;

// The function that is the distance from the line through a and b, in the larger coordinate.
Affine<double> across(const Pixel& a, const Pixel& b) {
  const double size = std::abs(b[0] - a[0]) + std::abs(b[1] - a[1]);
  return size > 0 ? Affine<double>{0, (a[1] - b[1]) / size, (b[0] - a[0]) / size}
                  : Affine<double>{0, 1, 0};
}

double most_of(const Affine<double>& f, const auto& points) {
  double most = f(points[0]);
  for (const Pixel& p : points) most = std::max(most, f(p));
  return most;
}

class Silhouette {
 public:
  Silhouette(const Contract& contract, const Figure& must, const Figure& may)
      : contract_(contract), half_(half_screen(contract.input, contract)) {
    // The input's main direction is made to turn left.
    if (contract.concave ? faces_away() : signed_area<double>(places(may)) < 0) mirror_ = -1;
    exact_ = {places(may), places(must)};
  }

  [[nodiscard]] double error(std::span<const Figure> drawn) const {
    if (!contract_.by_area && drawn.size() == 1) {
      const Pixels ring = places(drawn[0]);
      const double hulls = std::max(beyond(ring, exact_[0]), beyond(exact_[1], ring));
      if (!contract_.has_area || (ring.size() <= most_convex_vertices &&
                                  could_be_convex(ring, std::max(hulls / 2, 1.0 / 32))))
        return hulls;
    }
    // Any other shape is tried at the limit times each power of two, and is between two of them.
    const double start = contract_.pixel_limit.value_or(contract_.visible) / 4;
    double size = start;
    while (size < 2 * std::max(half_[0], half_[1]) && differs(drawn, size)) size *= 2;
    return size == start ? 0 : 0.75 * size;
  }

  // How much of a convex figure is beyond each line that touches another.
  [[nodiscard]] double beyond(const Pixels& figure, const Pixels& other) const {
    if (figure.empty() || other.empty()) return thickness(figure);
    double worst = 0;
    const auto try_side = [&](const Affine<double>& outward) {
      const Affine<double> past = outward - most_of(outward, other);
      const double distance = most_of(past, figure);
      if (distance <= worst) return;
      Region<double> part{{figure.begin(), figure.end()}};
      part.cut(past);
      worst = std::max(worst, std::min(distance, thickness(part.corners)));
    };
    for (std::size_t i = 0; i < other.size(); ++i)
      try_side(across(other[(i + 1) % other.size()], other[i]));
    for (const Affine<double>& axis : {Affine<double>{0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}})
      try_side(axis);
    return worst;
  }

 private:
  [[nodiscard]] Pixels places(const Figure& figure) const {
    Pixels all;
    for (const Spot& spot : figure) all.push_back({mirror_ * spot.at[0], spot.at[1]});
    return all;
  }

  [[nodiscard]] bool faces_away() const {
    const Patch plane = plane_of(contract_.input.vertices);
    const bool frustum = contract_.input.volume.convention == Convention::frustum;
    const auto turn = [&](std::size_t i, std::size_t j) {
      const Affine<Rational> a = plane.coordinate<Rational>(i);
      const Affine<Rational> b = plane.coordinate<Rational>(j);
      return a.s * b.t - a.t * b.s;
    };
    const std::size_t w = frustum ? 2 : 3;
    const Point4<Rational> p = widen<Rational>(plane.vertex[0]->position);
    const Rational seen = p[0] * turn(1, w) + p[1] * turn(w, 0) + p[w] * turn(0, 1);
    return seen * turn(contract_.chart.x, contract_.chart.y) * (frustum ? -1 : 1) < 0;
  }

  // An area's width, or a line's length. What hugs a side of the screen shows no more than its
  // distance from that.
  [[nodiscard]] double thickness(const auto& points) const {
    if (points.empty()) return 0;
    const auto extent = [&](const Affine<double>& f) {
      return most_of(f, points) + most_of(-f, points);
    };
    const Affine<double> x{0, 1, 0};
    const Affine<double> y{0, 0, 1};
    double least = std::min(half_[0] + std::min(most_of(x, points), most_of(-x, points)),
                            half_[1] + std::min(most_of(y, points), most_of(-y, points)));
    if (contract_.input.vertices.size() > 1)
      least = std::min(least, std::max(extent(x), extent(y)));
    for (std::size_t i = 0; contract_.has_area && i < points.size(); ++i)
      least = std::min(least, extent(across(points[i], points[(i + 1) % points.size()])));
    return std::max(least, 0.0);
  }

  // Whether a square of this size is wrong throughout. The teeth of a comb may each be thinner than
  // that, so on a concave ring only a hair's breadth at its own edges is passed over.
  [[nodiscard]] bool differs(std::span<const Figure> drawn, double size) const {
    const auto finds = [&](Count count, WindingFault is_fault) {
      const bool must = count == Count::lost;
      Edges edges;
      add_ring(edges, exact_[must ? 1 : 0], false);
      for (const Figure& piece : drawn)
        add_ring(edges, places(piece), true, drawn.size() > 1 && count != Count::facing);
      Overlay<double> overlay{{size / 2, size / 2}, is_fault};
      if (contract_.concave) overlay.radius[must ? 0 : 1] /= 32;
      const Pixel inset{half_[0] - size / 2, half_[1] - size / 2};
      return overlay.finds(
          std::move(edges),
          std::array<Affine<double>, 4>{
              {{inset[0], 1, 0}, {inset[0], -1, 0}, {inset[1], 0, 1}, {inset[1], 0, -1}}});
    };
    return loses_area(finds) || gains_area(finds) || turns_area(finds);
  }

  const Contract& contract_;
  Pixel half_;
  double mirror_ = 1;
  std::array<Pixels, 2> exact_;  // what may be shown, and what must be
};

// The depth and attributes of the exact picture's plane or line, anywhere on the screen.
class Shading {
 public:
  Shading(const Contract& contract, const Figure& exact) : input_(contract.input) {
    const auto farthest = [&](auto distance) {
      return &*std::ranges::max_element(exact, {},
                                        [&](const Spot& s) { return std::abs(distance(s.at)); });
    };
    const Pixel a = exact[0].at;
    corners_ = {exact.data(), farthest([&](const Pixel& p) {
                  return std::abs(p[0] - a[0]) + std::abs(p[1] - a[1]);
                }),
                exact.data()};
    const Pixel b{corners_[1]->at[0] - a[0], corners_[1]->at[1] - a[1]};
    Pixel c{-b[1], b[0]};  // a line has the same values across itself
    if (contract.has_area) {
      corners_[2] =
          farthest([&](const Pixel& p) { return b[0] * (p[1] - a[1]) - b[1] * (p[0] - a[0]); });
      c = {corners_[2]->at[0] - a[0], corners_[2]->at[1] - a[1]};
    }
    const double area = b[0] * c[1] - b[1] * c[0];
    edge_on_ = !(std::abs(area) > 1e-60) && input_.vertices.size() > 1;
    if (area != 0) weights_ = {{{0, c[1] / area, -c[0] / area}, {0, -b[1] / area, b[0] / area}}};
  }

  // A wrong w bends the attributes between right vertices. They move at least half as far at the
  // middle of an edge as they do anywhere.
  [[nodiscard]] double error(const Figure& figure) const {
    double worst = 0;
    const std::size_t depth = corners_[0]->values.size() - 1;
    for (std::size_t i = 0; i < figure.size() && !edge_on_; ++i) {
      const Spot& a = figure[i];
      const Spot& b = figure[(i + 1) % figure.size()];
      worst = std::max(worst, off(a.at, depth, a.values.back(), false, 1, depth_steps));
      for (std::size_t k = 0; k + 1 < std::min({a.values.size(), b.values.size(), depth + 1});
           ++k) {
        const Role role = input_.role(k);
        if (role == Role::flat || role == Role::edge_flag) continue;
        const bool bent = role != Role::noperspective;
        const double least =
            input_.vertices.size() > 3 ? 1 : std::min(1.0, largest_value(input_, k));
        worst = std::max(worst, off(a.at, k, a.values[k], bent, least, attribute_steps));
        if (bent)
          worst = std::max(worst, off({(a.at[0] + b.at[0]) / 2, (a.at[1] + b.at[1]) / 2}, k,
                                      (a.q * a.values[k] + b.q * b.values[k]) / (a.q + b.q), true,
                                      least, attribute_steps));
      }
    }
    return worst;
  }

 private:
  // The least r at which the value is within r steps of one that is r pixels from here.
  [[nodiscard]] double off(const Pixel& at, std::size_t k, double value, bool bent, double least,
                           double steps) const {
    const auto on_screen = [&](auto of) {
      const double first = of(*corners_[0]);
      const double s = of(*corners_[1]) - first;
      const double t = of(*corners_[2]) - first;
      return Affine<double>{first, s * weights_[0].s + t * weights_[1].s,
                            s * weights_[0].t + t * weights_[1].t};
    };
    const Pixel p{at[0] - corners_[0]->at[0], at[1] - corners_[0]->at[1]};
    const Affine<double> q = on_screen([&](const Spot& s) { return bent ? s.q : 1; });
    const Affine<double> f =
        on_screen([&](const Spot& s) { return (s.values[k] - value) * (bent ? s.q : 1); });
    const double step = std::max(least, std::abs(value)) / steps;
    return f(p) == 0 ? 0 : std::abs(f(p)) / (std::abs(f.s) + std::abs(f.t) + step * std::abs(q(p)));
  }

  const Case& input_;
  std::array<const Spot*, 3> corners_{};
  std::array<Affine<double>, 2> weights_{};
  bool edge_on_ = false;
};

}  // namespace

PictureError picture_error(const Contract& contract, const std::vector<Vertex>& output,
                           const Sketch* sketch) {
  const double whole = 2 * std::ranges::max(half_screen(contract.input, contract));
  PictureError error;
  for (const Vertex& vertex : output) {
    if (!is_finite(vertex.position)) return {whole};
    error.coverage = std::max(error.coverage, pixels_off_screen(contract, vertex));
  }
  if (error.coverage >= whole) return {whole};

  const std::vector<Vertex> fan =
      contract.in_triangles() && !contract.by_area ? ring_of_fan(output) : std::vector<Vertex>();
  const std::span<const Vertex> rings = fan.empty() ? output : fan;
  const std::size_t ring_size = fan.empty() && contract.in_triangles() ? 3 : rings.size();
  boost::container::small_vector<Figure, 1> drawn;
  for (std::size_t i = 0; i < rings.size() && i + ring_size <= rings.size(); i += ring_size)
    drawn.push_back(drawn_figure(contract, rings.subspan(i, ring_size)));
  if (drawn.empty()) drawn.emplace_back();

  const auto [must, may] = exact_figures(contract, sketch);
  error.coverage = std::min(
      whole, std::max(error.coverage,
                      Silhouette(contract, must, may).error({drawn.data(), drawn.size()})));
  if (may.empty()) return error;
  const Shading shading(contract, may);
  for (const Figure& piece : drawn)
    error.values = std::min(whole, std::max(error.values, shading.error(piece)));
  // A rounded polygon is not quite flat, and its own corners then disagree.
  if (contract.input.vertices.size() > 3 && error.values <= 2 * shading.error(may))
    error.values = 0;
  return error;
}

}  // namespace clipcheck::detail
