#include "judge/trial.hpp"

#include <cmath>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/judge.hpp"

namespace clipcheck::detail {
namespace {

// Undoing the divide and the viewport: 1/w, a product, a sum of up to 2, and the way back.
constexpr double divide_tolerance = 8;

// A further cut moves a vertex by 5 u M, and a dot product of four terms errs by 3 more than a sum.
constexpr double plane_tolerance = 8;

// How far from flat, in units of u M, rounding a flat polygon's coordinates can leave it.
constexpr double greatest_warp = 8;

// The checks of convex rings compare every vertex with every other.
constexpr std::size_t most_convex_vertices = 64;

// Denormals have no relative precision, so the unit stops at a quarter of the least normal number.
double unit_of(const Case& input) {
  if (input.scalar == Scalar::i32) return 1;
  return std::max(unit_roundoff(input.scalar) * largest_coordinate(input),
                  input.scalar == Scalar::f32 ? 0x1p-128 : 0x1p-1024);
}

double warp_in_units(const Case& input) {
  if (input.vertices.size() <= 3 || dimensions(input.volume.convention) == 2) return 0;
  const Patch plane = plane_of(input.vertices);
  Wide farthest = 0;
  for (const Vertex& v : input.vertices)
    farthest = std::max(farthest, off_plane_squared<Wide>(plane, v.position));
  return static_cast<double>(std::sqrt(farthest) / unit_of(input));
}

// The wall that keeps d >= -slack as well, for the profile's slack of this sign.
HalfSpace with_slack(HalfSpace wall, const Profile& profile, double sign) {
  const double absolute = sign * std::max(0.0, sign * profile.slack);
  const double relative = sign * std::max(0.0, sign * profile.relative_slack);
  wall.offset += absolute;
  wall.normal[3] += relative;
  wall.rounded |= absolute != 0 || relative != 0;
  return wall;
}

// A guard band is so many times as wide as the volume, about the same middle.
HalfSpace with_guard_band(HalfSpace wall, const HalfSpace& opposite, double band) {
  for (std::size_t k = 0; k < 4; ++k)
    wall.normal[k] += (band - 1) * (wall.normal[k] + opposite.normal[k]) / 2;
  wall.rounded |= band != 1;
  return wall;
}

}  // namespace

bool is_flat(const Case& input) { return warp_in_units(input) <= greatest_warp; }

bool is_convex_ring(const Case& input) {
  const Few<Point2<Wide>> ring = chart_of(input.vertices).of<Wide>(input.vertices);
  const Wide delta = input.scalar == Scalar::i32 ? 0 : unit_of(input);
  const std::size_t n = ring.size();
  // A ring that doubles back along a nearly straight side turns right by next to nothing. But a
  // convex one goes along each axis just once and back.
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [low, high] =
        std::ranges::minmax(ring, {}, [k](const Point2<Wide>& p) { return p[k]; });
    Wide travel = 0;
    for (std::size_t i = 0; i < n; ++i) travel += std::abs(ring[(i + 1) % n][k] - ring[i][k]);
    if (travel > 2 * (high[k] - low[k]) + 8 * delta) return false;
  }
  if (n <= most_convex_vertices) return could_be_convex(ring, delta);
  for (std::size_t i = 0; i < n; ++i) {
    if (turns_right(std::array{ring[i], ring[(i + 1) % n], ring[(i + 2) % n]}, delta)) return false;
    if (turns_right(std::array{ring[0], ring[i], ring[(i + 1) % n]}, delta)) return false;
  }
  return true;
}

Trial::Trial(const Case& question, const Answer& reply, const Profile& declared,
             std::optional<Outline> known)
    : input(question),
      answer(reply),
      profile(declared),
      unit(unit_of(input)),
      // The subject and the judge may each see a warped polygon that far from the same flat one.
      allowed(standard_tolerance + (profile.after_divide ? divide_tolerance : 0) +
              2 * warp_in_units(input)),
      has_area(input.vertices.size() > 2),
      by_area(has_area &&
              (profile.bridges == Use::always || input.vertices.size() > most_convex_vertices ||
               (profile.concave && input.vertices.size() > 3 && !is_convex_ring(input)))),
      chart(chart_of(input.vertices)),
      source(by_area ? Few<Patch>{plane_of(input.vertices)} : patches_of(input.vertices, has_area)),
      pieces(pieces_of_answer()),
      outline_(known) {
  if (input.scalar == Scalar::i32) allowed = profile.rounding;
  add_walls();
}

Few<Patch> Trial::pieces_of_answer() const {
  const std::vector<Vertex>& out = answer.vertices;
  if (!in_triangles()) return patches_of(out, has_area);
  Few<Patch> triangles;
  for (std::size_t i = 0; i + 2 < out.size(); i += 3)
    triangles.push_back({{&out[i], &out[i + 1], &out[i + 2]}, 3});
  return triangles;
}

const Outline& Trial::outline() const {
  if (!outline_) outline_ = detail::outline(input);
  return *outline_;
}

void Trial::add_walls() {
  const Walls<double> walls = walls_of(input);
  const auto is_unclipped = [&](const HalfSpace& wall) {
    return std::ranges::find(profile.unclipped, wall.name) != profile.unclipped.end();
  };
  const bool clip_space = dimensions(input.volume.convention) == 4;
  cuts_at_the_eye = false;
  for (std::size_t i = 0; i < walls.size(); ++i) {
    const HalfSpace& wall = walls[i];
    const bool extra = wall.rounded || wall.attribute;
    const HalfSpace& opposite = extra || (i ^ 1) >= walls.size() ? wall : walls[i ^ 1];
    if (extra) allowed += plane_tolerance;
    if (!is_unclipped(wall)) {
      may_keep.push_back(with_reach(
          with_slack(with_guard_band(wall, opposite, i < 4 ? profile.guard_band : 1), profile, 1)));
      cuts_at_the_eye |= clip_space && !extra && !is_unclipped(opposite) && profile.slack <= 0;
    }
    Wall& must = must_keep.emplace_back(with_reach(with_slack(wall, profile, -1)));
    if (stays_put(must, opposite)) must.reach = 0;
  }
  if (clip_space && profile.min_w > 0) {
    must_keep.push_back(with_reach({"w", {0, 0, 0, 1}, -profile.min_w, {}, false, true}));
    allowed += plane_tolerance;
  }
}

Wall Trial::with_reach(const HalfSpace& half_space) const {
  Wall wall{half_space};
  for (std::size_t k = 0; k < dimensions(input.volume.convention); ++k)
    wall.reach += std::abs(wall.normal[k]);
  if (!wall.attribute) return wall;
  // A clip distance errs in proportion to its own size, except that a polygon's is a coordinate.
  for (const Vertex& v : input.vertices)
    wall.reach = std::max(wall.reach, std::abs(wall.distance<double>(v)));
  wall.reach = input.vertices.size() > 3 ? 1 : wall.reach * unit_roundoff(input.scalar) / unit;
  return wall;
}

// In a wall, two coordinates are equal, go through the same arithmetic and stay equal, so the input
// must survive. One thing parts them: a clipper that snaps its cuts to the wall, cutting by the
// opposite wall where the two meet. That is excused where it cannot be seen, but not for a sky box.
bool Trial::stays_put(const Wall& wall, const HalfSpace& opposite) const {
  const auto on_wall = [&](const Vertex& v) { return wall.distance<Wide>(v) == 0; };
  if (wall.rounded || wall.open || !std::ranges::all_of(input.vertices, on_wall)) return false;
  const auto clear = [&](const Vertex& v) { return opposite.distance<Wide>(v) > 2 * delta(); };
  if (wall.attribute || std::ranges::all_of(input.vertices, clear)) return true;
  // Reversed Z has its sky at z = 0.
  const bool sky = wall.name == "far" || (wall.name == "near" && wall.normal[3] == 0);
  return sky && dimensions(input.volume.convention) == 4 && !meets_apex();
}

bool Trial::is_untouched() const {
  const auto is_clear = [&](const Vertex& v) {
    return v.position[3] > 0 && std::ranges::all_of(must_keep, [&](const Wall& wall) {
             const Wide d = wall.distance<Wide>(v);
             return wall.rounded ? d > delta() * wall.reach : d >= 0;
           });
  };
  return std::ranges::all_of(input.vertices, is_clear) && outline().wholly_inside;
}

bool Trial::meets_apex() const {
  return dimensions(input.volume.convention) == 4 &&
         std::ranges::any_of(patches_of(input.vertices, has_area), [&](const Patch& patch) {
           Region<Wide> region = patch.domain<Wide>();
           for (std::size_t k = 0; k < 4; ++k) {
             if (k != 2 || !input.volume.depth_clamp)
               region.keep_within(patch.coordinate<Wide>(k), delta());
           }
           return !region.empty();
         });
}

bool Trial::is_thin() const {
  return has_area && std::ranges::none_of(source, [&](const Patch& patch) {
           Few<Point2<Wide>> mirrored;
           for (const Point2<Wide>& st : inner<Wide>(patch, 0).corners) {
             mirrored.push_back(Chart{chart.y, chart.x}.of<Wide>(patch.at(st)));
           }
           return turns_right(mirrored, input.scalar == Scalar::i32 ? delta() : delta() / 8);
         });
}

bool Trial::may_be_dropped() const {
  if (std::ranges::all_of(input.vertices, [](const Vertex& v) { return v.position[3] == 0; }))
    return true;
  // Level strict forbids w = 0, and so lets a primitive through the apex go: it is seen edge-on.
  if (profile.demands.level == Level::strict && !is_untouched() && meets_apex()) return true;
  if (profile.drops_degenerate) return is_thin();
  return answer.vertices.empty() && !is_untouched() && is_thin();
}

bool Trial::has_value(const Vertex& output, std::size_t attribute) const {
  return input.role(attribute) != Role::noperspective || std::abs(output.position[3]) > delta();
}

bool Trial::has_inner_part() const {
  return std::ranges::any_of(source,
                             [&](const Patch& patch) { return !inner(patch, delta()).empty(); });
}

}  // namespace clipcheck::detail
