#include "judge/area_search.hpp"

#include "geometry/exact.hpp"
#include "geometry/rings.hpp"

namespace clipcheck::detail {
namespace {

// The planes, moved inward by delta, as functions of the chart's two coordinates. There are none if
// the input has no area. In 2D, the answer's own plane will do for such an input.
template <class N>
std::optional<std::vector<Affine<N>>> planes_in_chart(const Trial& trial,
                                                      const Few<ContractPlane>& planes,
                                                      const N& delta) {
  const Chart& chart = trial.contract.chart;
  for (const std::vector<Vertex>* ring : {&trial.input.vertices, &trial.output}) {
    if (ring == &trial.output && (ring->empty() || !trial.contract.space.is_2d())) break;
    const Patch flat = plane_of(*ring);
    const std::array axes{flat.coordinate<N>(chart.x), flat.coordinate<N>(chart.y)};
    // This eliminates with a pivot, since Cramer's rule would lose the digits of a thin polygon.
    const bool swapped = magnitude(axes[0].s) < magnitude(axes[1].s);
    const Affine<N>& x = axes[swapped ? 1 : 0];
    const Affine<N>& y = axes[swapped ? 0 : 1];
    const N lean = x.s == 0 ? x.s : x.t / x.s;
    if (x.s == 0 || y.t == lean * y.s) continue;
    std::vector<Affine<N>> all;
    for (const ContractPlane& plane : planes) {
      if (plane.holds_input || plane.attribute >= flat.vertex[0]->attributes.size()) continue;
      const Affine<N> d = distance_on<N>(flat, plane);
      const N per_y = (d.t - lean * d.s) / (y.t - lean * y.s);
      const N per_x = (d.s - per_y * y.s) / x.s;
      all.push_back({d.c - per_x * x.c - per_y * y.c - delta * N(plane.error_scale),
                     swapped ? per_y : per_x, swapped ? per_x : per_y});
    }
    return all;
  }
  return std::nullopt;
}

// The planes that a bridge can run along. Near these, rounding may turn or double a sliver. A depth
// plane makes no bridge in a convex polygon, so it gives no such excuse, even if the polygon is in
// it. Nor does a face of a clip box, since what lies in that is not seen edge-on.
Few<ContractPlane> planes_with_bridges(const Contract& contract) {
  Few<ContractPlane> planes;
  std::ranges::copy_if(contract.may_keep, std::back_inserter(planes),
                       [&](const ContractPlane& plane) {
                         return contract.concave || contract.space.is_2d() ||
                                (plane.is_side() && !contract.screen.is_framed());
                       });
  return planes;
}

// Of the planes that lie between two others and meet the polygon, the least slope in the chart. The
// slope is a convex, piecewise linear function of the way from one to the other. So it is least at
// an end, or where one of its two terms is zero. If the planes are parallel to the polygon, the one
// through its first vertex is tried.
Wide least_slope(const Trial& trial, const ContractPlane& from, const ContractPlane& to) {
  Wide least = wide_infinity;
  const auto ends = planes_in_chart<Wide>(trial, {from, to}, 0);
  if (!ends || ends->size() != 2) return least;
  const Affine<Wide>& a = ends->front();
  const Affine<Wide>& b = ends->back();
  const auto root = [](Wide x, Wide y) { return x == y ? 0 : std::clamp<Wide>(x / (x - y), 0, 1); };
  const std::vector<Vertex>& vertices = trial.input.vertices;
  const Vertex& first = vertices.front();
  const Wide doubt = trial.contract.delta() * from.error_scale;
  for (const Wide share : {Wide{0}, Wide{1}, root(a.s, b.s), root(a.t, b.t),
                           root(from.distance<Wide>(first), to.distance<Wide>(first))}) {
    const auto at = [&](const Vertex& v) {
      return part_way(from.distance<Wide>(v), to.distance<Wide>(v), share);
    };
    if (std::ranges::any_of(vertices, [&](const Vertex& v) { return at(v) < doubt; }) &&
        std::ranges::any_of(vertices, [&](const Vertex& v) { return at(v) > -doubt; }))
      least = std::min(least, abs(part_way(a.s, b.s, share)) + abs(part_way(a.t, b.t, share)));
  }
  return least;
}

// How far a bridge can be from its place, as a multiple of delta. A cut may be a quarter of delta
// off its plane, and if the polygon grazes that plane, this is a long way along the polygon. The
// clipper may have cut by any plane between that of must_keep and that of may_keep.
double bridge_drift(const Trial& trial) {
  const Contract& contract = trial.contract;
  if (!contract.concave) return 1;
  const HalfSpaces<double> planes = planes_of(trial.input);
  Wide most = 1;
  auto outer = contract.may_keep.begin();
  for (std::size_t i = 0; i < contract.must_keep.size(); ++i) {
    const ContractPlane& inner = contract.must_keep[i];
    const ContractPlane own{i < planes.size() ? planes[i] : HalfSpace{inner.role, inner.normal},
                            inner.error_scale};
    const auto allow = [&](const ContractPlane& from, const ContractPlane& to) {
      most = std::max(most, inner.error_scale / (4 * least_slope(trial, from, to) + 0x1p-60));
    };
    const bool is_cut = outer != contract.may_keep.end() && outer->role == inner.role;
    if (inner.changed || !is_cut) allow(inner, own);
    if (is_cut && outer->changed) allow(own, *outer);
    if (is_cut) ++outer;
  }
  return static_cast<double>(most);
}

}  // namespace

Edges edges_of(const Trial& trial, Count count) {
  const Chart& chart = trial.contract.chart;
  Edges all;
  for (const std::span<const Vertex> ring : split_at(trial.input.vertices, trial.input.starts))
    add_ring(all, chart.of<double>(ring), false);
  if (trial.contract.in_triangles()) {
    for (const Patch& piece : trial.pieces)
      add_ring(all, chart.of<double>({piece.vertex[0], 3}), true, count != Count::facing);
  } else {
    for (const std::span<const Vertex> ring : split_at(trial.output, trial.starts))
      add_ring(all, chart.of<double>(ring), true);
  }
  return all;
}

template <class N>
bool AreaSearch<N>::operator()(Count count, WindingFault is_fault) const {
  const bool lost = count == Count::lost;
  const std::optional<std::vector<Affine<N>>> planes = planes_in_chart<N>(
      trial, lost ? trial.contract.must_keep : planes_with_bridges(trial.contract), delta);
  if (!planes) return false;
  const Overlay<N> overlay{{delta, lost ? delta : delta * N(bridge_drift(trial))}, is_fault};
  return overlay.finds(edges_of(trial, count), *planes);
}

template struct AreaSearch<double>;
template struct AreaSearch<Wide>;
template struct AreaSearch<Rational>;

bool has_sure_area(const Trial& trial) {
  const Contract& contract = trial.contract;
  if (contract.shape.is_simplex() || !contract.required.switches.polygon_area_is_summed)
    return false;
  const auto planes = planes_in_chart<Wide>(trial, contract.must_keep, 0);
  if (!planes) return false;
  const Few<Point2<Wide>> ring =
      contract.chart.of<Wide>(joined_rings(trial.input.vertices, trial.input.starts));
  Region<Wide> kept{{ring.rbegin(), ring.rend()}};
  for (const Affine<Wide>& plane : *planes) kept.cut(plane);
  return turns_right(kept.corners, contract.delta());
}

}  // namespace clipcheck::detail
