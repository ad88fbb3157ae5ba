#include "judge/trial.hpp"

#include <limits>

#include "geometry/rings.hpp"
#include "judge/projective.hpp"
#include "judge/reading.hpp"

namespace clipcheck::detail {

Trial::Trial(const Case& question, const Answer& reply, const Profile& profile,
             const FastExactResult* known_result)
    : Contract(question, profile),
      reading(plainly_read(reply, *this)),
      output(reading ? reading->vertices : reply.vertices),
      starts(reply.starts),
      exact_result_(known_result) {
  // An answer in several parts need not be convex.
  if (!starts.empty() && !in_triangles()) (has_area ? by_area : by_runs) = true;
  // Nothing is inside this plane, so nothing must be kept.
  if (may_reject && output.empty())
    must_keep.push_back({{PlaneRole::empty, {}, -1}, 0, false, false, true});
  if (!in_triangles()) pieces = patches_of(output, starts, has_area);
  for (std::size_t i = 0; in_triangles() && i + 2 < output.size(); i += 3)
    pieces.push_back({{&output[i], &output[i + 1], &output[i + 2]}, 3});
}

const Outline& Trial::outline() const {
  if (!outline_)
    outline_ = exact_result_ != nullptr ? exact_result_->outline : quick_outline(input);
  return *outline_;
}

const PictureError& Trial::picture() const {
  if (!picture_) picture_ = picture_error(*this, output, exact_result_, starts);
  return *picture_;
}

bool Trial::may_be_dropped() const {
  if (std::ranges::all_of(input.vertices, [](const Vertex& v) { return v.position[3] == 0; }))
    return true;
  // Level strict forbids w = 0, and so lets a primitive through the apex go: it is seen edge-on.
  if (strict && !is_untouched() && meets_apex()) return true;
  return (drops_thin || (output.empty() && !is_untouched())) && is_thin() && !has_sure_area();
}

// Each triangle of a polygon's fan can be too thin to have a sure area, while the whole is not.
// Corpora of earlier editions state their outcomes without this test.
bool Trial::has_sure_area() const {
  const auto planes = input.vertices.size() > 3 && edition >= 3
                          ? planes_in_chart<Wide>(must_keep, 0)
                          : std::nullopt;
  if (!planes) return false;
  const Few<Point2<Wide>> ring = chart.of<Wide>(joined_rings(input.vertices, input.starts));
  Region<Wide> kept{{ring.rbegin(), ring.rend()}};
  for (const Affine<Wide>& plane : *planes) kept.cut(plane);
  return turns_right(kept.corners, delta());
}

bool Trial::has(const Property& property) const {
  if (bent && !property.of_bent) return true;
  if (property.test != nullptr) return property.test(*this);
  return property.check == nullptr || has(property, tolerance_of(property));
}

// The checks are clippers themselves, with the backward error of docs/theory/method.md: a few
// hundred units of their own roundoff, which is under 1/100 of delta. Only a close call takes
// rationals.
bool Trial::has(const Property& property, double k) const {
  constexpr double margin = 1.0 / 16;
  return property.check(*this, filter(), k * (1 - margin)) ||
         (property.check(*this, filter(), k * (1 + margin)) &&
          property.check(*this, Arithmetic::exact, k));
}

Arithmetic Trial::filter() const {
  if (input.scalar == Scalar::i64 && largest_coordinate(input) > 0x1p32) return Arithmetic::exact;
  return input.scalar == Scalar::f64 ? Arithmetic::extended : Arithmetic::plain;
}

Edges Trial::edges(Count count) const {
  Edges all;
  for (const std::span<const Vertex> ring : split_at(input.vertices, input.starts))
    add_ring(all, chart.of<double>(ring), false);
  for (const std::span<const Vertex> ring : split_at(output, starts)) {
    if (!in_triangles()) add_ring(all, chart.of<double>(ring), true);
  }
  for (std::size_t i = 0; in_triangles() && i < pieces.size(); ++i)
    add_ring(all, chart.of<double>({pieces[i].vertex[0], 3}), true, count != Count::facing);
  return all;
}

// Rounding may turn or double what is near a plane that bridges run along. Whatever a depth plane
// cuts from a convex polygon, the rest is convex, so that has no such excuse even if it lies in the
// plane.
Few<ContractPlane> Trial::planes_with_bridges() const {
  Few<ContractPlane> planes;
  const bool is_2d = dimensions(input.volume.convention) == 2;
  std::ranges::copy_if(may_keep, std::back_inserter(planes),
                       [&](const ContractPlane& plane) { return concave || is_2d || plane.side; });
  return planes;
}

// A bridge may lie along any plane from the one that must be kept, through the volume's own, to the
// one that may be. If the polygon grazes that plane, the quarter of delta that a cut is off it is
// far along the polygon: this many times delta.
double Trial::wander() const {
  if (!concave) return 1;
  const HalfSpaces<double> planes = planes_of(input);
  Wide most = 1;
  auto outer = may_keep.begin();
  for (std::size_t i = 0; i < must_keep.size(); ++i) {
    const ContractPlane& inner = must_keep[i];
    const ContractPlane own{i < planes.size() ? planes[i] : HalfSpace{inner.role, inner.normal},
                            inner.reach};
    const auto allow = [&](const ContractPlane& from, const ContractPlane& to) {
      most = std::max(most, inner.reach / (4 * least_slope(from, to) + 0x1p-60));
    };
    const bool is_cut = outer != may_keep.end() && outer->role == inner.role;
    if (inner.changed || !is_cut) allow(inner, own);
    if (is_cut && outer->changed) allow(own, *outer);
    if (is_cut) ++outer;
  }
  return static_cast<double>(most);
}

// The gentlest slope, in the chart, of the planes between two that meet the polygon. It is convex
// and piecewise linear in the share of the way, so it is least at an end or where s or t is zero.
// The plane through a vertex stands for those that are parallel.
Wide Trial::least_slope(const ContractPlane& from, const ContractPlane& to) const {
  Wide least = wide_infinity;
  const auto ends = planes_in_chart<Wide>({from, to}, 0);
  if (!ends || ends->size() != 2) return least;
  const Affine<Wide>& a = ends->front();
  const Affine<Wide>& b = ends->back();
  const auto root = [](Wide x, Wide y) { return x == y ? 0 : std::clamp<Wide>(x / (x - y), 0, 1); };
  const Vertex& first = input.vertices.front();
  const Wide doubt = delta() * from.reach;
  for (const Wide share : {Wide{0}, Wide{1}, root(a.s, b.s), root(a.t, b.t),
                           root(from.distance<Wide>(first), to.distance<Wide>(first))}) {
    const auto at = [&](const Vertex& v) {
      return part_way(from.distance<Wide>(v), to.distance<Wide>(v), share);
    };
    if (std::ranges::any_of(input.vertices, [&](const Vertex& v) { return at(v) < doubt; }) &&
        std::ranges::any_of(input.vertices, [&](const Vertex& v) { return at(v) > -doubt; }))
      least = std::min(least, abs(part_way(a.s, b.s, share)) + abs(part_way(a.t, b.t, share)));
  }
  return least;
}

bool must_be_kept(const Case& line, const Profile& profile) {
  const Answer nothing;
  const auto in_cone = [&](const Case& cone) {
    const Trial trial(cone, nothing, profile);
    return !trial.has(nothing_lost) || (trial.strict && !trial.has(after_divide));
  };
  if (!line.volume.projective) return in_cone(line);
  const auto [front, back] = ways_to_split(line, nothing, Rules(profile)).front();
  return in_cone(front.input) || in_cone(back.input);
}

}  // namespace clipcheck::detail
