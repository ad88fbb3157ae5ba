// With the near plane at n and the far one at f, a camera puts a point at the depth s (w - n),
// where s = f / (f - n). That depth runs from 0 at the near plane to w at the far one. It is linear
// in s and s n, so the cameras that fit a case are a convex region of those two numbers.
#include "explain/real_camera.hpp"

#include <iomanip>
#include <sstream>

#include "geometry/region.hpp"
#include "model/admission.hpp"
#include "run/examine/follow_ups.hpp"

namespace clipcheck::detail {
namespace {

// A real camera's near plane is in this range, and its far plane at least twice as far away.
constexpr double least_near_plane = 1e-3;
constexpr double most_near_plane = 1e3;
constexpr double steepest_depth = 2;

// A row of a matrix takes a product and a sum, and its two entries were rounded too.
constexpr double ulps_of_projection = 4;

// How many failures are given the z of other cameras. Each takes up to 100 calls of the clipper.
constexpr std::size_t most_reprojected = 12;
constexpr Seconds most_time_for_cameras(2);

// The values of z / w at the near and the far plane.
std::array<double, 2> depth_ends(Convention convention, bool reversed_z) {
  const auto [low, high] = depth_range(convention);
  const bool descends = space_of(convention).depth_descends() != reversed_z;
  return {static_cast<double>(descends ? high : low), static_cast<double>(descends ? low : high)};
}

std::vector<bool> depth_directions(const Case& input, const Profile& profile) {
  return has_reversed_names(input, profile) ? std::vector{true} : std::vector{false, true};
}

std::optional<RealCamera> fitted_camera(const Case& input, double one, bool reversed_z) {
  const Wide least = least_near_plane * one;
  const Wide most = most_near_plane * one;
  const Wide steep = steepest_depth;
  Region<Wide> fitting{{Point2<Wide>{1, least}, Point2<Wide>{steep, steep * least},
                        Point2<Wide>{steep, steep * most}, Point2<Wide>{1, most}}};
  const auto [at_near, at_far] = depth_ends(input.volume.convention, reversed_z);
  for (const Vertex& vertex : input.vertices) {
    const auto [x, y, z, w] = vertex.position;
    const Wide depth = (Wide{z} - Wide{at_near} * w) / (at_far - at_near);
    const double ulp = is_whole(input.scalar)
                           ? 0.25
                           : unit_roundoff(input.scalar) * std::max(std::abs(z), std::abs(w));
    fitting.keep_within({depth, -w, 1}, ulps_of_projection * ulp);
  }
  if (fitting.empty()) return std::nullopt;
  const Point2<Wide> flattest = *std::ranges::min_element(fitting.corners);
  if (flattest[0] == 1) return RealCamera{static_cast<double>(flattest[1]), {}, reversed_z};
  const auto [slope, offset] = fitting.centre();
  return RealCamera{static_cast<double>(offset / slope), static_cast<double>(offset / (slope - 1)),
                    reversed_z};
}

// Variants of a case with the z that a real camera would give. Cameras with round numbers come
// first, and then those whose near plane is close to a vertex.
std::vector<Case> under_other_cameras(const Case& input, const Profile& profile) {
  const double one = length_of_one(input, profile);
  std::vector<double> near_planes{one, one / 8, one / 128};
  for (const Vertex& vertex :
       std::span(input.vertices).first(std::min<std::size_t>(input.vertices.size(), 3))) {
    for (const double share : {1.0, 0.5, 0.25, 2.0}) {
      const double near_plane = share * vertex.position[3];
      if (near_plane > 0 && !has(near_planes, near_plane)) near_planes.push_back(near_plane);
    }
  }
  std::vector<Case> cases;
  const auto add = [&](Case next) {
    if (admit(next, profile) == Admission::admitted && camera_behind(next, profile))
      cases.push_back(std::move(next));
  };
  for (const bool reversed_z : depth_directions(input, profile)) {
    const auto [at_near, at_far] = depth_ends(input.volume.convention, reversed_z);
    for (const double near_plane : near_planes) {
      // No far plane, and one at five times and at twice the near distance.
      for (const double slope : {1.0, 1.25, steepest_depth}) {
        Case with_new_z = input;
        Case rescaled = input;
        bool keeps_its_rays = near_plane == one;
        for (std::size_t i = 0; i < input.vertices.size(); ++i) {
          const auto [x, y, z, w] = input.vertices[i].position;
          with_new_z.vertices[i].position[2] =
              at_near * w + (at_far - at_near) * slope * (w - near_plane);
          // Just one multiple of the vertex has the camera's z. If the factor is positive, that
          // multiple is inside the same planes as the vertex.
          const double factor =
              slope * near_plane / (slope * w - (z - at_near * w) / (at_far - at_near));
          keeps_its_rays &= factor > 0 && std::isfinite(factor);
          for (double& coordinate : rescaled.vertices[i].position) coordinate *= factor;
        }
        add(std::move(with_new_z));
        if (keeps_its_rays) add(std::move(rescaled));
      }
    }
  }
  return cases;
}

}  // namespace

std::string RealCamera::words() const {
  const auto number = [](double x) {
    std::ostringstream text;
    text << std::setprecision(4) << x;
    return text.str();
  };
  return "near " + number(near_plane) + ", " +
         (far_plane ? "far " + number(*far_plane) : "no far plane") +
         (reversed_z ? ", reversed Z" : "");
}

std::optional<RealCamera> camera_behind(const Case& input, const Profile& profile) {
  const Volume& volume = input.volume;
  if (space_of(volume).has_lens()) {
    const double far_plane = volume.lens.far_plane;
    return RealCamera{volume.lens.near_plane,
                      far_plane == 0 ? std::nullopt : std::optional(far_plane)};
  }
  if (!space_of(volume).is_clip_space() || !is_finite(input)) return std::nullopt;
  const double one = length_of_one(input, profile);
  if (profile.no_z) return RealCamera{least_near_plane * one};
  for (const bool reversed_z : depth_directions(input, profile)) {
    if (const std::optional<RealCamera> found = fitted_camera(input, one, reversed_z)) return found;
  }
  return std::nullopt;
}

std::optional<CameraSearch> search_cameras(ClipperUnderTest* clipper, const Profile& profile,
                                           std::span<const Failure* const> failures,
                                           const std::function<bool(const Failure&)>& is_same_fault,
                                           Deadline deadline) {
  const Case& first = failures.front()->first.input;
  // Such a case shows its own camera, which need not be a usual perspective one.
  if (first.matrix || !first.volume.lens.is_plain() || is_solid(first.primitive))
    return std::nullopt;
  if (const std::optional<RealCamera> own = camera_behind(first, profile)) return CameraSearch{own};
  if (!space_of(first).is_clip_space()) return std::nullopt;

  deadline = Deadline(std::min(deadline.left(), most_time_for_cameras));
  const auto found_from = [&](const Failure& failure) -> std::optional<Failure> {
    if (clipper == nullptr || !space_of(failure.first.input).is_clip_space()) return std::nullopt;
    try {
      for (const Case& next : under_other_cameras(failure.first.input, profile)) {
        if (deadline.has_passed()) break;
        std::optional<Failure> again = reproduce(*clipper, failure, next);
        if (again && is_same_fault(*again)) return again;
      }
    } catch (const OutOfTime&) {
      return std::nullopt;
    }
    return std::nullopt;
  };
  // The first failure has the simplest numbers, so one that is made from it is the best to show.
  std::optional<Failure> found = found_from(*failures.front());
  for (const Failure* failure : failures) {
    if (!found && camera_behind(failure->first.input, profile)) found = *failure;
  }
  for (std::size_t i = 1; !found && i < std::min(failures.size(), most_reprojected); ++i)
    found = found_from(*failures[i]);
  if (!found) return CameraSearch{};
  return CameraSearch{camera_behind(found->first.input, profile), std::move(found)};
}

}  // namespace clipcheck::detail
