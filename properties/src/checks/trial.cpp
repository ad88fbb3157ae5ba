#include "checks/trial.hpp"

#include <cmath>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/judge.hpp"

namespace clipcheck::detail {
namespace {

using Wide = long double;

// Undoing the divide and the viewport: 1/w, a product, a sum of up to 2, and the way back.
constexpr double divide_tolerance = 8;

// How far from flat, in units of u M, rounding a flat polygon's coordinates can leave it.
constexpr double greatest_warp = 8;

Wide minor(const Vec4& a, const Vec4& b, const Vec4& c, const Chart& chart) {
  const auto [x, y] = chart;
  return (Wide{b[x]} - a[x]) * (Wide{c[y]} - a[y]) - (Wide{b[y]} - a[y]) * (Wide{c[x]} - a[x]);
}

Chart chart_of(std::span<const Vertex> ring) {
  Chart best;
  Wide largest = 0;
  for (std::size_t y = 1; y < 4; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      Wide area = 0;
      Wide size = 0;  // the lobes of a ring that crosses itself can cancel in the area
      for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
        const Wide part = minor(ring[0].position, ring[i].position, ring[i + 1].position, {x, y});
        area += part;
        size += std::abs(part);
      }
      if (size <= largest) continue;
      largest = size;
      best = area > 0 ? Chart{x, y} : Chart{y, x};
    }
  }
  return best;
}

// The greatest distance of a vertex from the plane through three that are far apart.
double warp_of(const std::vector<Vertex>& ring) {
  Patch plane{{ring.data(), ring.data(), ring.data()}, 3};
  const auto distance = [&](const Vertex& v) { return off_plane_squared<Wide>(plane, v.position); };
  for (std::size_t i = 1; i < 3; ++i)
    plane.vertex[i] = &*std::ranges::max_element(ring, {}, distance);
  return static_cast<double>(std::sqrt(distance(*std::ranges::max_element(ring, {}, distance))));
}

double unit_of(const Case& input) {
  return unit_roundoff(input.scalar) * largest_coordinate(input);
}

}  // namespace

Few<Patch> patches_of(std::span<const Vertex> vertices, bool has_area) {
  Few<Patch> patches;
  const Vertex* v = vertices.data();
  if (vertices.size() == 1) patches.push_back({{v, v, v}, 1});
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    if (!has_area || vertices.size() == 2) {
      patches.push_back({{v + i - 1, v + i, v + i}, 2});
    } else if (i > 1) {
      patches.push_back({{v, v + i - 1, v + i}, 3});
    }
  }
  return patches;
}

bool is_flat_and_convex(const Case& input) {
  const double unit = unit_of(input);
  return warp_of(input.vertices) <= greatest_warp * unit &&
         could_be_convex(chart_of(input.vertices).of<Wide>(input.vertices), Wide{unit});
}

Trial::Trial(const Case& question, const Answer& reply, const Profile& declared)
    : input(question),
      answer(reply),
      profile(declared),
      outline(detail::outline(input)),
      unit(unit_of(input)),
      allowed(standard_tolerance + (profile.after_divide ? divide_tolerance : 0)),
      has_area(input.vertices.size() > 2),
      chart(chart_of(input.vertices)),
      source(patches_of(input.vertices, has_area)) {
  // The subject and the judge may each see a warped polygon that far from the same flat one.
  if (input.vertices.size() > 3 && unit > 0) allowed += 2 * warp_of(input.vertices) / unit;

  const std::vector<Vertex>& out = answer.vertices;
  if (in_triangles()) {
    for (std::size_t i = 0; i + 2 < out.size(); i += 3) {
      pieces.push_back({{&out[i], &out[i + 1], &out[i + 2]}, 3});
    }
  } else {
    pieces = patches_of(out, has_area);
  }

  for (const HalfSpace& half_space : half_spaces(input.volume)) {
    Wall wall{half_space, 0};
    for (const double n : half_space.normal) wall.reach += std::abs(n);
    may_keep.push_back(wall);
    if (stays_put(wall)) wall.reach = 0;
    must_keep.push_back(wall);
  }
}

// In a wall, two coordinates are equal, go through the same arithmetic and stay equal, so the input
// must survive. One thing parts them: a clipper that snaps its cuts to the wall, cutting by the
// opposite wall at w = 0. That is excused where it cannot be seen, but not for a sky box.
bool Trial::stays_put(const Wall& wall) const {
  const auto on_wall = [&](const Vertex& v) { return wall.distance<double>(v.position) == 0; };
  if (!std::ranges::all_of(input.vertices, on_wall)) return false;
  const auto in_front = [&](const Vertex& v) { return v.position[3] > allowed * unit; };
  if (std::ranges::all_of(input.vertices, in_front)) return true;
  const Vec4& normal = wall.half_space.normal;
  const bool sky = normal[2] < 0 || (normal[2] > 0 && normal[3] == 0) ||
                   (normal[2] > 0 && input.volume.convention == Convention::phigs);
  return sky && !meets_apex();
}

bool Trial::is_untouched() const {
  return outline.wholly_inside &&
         std::ranges::all_of(input.vertices, [](const Vertex& v) { return v.position[3] > 0; });
}

bool Trial::meets_apex() const { return is_near<Wide>(source, {}, allowed * unit); }

bool Trial::is_thin() const {
  return has_area && std::ranges::none_of(source, [&](const Patch& patch) {
           Few<Point2<Wide>> mirrored;
           for (const Point2<Wide>& st : inner<Wide>(patch, 0).corners) {
             mirrored.push_back(Chart{chart.y, chart.x}.of<Wide>(patch.at(st)));
           }
           return turns_right(mirrored, Wide{allowed * unit / 8});
         });
}

bool Trial::may_be_dropped() const {
  if (unit == 0) return true;  // nothing but the apex
  if (profile.drops_degenerate) return is_thin();
  return answer.vertices.empty() && !is_untouched() && is_thin();
}

}  // namespace clipcheck::detail
