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

// What a matrix, a pose, a rectangle, and each edge of a polygon or plane of a camera add to that.
Real more_rounding_units(const Case& input) {
  const Volume& volume = input.volume;
  const std::size_t cuts = volume.convention == Convention::clip_polygon ? volume.corners.size()
                           : volume.convention == Convention::view       ? 6
                                                                         : 0;
  return 2.0L * ((input.matrix ? 16 : 0) + (volume.lens.view ? 32 : 0) +
                 (input.rectangle ? 24 : 0) + (volume.clip_rectangle ? 24 : 0) + 8 * cuts);
}

struct NamedPlane {
  std::string name;
  Limit limit;

  [[nodiscard]] bool is_side() const {
    return name != "near" && name != "far" && name != "user" && name != "distance";
  }
};

// A function of a point in view space, as a function of the point in the world.
Point4<Real> in_world(const Lens& lens, const Point4<Real>& row) {
  if (!lens.view) return row;
  Point4<Real> sum{};
  for (std::size_t i = 0; i < 16; ++i) sum[i % 4] += row[i / 4] * (*lens.view)[i / 4][i % 4];
  return sum;
}

// Where a camera's image begins and ends along x and along y, at a distance of 1.
std::array<Real, 4> image_of(const Lens& lens) {
  if (lens.pinhole) {
    const auto [fx, fy, cx, cy, width, height] = *lens.pinhole;
    return {Real(-cx) / fx, (Real(width) - cx) / fx, (Real(height) - cy) / fy, Real(-cy) / fy};
  }
  if (!lens.sides) return {-lens.x_slope, lens.x_slope, -lens.y_slope, lens.y_slope};
  const Real distance = lens.orthographic ? 1 : lens.near_plane;
  const auto [left, right, bottom, top] = *lens.sides;
  return {left / distance, right / distance, bottom / distance, top / distance};
}

// What the perspective divide divides by, in view space.
Point4<Real> divisor_of(const Lens& lens) {
  if (lens.orthographic) return {0, 0, 0, 1};
  return {0, 0, lens.left_handed ? 1.0L : -1.0L, 0};
}

std::vector<NamedPlane> planes_of_camera(const Lens& lens) {
  const std::array image = image_of(lens);
  std::vector<NamedPlane> planes{{"left", {}}, {"right", {}}, {"bottom", {}}, {"top", {}}};
  for (std::size_t i = 0; i < 4; ++i) {
    Point4<Real>& n = planes[i].limit.normal = divisor_of(lens);
    const Real way = image[i ^ 1] > image[i] ? 1 : -1;
    for (Real& x : n) x *= -way * image[i];
    n[i / 2] = way;
  }
  const Real ahead = lens.left_handed ? 1 : -1;
  const auto [a, b, c, d] = lens.clip_plane.value_or(Vec4{0, 0, double(ahead), -lens.near_plane});
  planes.push_back({"near", {{a, b, c, d}}});
  if (lens.orthographic || lens.far_plane != 0)
    planes.push_back({"far", {{0, 0, -ahead, lens.far_plane}}});
  for (NamedPlane& plane : planes) plane.limit.normal = in_world(lens, plane.limit.normal);
  return planes;
}

std::vector<NamedPlane> planes_of_box(const Vec4& low, const Vec4& high) {
  return {{"left", {{1, 0, 0, -low[0]}}},   {"right", {{-1, 0, 0, high[0]}}},
          {"bottom", {{0, 1, 0, -low[1]}}}, {"top", {{0, -1, 0, high[1]}}},
          {"back", {{0, 0, 1, -low[2]}}},   {"front", {{0, 0, -1, high[2]}}}};
}

std::vector<NamedPlane> edges_of_polygon(const std::vector<Point4<Real>>& corners) {
  std::vector<NamedPlane> edges;
  Real area = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point4<Real>& a = corners[i];
    const Point4<Real>& b = corners[(i + 1) % corners.size()];
    const Real size = std::max(std::abs(b[0] - a[0]), std::abs(b[1] - a[1]));
    const Real x = (a[1] - b[1]) / size, y = (b[0] - a[0]) / size;
    edges.push_back({"edge", {{x, y, 0, -x * a[0] - y * a[1]}}});
    area += (b[1] - a[1]) * ((a[0] - corners[0][0]) + (b[0] - corners[0][0]));
  }
  for (NamedPlane& edge : edges) {
    for (Real& n : edge.limit.normal) n *= area > 0 ? 1 : -1;
  }
  return edges;
}

// Each side is beside its opposite, except in a clip polygon.
std::vector<NamedPlane> own_planes(const Volume& volume) {
  if (volume.convention == Convention::planes) return {};
  if (volume.convention == Convention::view) return planes_of_camera(volume.lens);
  if (volume.convention == Convention::clip_polygon) return edges_of_polygon(true_corners(volume));
  if (volume.convention == Convention::clip_box)
    return planes_of_box(volume.corners[0], volume.corners[1]);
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
  return planes;
}

std::vector<NamedPlane> planes_in(const Case& input) {
  std::vector<NamedPlane> planes = own_planes(input.volume);
  for (const auto& [a, b, c, d] : input.volume.planes) planes.push_back({"user", {{a, b, c, d}}});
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

// A polygon's attributes are copies of its coordinates. After a product, one of them may be nothing
// but rounding.
Real noise_of_attributes(const View& view) {
  const Case& input = view.input;
  return input.vertices.size() > 3 && (input.matrix || input.volume.lens.view) ? view.fuzz : 0;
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

Real doubt_in(const View& view, const Limit& limit) {
  return limit.attribute ? noise_of_attributes(view) : view.fuzz * length_of(view, limit);
}

// The limit moved outward by `times` the leeway in which either side will do. An area gets its
// margin on the screen from the pixel, and a point or a line gets it here.
Limit with_leeway(const View& view, Limit limit, Real times, int cone) {
  const Convention convention = view.input.volume.convention;
  const bool has_epsilon = view.standard == Standard::seen && times > 0;
  const Real share = has_epsilon ? harmless_share : grazing_share;
  const Real fixed = view.fuzz + (has_epsilon ? harmless_distance + view.epsilon_gap : 0);
  if (limit.attribute)
    return widened(
        limit,
        times * (share * attribute_size(view.input, *limit.attribute) + noise_of_attributes(view)),
        0, cone);
  const Real length = times * length_of(view, limit);
  // A camera's pose can turn any axis across the screen, and a box can be seen from any side.
  const bool from_any_side = convention == Convention::clip_box || convention == Convention::planes;
  const Real across = view.input.volume.lens.view ? 2 * length
                      : from_any_side
                          ? length
                          : times * (std::abs(limit.normal[0]) + std::abs(limit.normal[1]));
  const bool is_face_on = convention == Convention::clip_box && times > 0 && limit.normal[2] != 0;
  const Real margin =
      view.input.vertices.size() < 3 || is_face_on ? across * view.pixel(0, 0).margin : 0;
  for (std::size_t k = 0; k < 4; ++k) limit.normal[k] += margin * cone * view.to_screen[3][k];
  return widened(limit, fixed * length, dimensions(convention) == 2 ? 0 : share * length, cone);
}

// Otherwise a clipper has to round before it knows that the input lies in a plane.
bool has_exact_distances(const Case& input) {
  return !input.matrix && input.volume.convention != Convention::view;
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
  if (!planes[i].is_side() && !is_users && has_exact_distances(view.input) &&
      std::ranges::all_of(view.input.vertices, is_held))
    return std::nullopt;
  const Real epsilon =
      view.standard == Standard::seen && is_users ? harmless_distance * length_of(view, own) : 0;
  return with_leeway(view, widened(inner, -epsilon, 0, cone), -1, cone);
}

// Whether a plane that does not bound our screen is left to the rasteriser. A guard band says that
// of every side, and each face of a box is a side.
bool hides_what_is_beyond(const View& view, const NamedPlane& plane) {
  if (view.standard != Standard::seen) return false;
  if (plane.name == "back" || plane.name == "front") return view.profile.guard_band > 1;
  return !plane.is_side() && std::ranges::count(view.profile.unclipped, plane.name) != 0;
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
    const bool is_side = planes[i].is_side();
    if (const std::optional<Limit> inner = limit_to_keep(view, planes, i, cone))
      must.push_back(*inner);
    if (hides_what_is_beyond(view, planes[i])) uncut.push_back(with_leeway(view, plane, -1, cone));

    const Real band = is_side ? profile.guard_band : 1;
    // An open volume also keeps points on the other side of the eye, where leeway has the other
    // sign.
    for (const int side : {1, -1}) {
      Limit outer =
          widened(with_leeway(view, plane, band, side * cone), band * std::max(profile.slack, 0.0),
                  band * std::max(profile.relative_slack, 0.0), cone);
      for (std::size_t k = 0; k < 4 && band != 1; ++k)
        outer.normal[k] += (band - 1) * (plane.normal[k] + planes[i ^ 1].limit.normal[k]) / 2;
      if (std::ranges::count(profile.unclipped, name) != 0) continue;
      (side > 0 ? may : behind).push_back(outer);
      if (side > 0 && is_side) sides.push_back(outer);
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
    return d.low < d.high && std::max(-d.low, d.high) < 1e3 * doubt_in(view, plane.limit);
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
      return std::abs(plane.limit(v)) <= slack + doubt_in(view, plane.limit);
    };
    const bool is_unsure = plane.name == "user" || !has_exact_distances(view.input) ||
                           passes_the_eye || profile.slack != 0 || profile.relative_slack != 0;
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

// A clip polygon or a clip box fills a square screen, and is seen along z. With planes alone, the
// screen is twice as wide as the primitive, and at least an eighth of its largest coordinate. No
// pixel of it is shorter than u M.
void frame(View& view) {
  std::vector<Point4<Real>> points = true_corners(view.input.volume);
  const bool is_fitted = points.empty();
  for (const auto& [p, attributes] : view.input.vertices) {
    if (is_fitted) points.push_back({p[0], p[1], p[2], 1});
  }
  const Real ulp = view.input.scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53;
  Real half = std::numeric_limits<double>::min();
  if (is_fitted) half += 960 * ulp * scale_of_rounding(view.input);
  for (std::size_t k = 0; k < 3; ++k) {
    Interval range;
    for (const Point4<Real>& p : points) range.add({p[k], p[k]});
    view.to_screen[k][3] = -(range.low + range.high) / 2;
    half = std::max(half, (range.high - range.low) / (is_fitted ? 1 : 2));
    if (is_fitted) half = std::max({half, range.high / 16, -range.low / 16});
  }
  view.half = {half, half};
  view.to_screen[2] = {0, 0, 1 / (2 * half), 0.5L + view.to_screen[2][3] / (2 * half)};
}

void look_through(const Lens& lens, View& view) {
  const std::array image = image_of(lens);
  const Point4<Real> w = view.to_screen[3] = divisor_of(lens);
  for (std::size_t i = 0; i < 2; ++i) {
    view.half[i] = std::abs(image[2 * i + 1] - image[2 * i]) / 2;
    for (std::size_t k = 2; k < 4; ++k)
      view.to_screen[i][k] = -(image[2 * i] + image[2 * i + 1]) / 2 * w[k];
  }
  const Real range = lens.orthographic ? Real(lens.far_plane) - lens.near_plane : 1;
  view.to_screen[2] = {0, 0, (lens.left_handed ? 1 : -1) / range, -lens.near_plane / range};
  for (Point4<Real>& row : view.to_screen) row = in_world(lens, row);
}

void set_screen(View& view) {
  const Volume& volume = view.input.volume;
  const auto [low, high] = depth_range(volume.convention);
  const Real range = high - low, front = volume.z_min;
  view.to_screen = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1 / range, -low / range}, {0, 0, 0, 1}}};
  switch (volume.convention) {
    case Convention::window:
      for (std::size_t k = 0; k < 2; ++k) {
        view.to_screen[k][3] = -(Real(volume.window[k + 2]) + volume.window[k]) / 2;
        view.half[k] = volume.window[k + 2] + view.to_screen[k][3];
      }
      break;
    case Convention::frustum:
      view.to_screen[2] = {0, 0, -1 / (1 + front), front / (1 + front)};
      view.to_screen[3] = {0, 0, -1, 0};
      break;
    case Convention::view:
      return look_through(volume.lens, view);
    case Convention::clip_polygon:
    case Convention::clip_box:
    case Convention::planes:
      for (const NamedPlane& edge : own_planes(volume)) {
        if (edge.limit.normal[2] == 0) view.outline.push_back(edge.limit);
      }
      return frame(view);
    default:
      break;
  }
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
  set_screen(*this);
  // A polygon may be 8 ulps from flat.
  const bool warped = input.vertices.size() > 3 && size > 2;
  Real doubt = !warped ? 0x1p-56 : input.scalar == Scalar::f32 ? 0x1p-20 : 0x1p-49;
  if (standard == Standard::seen && input.scalar != Scalar::i32)
    doubt += (rounding_units + more_rounding_units(input)) *
             (input.scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53);
  // True vertices have been rounded to doubles, and the rotation in the oracle's by as much.
  if (input.matrix || input.rectangle || input.volume.clip_rectangle) doubt += 0x1p-52;
  fuzz = doubt * scale_of_rounding(input);
  if (standard == Standard::seen && size == 4) epsilon_gap = detail::gap_just_outside(input);
  add_cone(*this, 1);
  if (input.volume.projective) add_cone(*this, -1);
  if (is_culled_whole(input)) must = may = {};
}

Point4<Real> View::project(const Vertex& v) const {
  Point4<Real> seen{};
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t k = 0; k < 4; ++k) seen[i] += to_screen[i][k] * v.position[k];
  }
  return seen;
}

bool View::shows(const Pixel& p) const {
  const auto holds = [&](const Limit& edge) {
    const auto [a, b, c, d] = edge.normal;
    return a * (p.x - to_screen[0][3]) + b * (p.y - to_screen[1][3]) + d > 0;
  };
  return std::abs(p.x) < half[0] && std::abs(p.y) < half[1] && std::ranges::all_of(outline, holds);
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
  // Edge flags are no part of a filled picture, and a camera's vertices have no w to undo.
  const Role role = input.role(channel);
  if (role == Role::edge_flag ||
      (role == Role::noperspective && to_screen[3] != Point4<Real>{0, 0, 0, 1}))
    return {};
  const Real size =
      std::max({attribute_size(input, channel), std::abs(wanted.low), std::abs(wanted.high)});
  return std::max(got.low - wanted.high, wanted.low - got.high) >
                 value_share * (size == 0 ? 1 : size) + noise_of_attributes(*this)
             ? "attribute"
             : "";
}

std::string_view plain_fault(const Case& input, const Profile& profile, Vertices answer,
                             Vertices hint, Standard standard) {
  const auto pieces = pieces_of(answer, input, profile);
  if (!pieces || !are_finite(input.vertices) || !are_finite(answer)) return {};
  const Case truth = with_true_vertices(input);
  const View view(truth, profile, standard);
  if (profile.concave && grazes_a_plane(view)) return {};
  const bool is_ring = profile.concave && input.vertices.size() > 3;
  if (standard == Standard::seen && is_ring && lies_where_it_may_be_cut(view)) return {};
  return input.vertices.size() < 3 ? line_fault(view, *pieces) : area_fault(view, *pieces, hint);
}

}  // namespace clipcheck::audit
