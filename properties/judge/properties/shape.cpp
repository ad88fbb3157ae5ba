// The properties of the set of points that an answer covers. These are the core of the judge.
#include "judge/area_search.hpp"
#include "judge/properties/any_arithmetic.hpp"

namespace clipcheck::detail {

const Property containment{
    .name = "containment",
    .sentence = "Every output vertex is inside the view volume.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      for (const Vertex& vertex : trial.output) {
        for (const ContractPlane& plane : trial.contract.may_keep) {
          if (plane.attribute >= vertex.attributes.size()) continue;  // a missing attribute
          if (plane.distance<N>(vertex) < -delta * N(plane.error_scale)) return false;
        }
      }
      return true;
    }),
    // In whole pixels there is no tolerance, since rounding cannot take a point out of the window.
    .tolerance = [](const Contract& c) { return is_in_pixels(c.input) ? 0 : c.tolerance; },
    .in_worst_error = true,
    .aspect = Aspect::extra,
    .by_vertex = true,
    .of_bent = true};

// A point that is within delta in each of four coordinates is within a Euclidean 2 delta. A thin
// triangle's plane is ill-defined, so a vertex that is near the primitive itself passes too.
const Property plane_preservation{
    .name = "plane-preservation",
    .sentence = "The output stays on the input's line or plane.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      // A bridge may lie far from a thin polygon, and in 2D there is but one plane.
      if (trial.contract.by_area && trial.contract.space.is_2d()) return true;
      if (trial.contract.shape.is_polyline()) return true;
      Few<OffPlane<N>> planes;
      for (const Patch& patch : trial.contract.by_area ? Few<Patch>{plane_of(trial.input.vertices)}
                                                       : trial.contract.source)
        planes.emplace_back(patch);
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        const auto holds = [&](const OffPlane<N>& plane) {
          return plane.squared(vertex.position) <= 4 * delta * delta;
        };
        return std::ranges::any_of(planes, holds) ||
               is_near(trial.contract.source, widen<N>(vertex.position), delta);
      });
    }),
    .aspect = Aspect::extra,
    .by_vertex = true};

namespace {

// Whether a vertex of the answer is outside the polygon. A vertex on a plane is excused, since a
// bridge runs along the planes. If bridges are not allowed, a vertex where two planes meet is not.
template <class N>
bool has_stray_vertex(const Trial& trial, const N& delta) {
  const Edges edges = edges_of(trial, Count::facing);
  return std::ranges::any_of(trial.output, [&](const Vertex& vertex) {
    const bool excused = trial.contract.planes_at(trial.contract.must_keep, vertex) > 0 &&
                         (trial.contract.allowed.bridges != Use::never ||
                          trial.contract.planes_at(trial.contract.may_keep, vertex) < 2);
    if (excused || !trial.contract.inputs_at(vertex.position).empty()) return false;
    const Point2<N> p = trial.contract.chart.of<N>(vertex.position);
    return windings_at(edges, p)[0] == 0 && std::ranges::none_of(edges, [&](const Edge& edge) {
             return !edge.of_answer &&
                    std::ranges::all_of(band_of(edge, delta),
                                        [&](const Affine<N>& side) { return side(p) >= 0; });
           });
  });
}

}  // namespace

const Property nothing_extra{
    .name = "nothing-extra",
    .sentence = "Every output point is a point of the input.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.contract.by_area)
        return !has_stray_vertex(trial, delta) && !gains_area(AreaSearch<N>{trial, delta});
      std::size_t from = 0;
      const auto is_covered = [&](const Patch& piece) {
        return gaps_in<N>(piece, {0, 1}, trial.contract.source, delta, from).empty();
      };
      if (trial.contract.by_runs) return std::ranges::all_of(trial.pieces, is_covered);
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        return is_near(trial.contract.source, widen<N>(vertex.position), delta);
      });
    }),
    .in_worst_error = true,
    .aspect = Aspect::extra,
    .by_vertex = true};

namespace {

template <class N>
bool runs_forward(const Trial& trial, const N& delta) {
  const Vec4& a = trial.input.vertices.front().position;
  const Vec4& b = trial.input.vertices.back().position;
  std::size_t axis = 0;
  for (std::size_t k = 1; k < 4; ++k) {
    if (abs(Wide{b[k]} - a[k]) > abs(Wide{b[axis]} - a[axis])) axis = k;
  }
  return std::ranges::all_of(trial.pieces, [&](const Patch& piece) {
    const N advance = piece.coordinate<N>(axis).s;
    return (b[axis] < a[axis] ? -advance : advance) >= -2 * delta;
  });
}

template <class N>
bool runs_in_order(const Trial& trial, const N& delta) {
  Walk<N> walk(trial.contract.source);
  return std::ranges::all_of(
      trial.output, [&](const Vertex& v) { return walk.advances_to(widen<N>(v.position), delta); });
}

}  // namespace

const Property winding{
    .name = "winding",
    .sentence = "A polygon keeps its winding and a line its direction.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.contract.shape.has_area() && trial.contract.format.direction == Direction::any)
        return true;
      if (trial.contract.by_area) return !turns_area(AreaSearch<N>{trial, delta});
      if (trial.contract.by_runs) return runs_in_order(trial, delta);
      if (!trial.contract.shape.has_area()) return runs_forward(trial, delta);
      if (!trial.contract.in_triangles())
        return !turns_right(trial.contract.chart.of<N>(trial.output), delta);
      return std::ranges::none_of(trial.pieces, [&](const Patch& piece) {
        return turns_right(trial.contract.chart.of<N>({piece.vertex[0], 3}), delta);
      });
    }),
    .aspect = Aspect::turned};

const Property convexity{
    .name = "convexity",
    .sentence = "A ring is convex and goes round once; pieces do not overlap.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (!trial.contract.shape.has_area() || trial.contract.by_area || trial.pieces.size() < 2)
        return true;
      if (!trial.contract.in_triangles())
        return could_be_convex(trial.contract.chart.of<N>(trial.output), delta);
      return !AreaSearch<N>{trial, delta}(
          Count::gained, [](int given, int kept) { return std::abs(kept) > std::max(given, 1); });
    }),
    .aspect = Aspect::turned};

namespace {

// The stretch of a segment that must be kept. As for a single line, a side that the segment lies in
// is not moved inward, unless the opposite side is close.
template <class N>
std::optional<Stretch<N>> needed_of(const Trial& trial, const Patch& segment, const N& delta) {
  if (segment.vertex[0]->position == segment.vertex[1]->position) return std::nullopt;
  Few<ContractPlane> planes = trial.contract.must_keep;
  for (std::size_t i = 0;
       trial.contract.shape.is_polyline() && trial.contract.space.has_window() && i < 4; ++i) {
    const auto rests = [&](const Vertex* v) {
      return planes[i].distance<Wide>(*v) == 0 &&
             planes[i ^ 1].distance<Wide>(*v) > 2 * trial.contract.delta();
    };
    if (!planes[i].rounded && !planes[i].open && std::ranges::all_of(segment.vertex, rests))
      planes[i].error_scale = 0;
  }
  return stretch_of(part_inside(planes, segment, delta));
}

// To cover the same points is not enough, because a polyline can pass them twice. The walk checks
// that each run comes in its turn.
template <class N>
bool keeps_every_run(const Trial& trial, const N& delta) {
  Walk<N> walk(trial.pieces);
  std::size_t from = 0;
  return std::ranges::all_of(trial.contract.source, [&](const Patch& segment) {
    const std::optional<Stretch<N>> needed = needed_of(trial, segment, delta);
    const auto comes_next = [&](const N& s) {
      return walk.advances_to(segment.at<N>({s, 0}), delta);
    };
    return !needed || (gaps_in(segment, *needed, trial.pieces, delta, from).empty() &&
                       (trial.allows(winding) || std::ranges::all_of(*needed, comes_next)));
  });
}

}  // namespace

const Property nothing_lost{
    .name = "nothing-lost",
    .sentence = "Every visible point of the input is in the output.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.contract.by_runs) return keeps_every_run(trial, delta) || is_culled(trial.input);
      // A convex answer covers what must be kept if it covers the corners of that. Any other answer
      // can have holes, so its area is searched.
      const bool loose =
          trial.contract.by_area || (trial.contract.in_triangles() && trial.pieces.size() > 1);
      if (loose && loses_area(AreaSearch<N>{trial, delta})) return is_culled(trial.input);
      const auto is_kept = [&](const Patch& patch) {
        return std::ranges::all_of(
            part_inside(trial.contract.must_keep, patch, delta).corners,
            [&](const Point2<N>& st) { return is_near(trial.pieces, patch.at(st), delta); });
      };
      return trial.contract.concave || std::ranges::all_of(trial.contract.source, is_kept) ||
             trial.outline().corners == 0 || trial.may_be_dropped();
    }),
    .in_worst_error = true,
    .aspect = Aspect::lost};

const Property inside_unchanged{
    .name = "inside-unchanged",
    .sentence = "A primitive wholly inside comes back bit for bit.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (trial.contract.by_area || !trial.contract.is_untouched() || trial.may_be_dropped())
        return true;
      const std::vector<Vertex>& in = trial.input.vertices;
      const auto is_among = [&](const Vertex& vertex, const std::vector<Vertex>& others) {
        return std::ranges::any_of(others, [&](const Vertex& other) {
          return within(widen<N>(vertex.position), other.position, delta);
        });
      };
      // A vertex may be left out if it is not a corner, but only a point along an edge.
      const auto is_kept = [&](const Vertex& v) {
        return is_among(v, trial.output) ||
               (trial.contract.format.up_to_scale &&
                is_near(trial.pieces, widen<N>(v.position), delta)) ||
               (in.size() != trial.outline().corners &&
                is_near<Rational>(trial.pieces, widen<Rational>(v.position), 0));
      };
      const auto is_given = [&](const Vertex& v) {
        return !trial.contract.inputs_at(v.position).empty() || is_among(v, in);
      };
      return std::ranges::all_of(trial.output, is_given) &&
             (trial.contract.by_runs || std::ranges::all_of(in, is_kept));
    }),
    .tolerance = [](const Contract& c) { return c.format.keeps_bits ? 0 : c.tolerance; }};

}  // namespace clipcheck::detail
