#include "model/contract.hpp"

#include <utility>
#include "geometry/rings.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

// An answer that is rebuilt from window coordinates has more roundings: 1 / w, a product, a sum of
// size up to 2, and the same on the way back.
constexpr double divide_tolerance = 8;

// Each cut beyond the volume's own adds this to k. It moves a vertex by up to 5 u M, and a dot
// product of four terms errs by 3 u M more than a plain sum does.
constexpr double cut_tolerance = 8;

// A product with a matrix adds this to k. The clipper's product errs by 4 u M and the judge's by 1.
// A clipper that takes its planes from the matrix has 4 more in each distance. The rest is for one
// that answers in world space, so that its adapter makes a second product.
constexpr double product_tolerance = 16;

// Each rectangle adds this. An angle of up to 360 degrees is off by 13 u in radians, which moves a
// corner by 13 u M. An error of 2 u in its sine and cosine adds 4, and the products and sums add 3.
// The oracle's angle and the judge's rounding add 1 each.
constexpr double rectangle_tolerance = 24;

// A clipper may work about the centre of a box, where coordinates reach 2 M. The way there errs by
// 2 u M and the way back by 1, and the sum in each of the six cuts errs by 1 more than usual. That
// makes 39 in all, where six plain cuts make 30.
constexpr double box_tolerance = 8;

bool has_box_of_floats(const Case& input) {
  return space_of(input).has_box() && !is_whole(input.scalar);
}

// Whether a clipper may have had to work out the vertices or the planes. If so, no distance has an
// exact sign.
bool is_worked_out(const Case& input) {
  if (is_derived(input)) return true;
  if (!has_box_of_floats(input)) return false;
  const auto is_held = [&](Wide x) { return nearest(input.scalar, static_cast<double>(x)) == x; };
  return !std::ranges::equal(input.volume.corners[0], input.volume.corners[1],
                             [&](Wide low, Wide high) {
                               const Wide half = (high - low) / 2;
                               return is_held(half) && is_held(low + half) &&
                                      low + 2 * half == high && high - 2 * half == low;
                             });
}

// What a clipper rounds before its first cut, in units of u M. A pose is applied and then undone.
double tolerance_of_given(const Case& input) {
  const Volume& volume = input.volume;
  return (input.matrix ? product_tolerance : 0) + (input.model ? product_tolerance : 0) +
         (volume.lens.view ? 2 * product_tolerance : 0) +
         (input.rectangle ? rectangle_tolerance : 0) +
         (volume.clip_rectangle ? rectangle_tolerance : 0) +
         (has_box_of_floats(input) ? box_tolerance : 0);
}

// Moves a plane outward (sign 1) or inward (sign -1) by the slack that is allowed that way.
ContractPlane with_slack(ContractPlane plane, const Allowances& allowed, double sign) {
  const double absolute = sign * (std::max(0.0, sign * allowed.slack) + allowed.band);
  const double relative = sign * std::max(0.0, sign * allowed.relative_slack);
  plane.offset += absolute;
  plane.normal[3] += relative;
  plane.changed |= absolute != 0 || relative != 0;
  return plane;
}

// A guard band is `band` times as wide as the volume with its slack, and has the same middle.
ContractPlane with_guard_band(ContractPlane plane, const HalfSpace& opposite, double band) {
  if (!plane.is_side()) return plane;
  plane.offset *= band;
  for (std::size_t k = 0; k < 4; ++k)
    plane.normal[k] += (band - 1) * (plane.normal[k] + opposite.normal[k]) / 2;
  plane.changed |= band != 1;
  return plane;
}

// The 1-norm of a normal, over the coordinates that a clipper can round.
double length_of(const HalfSpace& plane, const Space& space) {
  double length = 0;
  for (std::size_t k = 0; k < space.dimensions; ++k) length += std::abs(plane.normal[k]);
  return length;
}

// Whether a cut by this plane rounds more than one by a plane of the unit cube does.
bool is_extra_cut(const HalfSpace& plane) { return plane.rounded || plane.attribute; }

// The volume's own planes come in pairs. A plane that has no partner stands for its own.
const HalfSpace& opposite_of(const HalfSpaces<double>& planes, std::size_t i) {
  const bool is_single =
      planes[i].role == PlaneRole::edge || (is_extra_cut(planes[i]) && !is_side(planes[i].role));
  return is_single || (i ^ 1) >= planes.size() ? planes[i] : planes[i ^ 1];
}

// The sides are drawn in to well beyond where rounding to whole numbers could put a vertex.
std::shared_ptr<const Case> stand_in_for(const Case& question, const Allowances& allowed) {
  if (!is_unbounded(question.volume)) return nullptr;
  return std::make_shared<Case>(
      bounded(question, is_whole(question.scalar) ? 4 * allowed.rounding : 0));
}

bool counts_as_bent(const Case& input, const Profile& profile) {
  return profile.bent && Shape(input).is_polygon() &&
         !(is_flat(input) && (profile.concave || is_convex(input)));
}

bool counts_as_concave(const Case& input, const Profile& profile) {
  const Shape shape(input);
  return shape.has_area() && (shape.is_rings() || input.vertices.size() > most_convex_vertices ||
                              (profile.concave && shape.is_polygon() && !is_convex(input)));
}

}  // namespace

Contract::Contract(const Case& question, const Profile& profile)
    : format(profile),
      allowed(profile, question.primitive),
      required(profile.demands),
      stand_in(stand_in_for(question, allowed)),
      input(stand_in ? *stand_in : question),
      space(space_of(input)),
      shape(input),
      bent(counts_as_bent(input, profile)),
      concave(!bent && counts_as_concave(input, profile)),
      chart(shape.has_parts() ? Chart{} : chart_of(input.vertices)),
      source(patches_of(input)),
      unit(unit_of(input)),
      // Rounded vertices leave a polygon slightly warped. The clipper and the judge may each take
      // it for a different flat one, so the warp counts twice.
      tolerance((is_whole(input.scalar) ? allowed.rounding : standard_tolerance) +
                (bent ? 0 : 2 * warp_in_units(input)) + tolerance_of_given(input) +
                (format.keeps_bits || is_whole(input.scalar) ? 0 : divide_tolerance)),
      screen(input, profile.demands, pixel_size_for(question, profile), chart,
             is_whole(input.scalar) ? 2 * tolerance : unit),
      by_area(concave || (shape.has_area() && allowed.bridges == Use::always)),
      by_runs(shape.is_polyline()) {
  format.keeps_bits &=
      !has_derived_vertices(input) && !input.volume.lens.view && !has_box_of_floats(input);
  // In whole numbers, two correctly rounded edges can be twice the rounding apart.
  if (screen.pixel_size() && is_whole(input.scalar))
    visible = std::max(1.0, 2 * tolerance / *screen.pixel_size());
  const HalfSpaces<double> planes = planes_of(input);
  for (std::size_t i = 0; i < planes.size(); ++i) add_plane({planes[i]}, opposite_of(planes, i));
  add_planes_at_eye();
  for (const Vertex& vertex : input.vertices) sorted_.push_back(&vertex);
  std::ranges::sort(sorted_, {}, &Vertex::position);
}

// For whole numbers, the profile's `rounding` already covers all the cuts.
void Contract::allow_for_another_cut() {
  if (!is_whole(input.scalar)) tolerance += cut_tolerance;
}

void Contract::add_plane(const ContractPlane& plane, const HalfSpace& opposite) {
  if (is_extra_cut(plane)) allow_for_another_cut();

  ContractPlane& inner = must_keep.emplace_back(with_error_scale(with_slack(plane, allowed, -1)));
  inner.rounded |= is_worked_out(input);
  if (allowed.open) {
    // What lies in the plane may go, so the plane moves in, by far less than rounding moves it.
    inner.offset -= unit / 16 * inner.error_scale;
    inner.rounded = inner.changed = true;
  }
  inner.error_scale = inward_error_scale(inner, opposite);

  if (allowed.must_cut_by(plane.role, space)) {
    ContractPlane& outer = may_keep.emplace_back(with_error_scale(
        with_guard_band(with_slack(plane, allowed, 1), opposite, allowed.guard_band)));
    outer.holds_input = inner.error_scale == 0;
    keeps_more |= outer.changed;
    // In clip space, the sum of two opposite planes is a multiple of w.
    cuts_at_the_eye |= space.is_clip_space() && !is_extra_cut(plane) &&
                       allowed.must_cut_by(opposite.role, space) && allowed.slack <= 0 &&
                       allowed.band == 0;
    return;
  }
  keeps_more = true;
  if (!plane.is_side() && !plane.attribute) left_uncut.push_back(plane);
  const auto is_outside = [&](const Vertex& v) {
    return inner.distance<Wide>(v) < (inner.rounded ? delta() * inner.error_scale : 0);
  };
  may_reject |=
      allowed.rejects_by(plane.role, space) && std::ranges::any_of(input.vertices, is_outside);
}

void Contract::add_planes_at_eye() {
  if (space.is_clip_space() && allowed.min_w > 0) {
    must_keep.push_back(with_error_scale(ContractPlane::added(
        {.role = PlaneRole::w, .normal = {0, 0, 0, 1}, .offset = -allowed.min_w})));
    allow_for_another_cut();
  }
  if (allowed.cuts_at_eye && screen.has_eye()) {
    may_keep.push_back(with_error_scale({{PlaneRole::eye, screen.eye_plane()}}));
    cuts_at_the_eye = true;
  }
}

ContractPlane Contract::with_error_scale(ContractPlane plane) const {
  plane.rounded |= plane.changed;
  plane.error_scale += length_of(plane, space);
  if (!plane.attribute) return plane;
  // A clip distance errs in proportion to its own size. A polygon's is a copy of a coordinate, and
  // errs as that does.
  for (const Vertex& v : input.vertices)
    plane.error_scale = std::max(plane.error_scale, std::abs(plane.distance<double>(v)));
  plane.error_scale =
      shape.is_simplex() ? plane.error_scale * unit_roundoff(input.scalar) / unit : 1;
  return plane;
}

// Whether the input lies in a plane whose distances are exact, and is clear of every other plane. A
// clipper then has nothing to round, even if it normalises its planes.
bool Contract::rests_in(const ContractPlane& plane) const {
  const auto is_whole_normal = [&](double n) { return n != 0 && std::abs(n) == plane.error_scale; };
  int exponent = 0;
  const bool scales_exactly =
      required.switches.scaled_axis_planes_are_exact
          ? plane.normal[3] == 0 || std::frexp(plane.error_scale, &exponent) == 0.5
          : plane.error_scale == 1;
  const bool is_exact_axis =
      std::any_of(plane.normal.begin(), plane.normal.end() - 1, is_whole_normal) && scales_exactly;
  if (plane.changed || plane.open || plane.attribute || (plane.rounded && !is_exact_axis) ||
      is_worked_out(input))
    return false;
  return std::ranges::all_of(planes_of(input), [&](const HalfSpace& other) {
    return std::ranges::all_of(input.vertices, [&](const Vertex& v) {
      const Wide d = other.distance<Wide>(v);
      return other.normal == plane.normal ? d == 0 : d > 2 * delta() * length_of(other, space);
    });
  });
}

// The error scale of a plane of must_keep. It is less than usual where no correct clipper can lose
// what is close to the plane.
double Contract::inward_error_scale(const ContractPlane& plane, const HalfSpace& opposite) const {
  // In fixed point, a shift rounds x and -x differently, so only the planes z = w and z = 0 keep
  // their points through a cut.
  const bool is_sky_plane = plane.normal[2] != 0 && plane.normal[2] * plane.normal[3] <= 0;
  if (!space.has_unit_planes() || (is_fixed_point(input) && !is_sky_plane))
    return rests_in(plane) ? 0 : plane.error_scale;
  if (plane.rounded || plane.open || by_runs) return plane.error_scale;

  // Each distance is a sum of two terms, so it is zero in doubles only if it is exactly zero.
  double farthest = 0;
  for (const Vertex& v : input.vertices)
    farthest = std::max(farthest, std::abs(plane.distance<double>(v)));

  // If the input lies in the plane, two of its coordinates are equal. They go through the same
  // arithmetic and stay equal, so the input must survive. The one exception is a clipper that snaps
  // a cut onto the opposite plane, where the two planes meet. That is excused, except for a sky
  // box, which lies in the far plane, or in z = 0 with reversed Z.
  const bool is_z_zero = space.is_clip_space() && !plane.attribute && plane.normal[3] == 0;
  const bool holds_sky_box =
      is_z_zero || (space.is_clip_space() && plane.role == PlaneRole::far_plane);
  const auto is_clear = [&](const Vertex& v) { return opposite.distance<Wide>(v) > 2 * delta(); };
  if (farthest == 0 && (plane.attribute || std::ranges::all_of(input.vertices, is_clear) ||
                        (holds_sky_box && !meets_apex())))
    return 0;

  // With reversed Z, z is far smaller than M, and errs in proportion to its own size. A snap onto
  // the opposite plane can add the error of that one cut.
  if (!is_z_zero || !required.switches.small_depth_is_precise || !shape.is_simplex() ||
      is_whole(input.scalar))
    return plane.error_scale;
  return std::min(plane.error_scale, farthest * unit_roundoff(input.scalar) / unit +
                                         cut_tolerance / standard_tolerance);
}

std::span<const Vertex* const> Contract::inputs_at(const Vec4& position) const {
  const Vertex* const* begin = sorted_.data();
  const Vertex* const* end = begin + sorted_.size();
  return {std::ranges::lower_bound(begin, end, position, {}, &Vertex::position),
          std::ranges::upper_bound(begin, end, position, {}, &Vertex::position)};
}

bool Contract::is_untouched() const {
  const auto is_clear = [&](const Vertex& v) {
    return v.position[3] > 0 && std::ranges::all_of(must_keep, [&](const ContractPlane& plane) {
             const Wide d = plane.distance<Wide>(v);
             return plane.rounded ? d > delta() * plane.error_scale
                                  : d > 0 || (d == 0 && !plane.open);
           });
  };
  return std::ranges::all_of(input.vertices, is_clear) && !is_culled(input);
}

std::size_t Contract::planes_at(const Few<ContractPlane>& planes, const Vertex& vertex) const {
  return static_cast<std::size_t>(std::ranges::count_if(planes, [&](const ContractPlane& plane) {
    return plane.error_scale > 0 && plane.attribute < vertex.attributes.size() &&
           plane.distance<Wide>(vertex) <= delta() * plane.error_scale;
  }));
}

bool Contract::meets_apex() const { return comes_near_apex(input, delta()); }

void Contract::loosen(double distance, double share_of_w) {
  // A picture does not depend on the scale of a vertex.
  tolerance -= std::exchange(scale_doubt, 0);
  const auto move = [](ContractPlane& plane, double outward) {
    plane.offset += outward * plane.error_scale;
    plane.rounded = plane.changed = true;
  };
  // What is wholly inside needs no cut, so no rounding can lose it: a sky box at z = 0.999999 w.
  if (!is_untouched()) {
    for (ContractPlane& plane : must_keep) move(plane, -static_cast<double>(delta()));
  }
  for (ContractPlane& plane : may_keep) {
    move(plane, distance + (plane.is_side() ? 0 : static_cast<double>(delta())));
    plane.normal[3] += plane.is_side() ? 0 : share_of_w * plane.error_scale;
  }
  keeps_more = forgives_rounding = true;
  required.strict = false;
  required.pixel_limit.reset();
}

bool Contract::is_thin() const {
  return shape.has_area() && std::ranges::none_of(source, [&](const Patch& patch) {
           Few<Point2<Wide>> mirrored;
           for (const Point2<Wide>& st : part_inside<Wide>(must_keep, patch, 0).corners)
             mirrored.push_back(Chart{chart.y, chart.x}.of<Wide>(patch.at(st)));
           return turns_right(mirrored, is_whole(input.scalar) ? delta() : delta() / 8);
         });
}

}  // namespace clipcheck::detail
