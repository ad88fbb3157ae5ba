#include "judge/picture.hpp"

#include <functional>

#include "geometry/overlay.hpp"
#include "geometry/rings.hpp"
#include "judge/figures.hpp"
#include "judge/fill_rules.hpp"

namespace clipcheck::detail {
namespace {

using Pixel = Point2<double>;
using Pixels = Few<Pixel>;

// The signed distance from the line through a and b, in the maximum norm.
Affine<double> across(const Pixel& a, const Pixel& b) {
  const double size = std::abs(b[0] - a[0]) + std::abs(b[1] - a[1]);
  return size > 0 ? Affine<double>{0, (a[1] - b[1]) / size, (b[0] - a[0]) / size}
                  : Affine<double>{0, 1, 0};
}

inline double most_of(const Affine<double>& f, std::span<const Pixel> points) {
  double most = f.s * points[0][0] + f.t * points[0][1];
  for (const Pixel& p : points.subspan(1)) most = std::max(most, f.s * p[0] + f.t * p[1]);
  return most + f.c;
}

std::span<const Pixel> span_of(const auto& points) { return {points.data(), points.size()}; }

// Snaps a long ring to a grid of this step. A search cannot see detail that is far below its own
// size, and takes time with the square of the number of edges that are that close together.
Pixels coarsened(Pixels ring, double step) {
  constexpr std::size_t most_kept_whole = 200;
  if (ring.size() <= most_kept_whole) return ring;
  for (Pixel& p : ring) p = {std::round(p[0] / step) * step, std::round(p[1] / step) * step};
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  return ring;
}

class Silhouette {
 public:
  Silhouette(const Contract& contract, const Figure& must, const Figure& may)
      : contract_(contract), half_(contract.screen.half_size()) {
    // The screen is mirrored if need be, so that the input turns left.
    if (contract.concave ? faces_away(contract) : signed_area<double>(places(may)) < 0)
      mirror_ = -1;
    exact_ = {places(may), places(must)};
  }

  [[nodiscard]] PictureError error(std::span<const Figure> drawn) const;

 private:
  // The thickest part of one convex figure that is outside another. Each side of `other` cuts off
  // one part. A part is no thicker than its distance from that side, so the farthest are tried
  // first.
  [[nodiscard]] double beyond(std::span<const Pixel> figure, std::span<const Pixel> other,
                              double border = 0) const {
    if (figure.empty() || other.empty()) return thickness(figure, border);
    boost::container::small_vector<std::pair<double, Affine<double>>, 16> sides;
    const auto add = [&](const Affine<double>& outward) {
      const Affine<double> past = outward - most_of(outward, other);
      if (const double distance = most_of(past, figure); distance > 0)
        sides.emplace_back(distance, past);
    };
    for (std::size_t i = 0; i < other.size(); ++i)
      add(across(other[i], other[(i == 0 ? other.size() : i) - 1]));
    for (const Affine<double>& axis : {Affine<double>{0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}})
      add(axis);
    std::ranges::sort(sides, std::greater(), &std::pair<double, Affine<double>>::first);
    double worst = 0;
    for (const auto& [distance, past] : sides) {
      if (distance <= worst) break;
      Region<double> part{{figure.begin(), figure.end()}};
      part.cut(past);
      worst = std::max(worst, std::min(distance, thickness(span_of(part.corners), border)));
    }
    return worst;
  }

  [[nodiscard]] Pixels places(const Figure& figure) const {
    Pixels all;
    for (const Spot& spot : figure) all.push_back({mirror_ * spot.at[0], spot.at[1]});
    return all;
  }

  // The width of an area, or the length of a line. A part that lies along a side of the screen
  // counts for no more than its distance from that side, plus `border`.
  [[nodiscard]] double thickness(std::span<const Pixel> points, double border) const {
    if (points.empty()) return 0;
    const auto extent = [&](const Affine<double>& f) {
      return most_of(f, points) + most_of(-f, points);
    };
    const Affine<double> x{0, 1, 0};
    const Affine<double> y{0, 0, 1};
    double least = border + std::min(half_[0] + std::min(most_of(x, points), most_of(-x, points)),
                                     half_[1] + std::min(most_of(y, points), most_of(-y, points)));
    if (!contract_.shape.is_point()) least = std::min(least, std::max(extent(x), extent(y)));
    for (std::size_t i = 0; contract_.shape.has_area() && i < points.size(); ++i)
      least = std::min(least, extent(across(points[i], points[(i == 0 ? points.size() : i) - 1])));
    return std::max(least, 0.0);
  }

  // The size of the largest square that is wrong, for shapes that are not convex. It searches among
  // the limit's multiples by powers of two, and returns the middle of the last interval.
  [[nodiscard]] double widest(std::span<const Figure> drawn, auto is_wrong) const {
    const double start = contract_.required.pixel_limit.value_or(contract_.visible) / 4;
    if (!is_wrong(search(drawn, start))) return 0;
    int low = 0;
    int high = std::max(1, std::ilogb(2 * std::max(half_[0], half_[1]) / start) + 1);
    while (high - low > 1)
      (is_wrong(search(drawn, std::ldexp(start, (low + high) / 2))) ? low : high) =
          (low + high) / 2;
    return 1.5 * std::ldexp(start, low);
  }

  // The `finds` of fill_rules.hpp, for a square of this size that is wrong throughout. Each tooth
  // of a comb may be thinner than the square, so a concave ring has a much narrower band round its
  // edges.
  [[nodiscard]] std::function<bool(Count, WindingFault)> search(std::span<const Figure> drawn,
                                                                double size) const {
    return [this, drawn, size](Count count, WindingFault is_fault) {
      const bool must = count == Count::lost;
      Edges edges;
      add_ring(edges, coarsened(exact_[must ? 1 : 0], size / 32), false);
      for (const Figure& piece : drawn)
        add_ring(edges, coarsened(places(piece), size / 32), true,
                 drawn.size() > 1 && count != Count::facing);
      Overlay<double> overlay{{size / 2, size / 2}, is_fault};
      if (contract_.concave) overlay.radius[must ? 0 : 1] /= 32;
      const Pixel inset{half_[0] - size / 2, half_[1] - size / 2};
      return overlay.finds(
          std::move(edges),
          std::array<Affine<double>, 4>{
              {{inset[0], 1, 0}, {inset[0], -1, 0}, {inset[1], 0, 1}, {inset[1], 0, -1}}});
    };
  }

  const Contract& contract_;
  Pixel half_;
  double mirror_ = 1;
  std::array<Pixels, 2> exact_;  // what may be shown, and what must be
};

PictureError Silhouette::error(std::span<const Figure> drawn) const {
  const bool either_way =
      contract_.required.waives(winding.name) || contract_.format.direction == Direction::any;
  if (!contract_.by_area && drawn.size() == 1) {
    Pixels ring = places(drawn[0]);
    if (either_way && signed_area<double>(ring) < 0) std::ranges::reverse(ring);
    const auto border = [&](bool shows) { return shows ? contract_.screen.greatest_error() : 0; };
    const double extra = beyond(span_of(ring), span_of(exact_[0]), border(has_strokes(contract_)));
    const double lost =
        beyond(span_of(exact_[1]), span_of(ring), border(loss_on_edge_shows(contract_)));
    const double hulls = std::max(extra, lost);
    if (!contract_.shape.has_area() || (ring.size() <= most_convex_vertices &&
                                        could_be_convex(ring, std::max(hulls / 2, 1.0 / 32))))
      return {.coverage = hulls, .lost = lost, .extra = extra};
  }
  PictureError error;
  error.lost = widest(drawn, [](const auto& finds) { return loses_area(finds); });
  error.extra = widest(drawn, [](const auto& finds) { return gains_area(finds); });
  error.turned =
      either_way ? 0 : widest(drawn, [](const auto& finds) { return turns_area(finds); });
  error.coverage = std::max({error.lost, error.extra, error.turned});
  return error;
}

// Compares depth and attributes with those of the exact picture, which it extends over the whole
// screen.
class Shading {
 public:
  Shading(const Contract& contract, const Figure& exact) : has_w_(!contract.format.up_to_scale) {
    // Values are stored relative to those of the corner nearest to the eye. Otherwise that corner's
    // rounding would swamp the distant ones.
    const Spot& first = *std::ranges::max_element(exact, {}, &Spot::q);
    origin_ = first.at;
    const auto farthest = [&](auto distance) -> const Spot& {
      return *std::ranges::max_element(
          exact, {}, [&](const Spot& s) { return std::abs(distance(from_origin(s.at))); });
    };
    const Spot& second = farthest([](const Pixel& p) { return std::abs(p[0]) + std::abs(p[1]); });
    const Pixel b = from_origin(second.at);
    // A line has the same values across itself.
    const Spot& third = contract.shape.has_area()
                            ? farthest([&](const Pixel& p) { return b[0] * p[1] - b[1] * p[0]; })
                            : first;
    const Pixel c = contract.shape.has_area() ? from_origin(third.at) : Pixel{-b[1], b[0]};
    const double area = b[0] * c[1] - b[1] * c[0];
    // Values on a sliver this thin are never seen, and doubles could not follow them.
    const Case& input = contract.input;
    if (std::abs(area) <= 1e-6 * (std::abs(b[0]) + std::abs(b[1])) && !contract.shape.is_point())
      return;
    const auto through = [&, scale = area == 0 ? 0 : 1 / area](double at_first, double s,
                                                               double t) {
      return Affine<double>{at_first, (s * c[1] - t * b[1]) * scale, (t * b[0] - s * c[0]) * scale};
    };
    // A polygon's attributes are its coordinates, so a small one rounds as coarsely as the largest.
    const bool has_coarse_values = !contract.shape.is_simplex() && !contract.forgives_rounding;
    for (std::size_t k = 0; k < first.values.size(); ++k) {
      const bool depth = k + 1 == first.values.size();
      const Role role = depth ? Role::noperspective : input.role(k);
      if (role == Role::flat || role == Role::edge_flag) continue;
      const bool perspective = role != Role::noperspective;
      const auto rise = [&](const Spot& s) {
        return (s.values[k] - first.values[k]) * (perspective ? s.q : 1);
      };
      values_.push_back({k, depth, perspective, first.values[k],
                         depth || has_coarse_values ? 1 : std::min(1.0, largest_value(input, k)),
                         depth || !contract.forgives_rounding ? 0 : rounding_of(contract, k),
                         through(0, rise(second), rise(third)),
                         perspective ? through(first.q, second.q - first.q, third.q - first.q)
                                     : Affine<double>{1, 0, 0}});
    }
  }

  // A wrong w distorts the attributes between vertices that are right. The distortion at the middle
  // of an edge is at least half of the greatest, so the midpoints are tested too.
  [[nodiscard]] PictureError error(const Figure& figure) const {
    PictureError error;
    for (std::size_t i = 0; i < figure.size(); ++i) {
      const Spot& a = figure[i];
      const Spot& b = figure[(i == 0 ? figure.size() : i) - 1];
      const Pixel middle = from_origin({(a.at[0] + b.at[0]) / 2, (a.at[1] + b.at[1]) / 2});
      const double share = b.q / (a.q + b.q);
      for (const Value& value : values_) {
        if (value.depth) value.raise(error.depth, from_origin(a.at), a.values.back());
        if (value.depth || value.k + 1 >= std::min(a.values.size(), b.values.size())) continue;
        const double here = a.values[value.k];
        value.raise(error.attributes, from_origin(a.at), here);
        if (value.perspective && has_w_)
          value.raise(error.attributes, middle, here + share * (b.values[value.k] - here));
      }
    }
    return error;
  }

 private:
  // How far rounding can move attribute k. A polygon's attributes are copies of its coordinates,
  // except that a noperspective one is 1.
  static double rounding_of(const Contract& contract, std::size_t k) {
    const Case& input = contract.input;
    return contract.tolerance *
           (!contract.shape.is_simplex() && input.role(k) != Role::noperspective
                ? 2 * contract.unit
                : unit_roundoff(input.scalar) * largest_value(input, k));
  }

  // The depth or one attribute, which is base + rise / q at each pixel.
  struct Value {
    std::size_t k;
    bool depth, perspective;
    double base, least, rounding;
    Affine<double> rise, q;

    // Raises `error` to the least r for which the drawn value is within r steps of the exact value
    // at some point within r pixels.
    void raise(double& error, const Pixel& p, double drawn) const {
      const double over = drawn - base;
      const double off = std::abs(rise(p) - over * q(p)) - rounding * std::abs(q(p));
      const double step =
          std::max(least, std::abs(drawn)) * (depth ? 1 / depth_steps : 1 / attribute_steps);
      const double here = std::max(std::abs(q(p)), 0x1p-48 * q.c);  // it cancels at the horizon
      const double each =
          std::abs(rise.s - over * q.s) + std::abs(rise.t - over * q.t) + step * here;
      if (off > error * each) error = off / each;
    }
  };

  [[nodiscard]] Pixel from_origin(const Pixel& p) const {
    return {p[0] - origin_[0], p[1] - origin_[1]};
  }

  // False if the answer lacks the true w, and so says nothing between its vertices.
  bool has_w_;
  Pixel origin_{};
  Few<Value> values_;
};

// A list with a reversed triangle must not be joined into one ring. There that triangle would
// cancel what it covers, whereas in a list it is drawn.
bool has_turned_triangle(const Contract& contract, std::span<const Vertex> list) {
  for (std::size_t i = 0; i + 3 <= list.size(); i += 3) {
    if (turns_right(contract.chart.of<Wide>(list.subspan(i, 3)), contract.delta())) return true;
  }
  return false;
}

bool draws_past_screen(const Contract& contract) {
  return contract.allowed.has_guard_band() ||
         (!contract.screen.is_framed() &&
          std::ranges::count_if(contract.may_keep, &ContractPlane::is_side) < 4);
}

}  // namespace

bool loss_on_edge_shows(const Contract& contract) {
  return has_strokes(contract) && is_in_pixels(contract.input);
}

PictureError picture_error(const Contract& contract, const std::vector<Vertex>& output,
                           const FastExactResult* exact_result,
                           const std::vector<std::size_t>& starts) {
  const double whole = contract.screen.greatest_error();
  double off_screen = 0;
  for (const Vertex& vertex : output) {
    if (!is_finite(vertex.position)) return {whole};
    off_screen = std::min(whole, std::max(off_screen, pixels_off_screen(contract, vertex)));
  }
  PictureError error{.coverage = off_screen, .extra = off_screen};
  if (contract.bent || (off_screen == whole && !contract.forgives_rounding)) return error;
  if (contract.by_runs) {
    error.add(error_of_runs(contract, patches_of(output, starts, false)));
    return error;
  }

  std::vector<Vertex> fan;  // the answer as one ring, if it came as a fan or in parts
  if (contract.in_triangles() && !contract.by_area && !has_turned_triangle(contract, output))
    fan = ring_of_fan(output);
  if (!contract.in_triangles() && !starts.empty()) fan = joined_rings(output, starts);
  const std::span<const Vertex> rings = fan.empty() ? output : fan;
  const std::size_t ring_size = fan.empty() && contract.in_triangles() ? 3 : rings.size();
  boost::container::small_vector<Figure, 1> drawn;
  for (std::size_t i = 0; i < rings.size() && i + ring_size <= rings.size(); i += ring_size)
    drawn.push_back(drawn_figure(contract, rings.subspan(i, ring_size)));
  if (drawn.empty()) drawn.emplace_back();

  const auto [must, may] = exact_figures(contract, exact_result);
  error.add(Silhouette(contract, must, may).error({drawn.data(), drawn.size()}));
  for (const auto part : {&PictureError::coverage, &PictureError::lost, &PictureError::extra})
    error.*part = std::min(whole, error.*part);
  if (may.empty()) return error;
  const Shading shading(contract, may);
  for (const Figure& piece : drawn) error.add(shading.error(piece));
  // A vertex that is off the screen may show only along a diagonal, once the ring is made a fan.
  const bool has_diagonals =
      contract.shape.has_area() && ring_size > 3 && ring_size <= most_convex_vertices;
  for (std::size_t i = 2; has_diagonals && draws_past_screen(contract) && i < ring_size; ++i)
    error.add(shading.error(drawn_figure(contract, std::array{rings[0], rings[i - 1], rings[i]})));
  // A rounded polygon is not quite flat, so even its exact corners show some error. Twice that much
  // is excused.
  const PictureError own = !contract.shape.is_simplex() ? shading.error(may) : PictureError{};
  for (const auto part : {&PictureError::depth, &PictureError::attributes})
    error.*part = error.*part <= 2 * own.*part ? 0 : std::min(whole, error.*part);
  return error;
}

}  // namespace clipcheck::detail
