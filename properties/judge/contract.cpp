#include "judge/contract.hpp"

#include "geometry/rings.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

// Undoing the divide and the viewport: 1/w, a product, a sum of up to 2, and the way back.
constexpr double divide_tolerance = 8;

// One cut leaves a vertex 8 u M from its plane. A further one moves a vertex by 5 u M, and a dot
// product of four terms errs by 3 more than a sum.
constexpr double cut_tolerance = 8;

// A window has no viewport of its own, unless a run states a limit on the error in pixels.
constexpr double pixels_of_a_window = 1000;

// The plane that keeps d >= -slack as well, for the profile's slack of this sign.
ContractPlane with_slack(ContractPlane plane, const Profile& profile, double sign) {
  const double absolute = sign * (std::max(0.0, sign * profile.slack) + profile.band);
  const double relative = sign * std::max(0.0, sign * profile.relative_slack);
  plane.offset += absolute;
  plane.normal[3] += relative;
  plane.changed |= absolute != 0 || relative != 0;
  return plane;
}

// A guard band is so many times as wide as the volume with its slack, about the same middle.
ContractPlane with_guard_band(ContractPlane plane, const HalfSpace& opposite, double band) {
  if (!plane.side) return plane;
  plane.offset *= band;
  for (std::size_t k = 0; k < 4; ++k)
    plane.normal[k] += (band - 1) * (plane.normal[k] + opposite.normal[k]) / 2;
  plane.changed |= band != 1;
  return plane;
}

const Profile& keys_for(Primitive primitive, const Profile& profile) {
  for (const Profile& own : profile.by_primitive) {
    if (has(own.primitives, primitive)) return own;
  }
  return profile;
}

std::string_view key_name_of(const HalfSpace& plane, Convention convention,
                             const Profile& profile) {
  return plane_name(plane.role, profile.reversed_z && dimensions(convention) == 4);
}

double length_of(const HalfSpace& plane, Convention convention) {
  double length = 0;
  for (std::size_t k = 0; k < dimensions(convention); ++k) length += std::abs(plane.normal[k]);
  return length;
}

std::optional<double> pixel_size_for(const Case& input, const Profile& profile) {
  if (input.volume.convention != Convention::window) return std::nullopt;
  if (profile.pixel_size) return profile.pixel_size;
  if (is_whole(input.scalar)) return 1;
  if (!is_unbounded(input.volume) || screen_size(input) == 0) return std::nullopt;
  return std::max(screen_size(input) / pixels_of_a_window, unit_of(input));
}

// The frame is twice as wide as the primitive. A speck is not magnified until rounding shows.
Frame frame_of(const Contract& contract) {
  Frame frame;
  Vec4 size{};
  for (std::size_t k = 0; k < 3; ++k) {
    const auto [low, high] = std::ranges::minmax_element(
        contract.input.vertices, {}, [k](const Vertex& v) { return v.position[k]; });
    frame.middle[k] = low->position[k] / 2 + high->position[k] / 2;
    size[k] = high->position[k] - low->position[k];
  }
  std::ranges::stable_sort(frame.axes, std::greater(), [&](std::size_t k) { return size[k]; });
  const auto [x, y] = contract.chart;
  if (contract.has_area) frame.axes = {x, y, 3 - x - y};
  const double pixel = is_whole(contract.input.scalar) ? 2 * contract.tolerance : contract.unit;
  frame.half = std::max({std::ranges::max(size), largest_coordinate(contract.input) / 16,
                         pixel * std::ranges::max(contract.viewport) / 2});
  return frame;
}

}  // namespace

Rules::Rules(const Profile& profile, const Profile& own)
    : answers(profile.output == Output::image ? Answers::images : Answers::vertices),
      edition(profile.demands.edition),
      strict(profile.demands.level == Level::strict),
      watertight(strict || profile.demands.watertight),
      triangle_lists(profile.output == Output::triangles),
      keeps_bits(!profile.after_divide && !profile.up_to_scale),
      drops_thin(own.drops_degenerate),
      bridges(own.bridges != Use::never),
      guard_band(own.guard_band > 1),
      band_width(own.guard_band),
      min_w(own.min_w),
      up_to_scale(profile.up_to_scale),
      has_z(!profile.no_z),
      direction(profile.direction != Direction::same && is_allowed(winding, profile)
                    ? Direction::any
                    : profile.direction),
      viewport(profile.demands.viewport),
      pixel_limit(profile.demands.pixel_limit),
      image_size(profile.image),
      subpixel_bits(profile.subpixel_bits),
      strict_lines(profile.strict_lines),
      allowed(profile.demands.allowed) {}

Rules::Rules(const Profile& profile, Primitive primitive)
    : Rules(profile, keys_for(primitive, profile)) {}

Contract::Contract(const Case& question, const Profile& profile)
    : Contract(question, profile, keys_for(question.primitive, profile)) {}

Contract::Contract(const Case& question, const Profile& profile, const Profile& own)
    : Rules(profile, own),
      stand_in(is_unbounded(question.volume)
                   ? std::make_shared<Case>(
                         bounded(question, is_whole(question.scalar) ? 4 * own.rounding : 0))
                   : nullptr),
      input(stand_in ? *stand_in : question),
      bent(profile.bent && input.vertices.size() > 3 && !has_parts(input.primitive) &&
           !(is_flat(input) && (profile.concave || is_convex(input)))),
      unit(unit_of(input)),
      // The clipper and the judge may each see a warped polygon that far from the same flat one.
      tolerance((is_whole(input.scalar) ? own.rounding : standard_tolerance) +
                (bent ? 0 : 2 * warp_in_units(input)) +
                (keeps_bits || is_whole(input.scalar) ? 0 : divide_tolerance)),
      has_area(detail::has_area(input)),
      concave(has_area && !bent &&
              (input.primitive == Primitive::rings ||
               input.vertices.size() > most_convex_vertices ||
               (profile.concave && input.vertices.size() > 3 && !is_convex(input)))),
      by_area(concave || (has_area && own.bridges == Use::always)),
      by_runs(input.primitive == Primitive::polyline),
      chart(has_parts(input.primitive) ? Chart{} : chart_of(input.vertices)),
      source(patches_of(input)) {
  pixel_size = pixel_size_for(question, profile);
  if (input.volume.convention == Convention::window && !pixel_limit)
    viewport = {pixels_of_a_window, pixels_of_a_window};
  // Between whole numbers, two rounded edges can be twice the rounding apart.
  if (pixel_size && is_whole(input.scalar)) visible = std::max(1.0, 2 * tolerance / *pixel_size);
  add_planes(own);
  if (input.volume.convention == Convention::planes) frame = frame_of(*this);
  for (const Vertex& vertex : input.vertices) sorted_.push_back(&vertex);
  std::ranges::sort(sorted_, {}, &Vertex::position);
}

void Contract::add_planes(const Profile& profile) {
  const HalfSpaces<double> planes = planes_of(input);
  const Convention convention = input.volume.convention;
  const auto is_among = [&](const std::vector<std::string>& names, const HalfSpace& plane) {
    return std::ranges::find(names, key_name_of(plane, convention, profile)) != names.end();
  };
  const auto is_cut = [&](const HalfSpace& plane) {
    return !is_among(profile.unclipped, plane) && !is_among(profile.rejects_by, plane);
  };
  const bool clip_space = dimensions(convention) == 4;
  // The rounding that a profile declares for whole numbers is for all of its cuts.
  const double per_cut = is_whole(input.scalar) ? 0 : cut_tolerance;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const ContractPlane plane{planes[i], 0, i < 4 && convention != Convention::planes};
    const bool extra = plane.rounded || plane.attribute;
    const HalfSpace& opposite =
        (extra && !plane.side) || (i ^ 1) >= planes.size() ? plane : planes[i ^ 1];
    if (extra) tolerance += per_cut;
    const ContractPlane outer =
        with_guard_band(with_slack(plane, profile, 1), opposite, profile.guard_band);
    keeps_more |= outer.changed || !is_cut(plane);
    if (is_cut(plane)) {
      may_keep.push_back(with_reach(outer));
      cuts_at_the_eye |=
          clip_space && !extra && is_cut(opposite) && profile.slack <= 0 && profile.band == 0;
    }
    if (!is_cut(plane) && !plane.side && !plane.attribute) left_uncut.push_back(plane);
    ContractPlane& inner = must_keep.emplace_back(with_reach(with_slack(plane, profile, -1)));
    if (profile.open) {  // it moves in by far less than rounding does
      inner.offset -= unit / 16 * inner.reach;
      inner.rounded = inner.changed = true;
    }
    inner.reach = inward_reach(inner, opposite);
    if (is_cut(plane)) may_keep.back().holds_input = inner.reach == 0;
    const auto is_outside = [&](const Vertex& v) {
      return inner.distance<Wide>(v) < (inner.rounded ? delta() * inner.reach : 0);
    };
    may_reject |=
        is_among(profile.rejects_by, plane) && std::ranges::any_of(input.vertices, is_outside);
  }
  if (clip_space && profile.min_w > 0) {
    must_keep.push_back(
        with_reach({{PlaneRole::w, {0, 0, 0, 1}, -profile.min_w}, 0, false, false, true}));
    tolerance += per_cut;
  }
  if (profile.cuts_at_eye && eye_plane(input.volume) != Vec4{}) {
    may_keep.push_back(with_reach({{PlaneRole::eye, eye_plane(input.volume)}}));
    cuts_at_the_eye = true;
  }
}

ContractPlane Contract::with_reach(ContractPlane plane) const {
  plane.rounded |= plane.changed;
  plane.reach += length_of(plane, input.volume.convention);
  if (!plane.attribute) return plane;
  // A clip distance errs in proportion to its own size, except that a polygon's is a coordinate.
  for (const Vertex& v : input.vertices)
    plane.reach = std::max(plane.reach, std::abs(plane.distance<double>(v)));
  plane.reach = input.vertices.size() > 3 ? 1 : plane.reach * unit_roundoff(input.scalar) / unit;
  return plane;
}

// Whether the input lies in a plane whose distances are exact, and nothing else cuts it. No
// clipper then has anything to round, even one that normalises its planes.
bool Contract::rests_in(const ContractPlane& plane) const {
  const Convention convention = input.volume.convention;
  const auto is_whole_normal = [&](double n) { return n != 0 && std::abs(n) == plane.reach; };
  int exponent = 0;
  // Corpora of earlier editions state outcomes by a rule that took only normals of length 1.
  const bool scales_exactly =
      edition < 3 ? plane.reach == 1
                  : plane.normal[3] == 0 || std::frexp(plane.reach, &exponent) == 0.5;
  const bool is_exact_axis =
      std::any_of(plane.normal.begin(), plane.normal.end() - 1, is_whole_normal) && scales_exactly;
  if (plane.changed || plane.open || plane.attribute || (plane.rounded && !is_exact_axis))
    return false;
  return std::ranges::all_of(planes_of(input), [&](const HalfSpace& other) {
    return std::ranges::all_of(input.vertices, [&](const Vertex& v) {
      const Wide d = other.distance<Wide>(v);
      return other.normal == plane.normal ? d == 0 : d > 2 * delta() * length_of(other, convention);
    });
  });
}

double Contract::inward_reach(const ContractPlane& plane, const HalfSpace& opposite) const {
  const bool clip_space = dimensions(input.volume.convention) == 4;
  // A shift rounds x and -x apart, so in fixed point only z = w and z = 0 are safe from a cut.
  const bool sky = plane.normal[2] != 0 && plane.normal[2] * plane.normal[3] <= 0;
  if (input.volume.convention >= Convention::planes || (is_fixed_point(input) && !sky))
    return rests_in(plane) ? 0 : plane.reach;
  if (plane.rounded || plane.open || by_runs) return plane.reach;
  const bool z_alone = clip_space && !plane.attribute && plane.normal[3] == 0;
  double farthest = 0;  // a sum of two terms is zero only if it should be
  for (const Vertex& v : input.vertices)
    farthest = std::max(farthest, std::abs(plane.distance<double>(v)));
  // In a plane, two coordinates are equal, go through the same arithmetic and stay equal, so the
  // input must survive. One thing parts them: a clipper that snaps its cuts to the plane, cutting
  // by the opposite plane where the two meet. That is excused where it cannot be seen, but not for
  // a sky box, which reversed Z has at z = 0.
  const auto clear = [&](const Vertex& v) { return opposite.distance<Wide>(v) > 2 * delta(); };
  if (farthest == 0 &&
      (plane.attribute || std::ranges::all_of(input.vertices, clear) ||
       (clip_space && (plane.role == PlaneRole::far_plane || z_alone) && !meets_apex())))
    return 0;
  if (!z_alone || edition < 2 || input.vertices.size() > 3 || is_whole(input.scalar))
    return plane.reach;
  // Reversed Z has a z far smaller than M, and it errs in proportion to its own size. Only snapping
  // it to the opposite plane gives it more: the error of that one cut.
  return std::min(plane.reach, farthest * unit_roundoff(input.scalar) / unit +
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
             return plane.rounded ? d > delta() * plane.reach : d > 0 || (d == 0 && !plane.open);
           });
  };
  return std::ranges::all_of(input.vertices, is_clear) && !is_culled(input);
}

std::size_t Contract::planes_at(const Few<ContractPlane>& planes, const Vertex& vertex) const {
  return static_cast<std::size_t>(std::ranges::count_if(planes, [&](const ContractPlane& plane) {
    return plane.reach > 0 && plane.attribute < vertex.attributes.size() &&
           plane.distance<Wide>(vertex) <= delta() * plane.reach;
  }));
}

bool Contract::meets_apex() const { return comes_near_apex(input, delta()); }

void Contract::loosen(double distance, double share_of_w) {
  const auto move = [](ContractPlane& plane, double outward) {
    plane.offset += outward * plane.reach;
    plane.rounded = plane.changed = true;
  };
  // What is wholly inside needs no cut, so no rounding can lose it: a sky box at z = 0.999999 w.
  if (!is_untouched()) {
    for (ContractPlane& plane : must_keep) move(plane, -static_cast<double>(delta()));
  }
  for (ContractPlane& plane : may_keep) {
    move(plane, distance + (plane.side ? 0 : static_cast<double>(delta())));
    plane.normal[3] += plane.side ? 0 : share_of_w * plane.reach;
  }
  keeps_more = forgives_rounding = true;
  strict = false;
  pixel_limit.reset();
}

bool Contract::is_thin() const {
  return has_area && std::ranges::none_of(source, [&](const Patch& patch) {
           Few<Point2<Wide>> mirrored;
           for (const Point2<Wide>& st : inside<Wide>(must_keep, patch, 0).corners)
             mirrored.push_back(Chart{chart.y, chart.x}.of<Wide>(patch.at(st)));
           return turns_right(mirrored, is_whole(input.scalar) ? delta() : delta() / 8);
         });
}

}  // namespace clipcheck::detail
