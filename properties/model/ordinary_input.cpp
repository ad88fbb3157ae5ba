#include "model/ordinary_input.hpp"

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "model/precision.hpp"
#include "model/screen.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

// Web Mercator goes out to 20,037,508 metres from its origin.
constexpr double most_ordinary_in_2d = 2.1e7;

// The judge's largest tolerance, with every cut that a profile can add, in units of u M. If a
// primitive passes closer than this to (0, 0, 0, 0), rounding alone decides where it is on the
// screen.
constexpr double rounding_at_apex = 128;

// Whether a primitive passes the eye in a thin layer just outside a depth plane. It then runs into
// the place where the near and far planes meet, and rounding alone decides which of its points are
// inside. No real camera gives such input, since its z is not near 0 where w is.
bool passes_eye_along_depth_plane(const Case& input) {
  // At a shallower slope than this, a float's rounding moves a crossing by over a pixel.
  constexpr double thickness = 1e-3;
  const auto is_behind = [](const Vertex& v) { return v.position[3] <= 0; };
  if (!space_of(input).is_clip_space() || std::ranges::none_of(input.vertices, is_behind))
    return false;
  return std::ranges::any_of(planes_of(input), [&](const HalfSpace& plane) {
    const auto is_in_layer = [&](const Vertex& v) {
      const Wide gap = -plane.distance<Wide>(v);
      return gap > 0 && gap < thickness * std::abs(v.position[3]);
    };
    return is_depth(plane.role) && std::ranges::all_of(input.vertices, is_in_layer);
  });
}

// The length that must not be too small in ordinary input: the near distance, or the size of a
// screen without perspective.
std::optional<double> least_length(const Case& input) {
  const Volume& volume = input.volume;
  if (const std::optional<SolidCamera> camera = camera_of_solid(input);
      camera && !camera->orthographic)
    return camera->near_plane();
  if (space_of(volume).has_z_min()) return -volume.z_min;
  if (space_of(volume).has_lens()) {
    const auto [left, right, bottom, top] = sides_of(volume.lens);
    return volume.lens.orthographic ? std::min(std::abs(right - left), std::abs(top - bottom))
                                    : volume.lens.near_plane;
  }
  if (space_of(volume).has_window() || space_of(volume).has_corners() || has_fitted_screen(volume))
    return screen_size(input);
  return std::nullopt;
}

double largest_in(const Vec4& p) {
  return std::max({std::abs(p[0]), std::abs(p[1]), std::abs(p[2]), std::abs(p[3])});
}

// Dividing a plane's distances by this makes them comparable with those of the unit cube, for which
// the epsilons are stated.
double scale_of(const Case& input, const HalfSpace& plane) {
  const auto [x0, y0, x1, y1] = input.volume.window;
  if (plane.attribute) return largest_value(input, *plane.attribute);
  if (plane.rounded) return largest_in(plane.normal);
  return space_of(input).has_window() ? std::max(x1 - x0, y1 - y0) / 2 : 1;
}

Wide widest_gap(const Region<Wide>& region, const Affine<Wide>& w_at,
                const Few<Affine<Wide>>& distances, Wide noise) {
  Wide widest = 0;
  for (const Point2<Wide>& st : region.corners) {
    const Wide w = w_at(st);
    for (const Affine<Wide>& distance : distances) {
      // Behind the eye, an epsilon times w is on the other side of the plane.
      const Wide gap = w < 0 ? abs(distance(st)) : -distance(st);
      if (gap > noise && gap < relative_epsilon * abs(w) + absolute_epsilon)
        widest = std::max(widest, gap);
    }
  }
  return widest;
}

}  // namespace

bool comes_near_apex(const Case& input, Wide radius) {
  return space_of(input).is_clip_space() &&
         std::ranges::any_of(patches_of(input), [&](const Patch& patch) {
           Region<Wide> region = patch.domain<Wide>();
           for (std::size_t k = 0; k < 4; ++k) {
             if (k != 2 || !input.volume.depth_clamp)
               region.keep_within(patch.coordinate<Wide>(k), radius);
           }
           return !region.empty();
         });
}

bool is_ordinary(const Case& input, const Profile& profile) {
  if (!is_finite(input)) return false;
  const Volume& volume = input.volume;
  const bool is_2d = space_of(volume).is_2d();
  const double one = length_of_one(input, profile);

  // Close to the limit of an integer type even a sum overflows, so that is not ordinary.
  const double most = std::min((is_2d ? most_ordinary_in_2d : most_ordinary) * one,
                               range_of(input.scalar).greatest / 8 + 1);
  const auto is_too_far = [&](double side) { return std::isfinite(side) && std::abs(side) > most; };
  if (rounding_scale(input) > most || (is_2d && std::ranges::any_of(volume.window, is_too_far)))
    return false;

  // A size that the user states takes the place of the usual least one.
  if (!Shape(input).is_point() && size_across(input) < profile.min_size) return false;
  const double least = is_2d && profile.pixel_size                         ? *profile.pixel_size
                       : has_fitted_screen(volume) && profile.min_size > 0 ? 0
                                                                           : least_ordinary * one;
  if (least_length(input).value_or(least) < least) return false;
  if (Shape(input).is_solid()) return true;

  const double rounding = is_whole(input.scalar) ? 0 : rounding_at_apex * unit_of(input);
  return !comes_near_apex(input, std::max(least * (1 - 0x1p-20), rounding)) &&
         !passes_eye_along_depth_plane(input);
}

// In whatever order a clipper cuts, each vertex that it makes is on at most two planes. So it is
// enough to try each plane and each pair.
double gap_just_outside(const Case& input) {
  if (is_whole(input.scalar)) return 0;
  if (is_unbounded(input.volume)) return gap_just_outside(bounded(input));
  const HalfSpaces<double> planes = planes_of(input);
  const Wide noise = 0x1p-58 * largest_coordinate(input);
  Wide widest = 0;
  for (const Patch& patch : patches_of(input)) {
    Few<Affine<Wide>> distances;
    for (const HalfSpace& plane : planes) {
      const Wide scale = scale_of(input, plane);
      distances.push_back(
          patch.function<Wide>([&](const Vertex& v) { return plane.distance<Wide>(v) / scale; }));
    }
    const auto note_corners = [&](const Region<Wide>& region) {
      widest = std::max(widest, widest_gap(region, patch.coordinate<Wide>(3), distances, noise));
    };
    note_corners(patch.domain<Wide>());
    for (std::size_t i = 0; i < distances.size(); ++i) {
      Region<Wide> once = patch.domain<Wide>();
      once.cut(distances[i]);
      for (std::size_t j = 0; j <= i; ++j) {
        Region<Wide> twice = once;
        if (j < i) twice.cut(distances[j]);
        note_corners(twice);
      }
    }
  }
  return static_cast<double>(widest);
}

}  // namespace clipcheck::detail
