// The screen of a case, its profile's inequalities, and the pieces of an answer.
#include "view.hpp"

#include "model/ordinary_input.hpp"

namespace clipcheck::audit {
namespace {

constexpr Real margin_share = 0.008;  // of half the screen: 4.3 pixels of 1080
constexpr Real value_share = 0.02;    // of the depth range, or of an attribute's size
constexpr Real grazing_share = 1e-4;  // of w: this close to a plane, either side will do

// From docs/theory/harm.md and docs/theory/method.md: the epsilon outside a plane that does no
// harm, and twice the bound on rounding, in units of u M.
constexpr Real harmless_share = 1.25e-4, harmless_distance = 1.6e-5, rounding_units = 64;

struct NamedPlane {
  std::string name;
  Limit limit;
};

// The four sides come first, each beside its opposite.
std::vector<NamedPlane> planes_in(const Case& input) {
  const Volume& volume = input.volume;
  std::vector<NamedPlane> planes{{"left", {{1, 0, 0, 1}}},
                                 {"right", {{-1, 0, 0, 1}}},
                                 {"bottom", {{0, 1, 0, 1}}},
                                 {"top", {{0, -1, 0, 1}}}};
  const auto [low, high] = depth_range(volume.convention);
  const bool frustum = volume.convention == Convention::frustum;
  for (std::size_t i = 0; i < 4; ++i) {
    auto& n = planes[i].limit.normal;
    if (frustum) n = {n[0], n[1], -1, 0};
    if (volume.convention == Convention::window)
      n[3] = -n[i / 2] * volume.window[i / 2 + i % 2 * 2];
  }
  if (volume.convention != Convention::window && !volume.depth_clamp) {
    planes.push_back({high == 0 ? "far" : "near", {{0, 0, 1, Real(-low)}}});
    planes.push_back({high == 0 ? "near" : "far", {{0, 0, -1, frustum ? volume.z_min : high}}});
  }
  for (const auto& [a, b, c, d] : volume.planes) planes.push_back({"user", {{a, b, c, d}}});
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    if (input.roles[k] == Role::clip_distance) planes.push_back({"distance", {{}, 0, k}});
  }
  return planes;
}

Real attribute_size(const Case& input, std::size_t k) {
  Real size = 0;
  for (const Vertex& v : input.vertices) size = std::max<Real>(size, std::abs(v.attributes[k]));
  return size;
}

// The limit moved outward by `fixed` and by `share` of w, whose sign is `cone`.
Limit widened(Limit limit, Real fixed, Real share, int cone) {
  limit.offset += fixed;
  limit.normal[3] += share * cone;
  return limit;
}

Real length_of(const View& view, const Limit& limit) {
  Real sum = 0;
  for (std::size_t k = 0; k < dimensions(view.input.volume.convention); ++k)
    sum += std::abs(limit.normal[k]);
  return sum;
}

// The limit moved outward by `times` the leeway in which either side will do. An area gets its
// margin on the screen from the pixel, and a point or a line gets it here.
Limit with_leeway(const View& view, Limit limit, Real times, int cone) {
  const Convention convention = view.input.volume.convention;
  const bool has_epsilon = view.standard == Standard::seen && times > 0;
  const Real share = has_epsilon ? harmless_share : grazing_share;
  const Real fixed = view.fuzz + (has_epsilon ? harmless_distance + view.epsilon_gap : 0);
  if (limit.attribute)
    return widened(limit, times * share * attribute_size(view.input, *limit.attribute), 0, cone);
  const Real length = times * length_of(view, limit);
  const Real across = times * (std::abs(limit.normal[0]) + std::abs(limit.normal[1]));
  const Real margin = view.input.vertices.size() < 3 ? across * view.pixel(0, 0).margin : 0;
  if (convention == Convention::frustum)
    limit.normal[2] -= margin;
  else
    limit.normal[3] += margin * cone;
  return widened(limit, fixed * length, convention == Convention::window ? 0 : share * length,
                 cone);
}

// The limit within which a point must be kept. A depth plane that has the whole input inside it
// gives no limit, so a sky box must be kept. The exception is a sky box that is barely inside and
// is cut by another plane, since rounding can then lose it.
std::optional<Limit> limit_to_keep(const View& view, const std::vector<NamedPlane>& planes,
                                   std::size_t i, int cone) {
  const Profile& profile = view.profile;
  const Limit& own = planes[i].limit;
  const bool is_users = planes[i].name == "user";
  const Limit inner =
      widened(own, std::min(profile.slack, 0.0), std::min(profile.relative_slack, 0.0), cone);
  const auto holds_input = [&](const NamedPlane& plane) {
    return std::ranges::all_of(view.input.vertices,
                               [&](const Vertex& v) { return plane.limit(v) >= 0; });
  };
  const bool is_uncut = std::ranges::all_of(planes, holds_input);
  const auto is_held = [&](const Vertex& v) {
    if (view.standard == Standard::exact) return inner(v) >= 0;
    if (own.attribute || inner(v) != own(v) || own(v) < 0) return false;
    return is_uncut || (own(v) == 0 && planes[i ^ 1].limit(v) > 4 * view.fuzz);
  };
  if (i >= 4 && !is_users && std::ranges::all_of(view.input.vertices, is_held)) return std::nullopt;
  const Real epsilon =
      view.standard == Standard::seen && is_users ? harmless_distance * length_of(view, own) : 0;
  return with_leeway(view, widened(inner, -epsilon, 0, cone), -1, cone);
}

// Adds what must and may be kept where w has the sign `cone`.
void add_cone(View& view, int cone) {
  const Profile& profile = view.profile;
  std::vector<NamedPlane> planes = planes_in(view.input);
  for (NamedPlane& plane : planes) {
    for (Real& n : plane.limit.normal) n *= cone;
  }
  Limits must, may, behind, sides, uncut;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const auto& [name, plane] = planes[i];
    if (const std::optional<Limit> inner = limit_to_keep(view, planes, i, cone))
      must.push_back(*inner);
    if (view.standard == Standard::seen && i >= 4 &&
        std::ranges::count(profile.unclipped, name) != 0)
      uncut.push_back(with_leeway(view, plane, -1, cone));

    const Real band = i < 4 ? profile.guard_band : 1;
    // An open volume also keeps points on the other side of the eye, where leeway has the other
    // sign.
    for (const int side : {1, -1}) {
      Limit outer =
          widened(with_leeway(view, plane, band, side * cone), band * std::max(profile.slack, 0.0),
                  band * std::max(profile.relative_slack, 0.0), cone);
      for (std::size_t k = 0; k < 4 && i < 4; ++k)
        outer.normal[k] += (band - 1) * (plane.normal[k] + planes[i ^ 1].limit.normal[k]) / 2;
      if (std::ranges::count(profile.unclipped, name) != 0) continue;
      (side > 0 ? may : behind).push_back(outer);
      if (side > 0 && i < 4) sides.push_back(outer);
    }
  }
  if (profile.min_w > 0) must.push_back(with_leeway(view, {{0, 0, 0, 1}, -profile.min_w}, -1, 1));
  view.must.push_back(must);
  view.may.push_back(may);
  view.sides.push_back(sides);
  view.drawn_within.push_back(uncut);
  if (!profile.unclipped.empty()) view.may.push_back(behind);
}

// A concave ring that is not quite flat may be cut anywhere by a plane that it nearly lies in.
bool grazes_a_plane(const View& view) {
  return std::ranges::any_of(planes_in(view.input), [&](const NamedPlane& plane) {
    Interval d;
    for (const Vertex& v : view.input.vertices) d.add({plane.limit(v), plane.limit(v)});
    return d.low < d.high &&
           std::max(-d.low, d.high) < 1e3 * view.fuzz * length_of(view, plane.limit);
  });
}

// The same goes for one that lies in a user's plane, in a plane where that meets its opposite, or
// wholly in a plane's slack or within min_w: the clipper's distances are then rounding alone.
bool lies_where_it_may_be_cut(const View& view) {
  const Profile& profile = view.profile;
  const bool passes_the_eye =
      std::ranges::any_of(view.input.vertices, [](const Vertex& v) { return v.position[3] <= 0; });
  const auto is_within_min_w = [&](const Vertex& v) {
    return v.position[3] > 0 && v.position[3] <= profile.min_w;
  };
  if (std::ranges::all_of(view.input.vertices, is_within_min_w)) return true;
  return std::ranges::any_of(planes_in(view.input), [&](const NamedPlane& plane) {
    const auto is_between = [&](const Vertex& v) {
      const Real slack = std::abs(profile.slack) + std::abs(profile.relative_slack * v.position[3]);
      return std::abs(plane.limit(v)) <= slack + view.fuzz * length_of(view, plane.limit);
    };
    const bool is_unsure =
        plane.name == "user" || passes_the_eye || profile.slack != 0 || profile.relative_slack != 0;
    return is_unsure && std::ranges::all_of(view.input.vertices, is_between);
  });
}

bool is_culled_whole(const Case& input) {
  bool culled = false;
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    culled |=
        input.roles[k] == Role::cull_distance &&
        std::ranges::all_of(input.vertices, [&](const Vertex& v) { return v.attributes[k] < 0; });
  }
  return culled;
}

// Splits an answer into its pieces. It gives nothing if there is more than one way to do that.
std::optional<std::vector<Vertices>> pieces_of(Vertices answer, const Case& input,
                                               const Profile& profile) {
  std::vector<Vertices> pieces;
  if (profile.output == Output::triangles && input.vertices.size() >= 3) {
    for (std::size_t i = 0; i + 3 <= answer.size(); i += 3) pieces.push_back(answer.subspan(i, 3));
    return pieces;
  }
  std::size_t start = 0;
  for (std::size_t i = 0; i < answer.size() && input.volume.projective; ++i) {
    if (answer[i].position[3] == 0) return std::nullopt;
    if ((answer[i].position[3] < 0) == (answer[start].position[3] < 0)) continue;
    if (start > 0) return std::nullopt;
    pieces.push_back(answer.first(start = i));
  }
  if (!answer.empty()) pieces.push_back(answer.subspan(start));
  return pieces;
}

bool are_finite(Vertices vertices) {
  const auto finite = [](double x) { return std::isfinite(x); };
  return std::ranges::all_of(vertices, [&](const Vertex& v) {
    return std::ranges::all_of(v.position, finite) && std::ranges::all_of(v.attributes, finite);
  });
}

}  // namespace

Real Limit::operator()(const Vertex& v) const {
  Real d = attribute ? v.attributes[*attribute] : 0;
  for (std::size_t k = 0; k < 4; ++k) d += normal[k] * v.position[k];
  return d + offset;
}

View::View(const Case& seen, const Profile& declared, Standard held_to)
    : input(seen), profile(declared), standard(held_to) {
  const std::size_t size = dimensions(input.volume.convention);
  for (std::size_t k = 0; k < 2 && size == 2; ++k) {
    middle[k] = (Real(input.volume.window[k + 2]) + input.volume.window[k]) / 2;
    half[k] = input.volume.window[k + 2] - middle[k];
  }
  // A polygon may be 8 ulps from flat.
  const bool warped = input.vertices.size() > 3 && size > 2;
  Real doubt = !warped ? 0x1p-56 : input.scalar == Scalar::f32 ? 0x1p-20 : 0x1p-49;
  if (standard == Standard::seen && input.scalar != Scalar::i32)
    doubt += rounding_units * (input.scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53);
  for (const Vertex& v : input.vertices) {
    for (std::size_t k = 0; k < size; ++k) fuzz = std::max(fuzz, doubt * std::abs(v.position[k]));
  }
  if (standard == Standard::seen && size == 4) epsilon_gap = detail::gap_just_outside(input);
  add_cone(*this, 1);
  if (input.volume.projective) add_cone(*this, -1);
  if (is_culled_whole(input)) must = may = {};
}

Point4<Real> View::project(const Vertex& v) const {
  const Point4<Real> p{v.position[0], v.position[1], v.position[2], v.position[3]};
  const Real front = input.volume.z_min;
  if (input.volume.convention == Convention::frustum)
    return {p[0], p[1], (front - p[2]) / (1 + front), -p[2]};
  const auto [low, high] = depth_range(input.volume.convention);
  return {p[0] - middle[0], p[1] - middle[1], (p[2] - low * p[3]) / (high - low), p[3]};
}

Pixel View::pixel(Real x, Real y) const {
  const Real margin = margin_share * std::max({half[0], half[1], std::abs(x), std::abs(y)});
  // Two rounded edges can be twice the rounding apart.
  const Real rounding = (standard == Standard::seen ? 2 : 1) * profile.rounding;
  return {x, y, input.scalar == Scalar::i32 ? margin + rounding + 1 : margin};
}

Interval View::flat_value(Vertices piece, std::size_t channel) const {
  const Vertex& provoking = input.provoking == Provoking::first ? piece.front() : piece.back();
  return {provoking.attributes[channel], provoking.attributes[channel]};
}

std::string_view View::compare(std::size_t channel, Interval wanted, Interval got) const {
  if (channel == depth_channel()) {
    const auto stored = [](Real z) { return std::clamp<Real>(z, 0, 1); };
    const Real gap =
        std::max(stored(got.low) - stored(wanted.high), stored(wanted.low) - stored(got.high));
    return gap > value_share ? "depth" : "";
  }
  // Edge flags are no part of a filled picture, and a frustum's vertices have no w to undo.
  const Role role = input.role(channel);
  if (role == Role::edge_flag ||
      (role == Role::noperspective && input.volume.convention == Convention::frustum))
    return {};
  const Real size =
      std::max({attribute_size(input, channel), std::abs(wanted.low), std::abs(wanted.high)});
  return std::max(got.low - wanted.high, wanted.low - got.high) >
                 value_share * (size == 0 ? 1 : size)
             ? "attribute"
             : "";
}

std::string_view plain_fault(const Case& input, const Profile& profile, Vertices answer,
                             Vertices hint, Standard standard) {
  const auto pieces = pieces_of(answer, input, profile);
  if (!pieces || !are_finite(input.vertices) || !are_finite(answer)) return {};
  const View view(input, profile, standard);
  if (profile.concave && grazes_a_plane(view)) return {};
  const bool is_ring = profile.concave && input.vertices.size() > 3;
  if (standard == Standard::seen && is_ring && lies_where_it_may_be_cut(view)) return {};
  return input.vertices.size() < 3 ? line_fault(view, *pieces) : area_fault(view, *pieces, hint);
}

}  // namespace clipcheck::audit
