#include "model/profile_validation.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "model/admission.hpp"
#include "model/profile_keys.hpp"
#include "model/rules.hpp"
#include "model/solid_camera.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

// The parts of the message are put together only if the requirement is not met.
void require_that(bool is_met, const auto&... message) {
  if (is_met) return;
  std::ostringstream text;
  (text << ... << message);
  throw std::invalid_argument(text.str());
}

bool is_above_zero(double x) { return std::isfinite(x) && x > 0; }

// What a profile's lists amount to.
struct ProfileSummary {
  explicit ProfileSummary(const Profile& profile)
      : all_floats(std::ranges::none_of(profile.scalars, is_whole)),
        all_smooth(std::ranges::all_of(profile.roles, [](Role r) { return r == Role::smooth; })),
        polygons(has(profile.primitives, Primitive::polygon)),
        parts(std::ranges::any_of(profile.primitives, has_parts)),
        projective(profile.projective != Use::never),
        image(profile.output == Output::image) {
    for (const Convention convention : profile.conventions) {
      const Space& space = space_of(convention);
      (space.is_clip_space() ? clip_space : space.is_2d() ? two_d : three_d) = true;
      window |= space.has_window();
      lens |= space.has_lens();
      clip_polygon |= space.has_polygon();
    }
  }

  [[nodiscard]] bool only_clip_space() const { return !two_d && !three_d; }
  [[nodiscard]] bool only_2d() const { return !clip_space && !three_d; }

  bool all_floats, all_smooth;
  // Each of the rest says that some case may have this.
  bool polygons, parts, projective, image;
  bool clip_space = false, two_d = false, three_d = false, window = false, lens = false;
  bool clip_polygon = false;
};

void validate_plane_names(const char* key, const std::vector<std::string>& given) {
  for (const std::string& word : given) {
    const auto is_it = [&](PlaneRole role) { return name_of(role) == word; };
    require_that(std::ranges::any_of(frustum_planes, is_it), '"', key, "\" has \"", word,
                 "\", not one of left, right, bottom, top, near, far");
  }
}

void validate_number(const char* key, const ProfileKey::Number& number, double x) {
  const bool means_no_limit = number.member == &Profile::max_coordinate && x > 0;
  require_that(std::isfinite(x) || means_no_limit, '"', key, "\" is ", x, ", not a finite number");
  require_that(x >= number.least_meaningful, '"', key, "\" is ", x, ", and must be at least ",
               number.least_meaningful);
}

void validate_tabled_keys(const Profile& profile) {
  for (const ProfileKey& key : tabled_profile_keys()) {
    if (const auto* planes = std::get_if<ProfileKey::PlaneNames>(&key.value))
      validate_plane_names(key.name, profile.**planes);
    if (const auto* number = std::get_if<ProfileKey::Number>(&key.value))
      validate_number(key.name, *number, profile.*number->member);
  }
}

void validate_volume(const Profile& profile, const ProfileSummary& takes) {
  require_that(std::max(profile.planes, profile.fixed_planes.size()) <= max_user_planes,
               "a clipper is sent at most ", max_user_planes, " \"planes\"");
  for (const Vec4& plane : profile.fixed_planes)
    require_that(is_finite(plane), "one of the \"planes\" is not finite");
  if (profile.window && takes.only_2d()) {
    const auto [xmin, ymin, xmax, ymax] = *profile.window;
    require_that(xmin <= xmax && ymin <= ymax,
                 "\"window\" is not in the order [xmin, ymin, xmax, ymax]");
  }
  if (profile.lens && takes.lens) {
    const Lens& lens = *profile.lens;
    require_that(is_above_zero(lens.x_slope) && is_above_zero(lens.y_slope) &&
                     (lens.orthographic || is_above_zero(lens.near_plane)),
                 "the slopes and the near plane of a \"camera\" must be above 0");
    require_that(
        lens.far_plane == 0 || (std::isfinite(lens.far_plane) && lens.far_plane >= lens.near_plane),
        "the far plane of a \"camera\" must be finite and beyond the near one, or 0 for none");
    require_that(!lens.orthographic || lens.sides,
                 "an orthographic \"camera\" needs its four sides");
  }
  if (profile.pixel_size && takes.two_d)
    require_that(is_above_zero(*profile.pixel_size), "\"pixel_size\" must be above 0");
  if (const std::optional<int> bits = profile.fraction_bits; bits && !takes.all_floats) {
    require_that(*bits >= 0 && *bits <= most_fraction_bits(profile), "\"fraction_bits\" is ", *bits,
                 ", not a whole number from 0 to ", most_fraction_bits(profile));
  }
}

void validate_image(const Profile& profile, const ProfileSummary& takes) {
  for (const std::size_t side : profile.image) {
    require_that(side >= 1 && side <= std::size_t{most_image_side}, "\"image\" has a side of ",
                 side, ", not one from 1 to ", most_image_side);
  }
  require_that(profile.subpixel_bits >= 0 && profile.subpixel_bits <= most_subpixel_bits,
               "\"subpixel_bits\" is ", profile.subpixel_bits, ", not a whole number from 0 to ",
               most_subpixel_bits);
  require_that(!takes.polygons && !takes.parts && takes.only_clip_space() && !takes.projective,
               "an image is of a point, line or triangle in clip space, and not projective");
  require_that(takes.all_floats && !profile.no_z && profile.rejects_by.empty(),
               R"(an image is drawn from floats with a z, and has no "rejects_by")");
}

bool has_scalar_for_a_convention(const Profile& profile) {
  return std::ranges::any_of(profile.scalars, [&](Scalar scalar) {
    return std::ranges::any_of(profile.conventions,
                               [&](Convention c) { return go_together(scalar, c, profile); });
  });
}

void require_if(bool is_given, bool is_met, const char* message) {
  require_that(!is_given || is_met, message);
}

// The bounds for a matrix, a rectangle, a polygon, a box and a camera's pose are derived for
// floats.
void validate_given_forms(const Profile& profile, const ProfileSummary& takes) {
  const bool rectangles = has(profile.primitives, Primitive::rectangle);
  const bool any_lens =
      takes.lens && (profile.lens ? !profile.lens->is_plain() : profile.any_camera);
  require_if(any_lens, takes.all_floats,
             R"(in whole numbers, a "camera" has only slopes, "near" and "far")");
  require_if(profile.matrix, takes.all_floats && !takes.two_d && !takes.projective && !takes.image,
             R"("matrix" is for floats in clip space or 3D, and not for images or "projective")");
  require_if(
      rectangles,
      takes.all_floats && (profile.matrix || takes.only_2d()) && profile.half_open == Use::never,
      R"(the primitive "rectangle" is for floats, with "matrix" or in 2D, and not "half_open")");
  require_if(takes.clip_polygon && profile.conventions.size() == 1, profile.guard_band == 1,
             R"("clip_polygon" has no "guard_band")");
}

void validate_summaries(const Profile& profile, const ProfileSummary& takes) {
  const bool summaries = is_summary(profile.output);
  const bool solids = takes_solids(profile);
  require_if(
      solids, summaries,
      R"(a box or a sphere needs the "output" "visible", "bounds", "depth_range" or "area")");
  require_if(solids, !takes.two_d, "a box or a sphere is for clip space or 3D, and not for 2D");
  require_if(solids && takes.clip_space, profile.matrix,
             R"(in clip space, a box or a sphere needs "matrix": true)");
  require_if(solids, profile.rejects_by.empty() && !profile.no_z,
             R"(a profile with a box or a sphere has no "rejects_by" or "no_z")");
  require_if(summaries, takes.all_floats, R"(this "output" is for the scalars f32 and f64)");
  require_if(summaries, !takes.projective && takes.all_smooth && !profile.bent,
             R"(this "output" has no "projective", "bent" or attributes with roles)");
  require_if(profile.reversed_z, !has(profile.excludes, std::string("reversed-z")),
             R"(with "reversed_z", "excludes" must not have "reversed-z")");
  require_if(summaries && takes.polygons && profile.concave, takes.only_2d(),
             R"(with this "output", "concave" polygons are 2D)");
  require_if(profile.output == Output::depth_range, !takes.two_d, "in 2D there is no depth range");
  require_if(!profile.excludes.empty(), solids, R"("excludes" is for a box or a sphere)");
  for (const std::string& word : profile.excludes)
    require_that(has(camera_trait_names(), std::string_view(word)), "\"excludes\" has \"", word,
                 "\", which is no kind of camera or model");
}

// With these combinations there would be no cases, or the judge would misread the answers.
void validate_combinations(const Profile& profile, const ProfileSummary& takes) {
  const bool bent = takes.polygons && profile.bent;
  const bool concave = takes.polygons && profile.concave;
  require_that(
      has_scalar_for_a_convention(profile),
      R"(whole numbers cannot fill "box", "frustum", "clip_box" or "clip_polygon"; use "view", "planes" or "window")");
  require_if(takes.projective, takes.all_smooth, "a projective clipper has only smooth attributes");
  require_if(takes.parts, takes.two_d,
             R"(polylines and rings are for the convention "window" or "clip_polygon")");
  require_if(bent, !takes.projective && !takes.only_2d(),
             "a bent polygon is not in 2D, and not projective");
  require_if(profile.no_z, !takes.three_d, R"("no_z" is for clip space)");
  require_if(
      profile.up_to_scale,
      takes.only_clip_space() && takes.all_floats && !takes.projective && !concave && !bent &&
          profile.bridges != Use::always,
      R"("up_to_scale" is for convex primitives of floats in clip space, and not projective)");
  require_if(profile.direction == Direction::ccw || profile.direction == Direction::cw,
             takes.only_2d(),
             R"(a "direction" of "ccw" or "cw" is for the convention "window" or "clip_polygon")");
  require_if(profile.direction != Direction::same, takes.all_smooth,
             R"(with a "direction", attributes are all smooth)");
}

void refuse_unused_keys(const Profile& profile, const ProfileSummary& takes) {
  require_if(profile.fraction_bits.has_value(), !takes.all_floats,
             R"("fraction_bits" is for the scalars i32 and i64)");
  require_if(profile.ccw_window, takes.clip_polygon,
             R"("ccw_window" is for the convention "clip_polygon")");
  require_if(profile.lens || profile.any_camera, takes.lens,
             R"(a "camera" is for the convention "view")");
  require_if(
      profile.pixel_size.has_value(), takes.two_d,
      R"("pixel_size" is for the convention "window" or "clip_polygon"; elsewhere, --viewport sets the screen)");
  require_if(profile.reversed_z, takes.clip_space, R"("reversed_z" is for clip space)");
  require_if(profile.no_z, !takes.two_d, R"("no_z" is for clip space)");
  require_if(profile.strict_lines || profile.point_size > 1 || profile.line_width > 1, takes.image,
             R"("point_size", "line_width" and "strict_lines" are for the output "image")");
  const bool describes_vertices = profile.attributes > 0 || profile.up_to_scale ||
                                  profile.after_divide || profile.direction != Direction::same ||
                                  profile.bridges != Use::sometimes || profile.rounding != 1;
  require_if(
      describes_vertices, !is_summary(profile.output),
      R"("attributes", "up_to_scale", "after_divide", "direction", "bridges" and "rounding" )"
      R"(are not for a culler)");
  require_if(profile.drops_degenerate, !std::ranges::all_of(profile.primitives, is_solid),
             R"("drops_degenerate" is not for a box or a sphere)");
}

void validate_demands(const Demands& demands) {
  require_that(demands.edition >= 1 && demands.edition <= Demands{}.edition, "demands.edition is ",
               demands.edition, ", and this clipcheck has editions 1 to ", Demands{}.edition);
  require_that(std::ranges::all_of(demands.viewport, is_above_zero),
               "the width and the height of demands.viewport must be above 0");
  require_that(demands.pixel_limit.value_or(0) >= 0, "demands.pixel_limit must be at least 0");
  require_that(demands.max_waste.value_or(0) >= 0 && demands.max_waste.value_or(0) <= 1,
               "demands.max_waste must be a share, from 0 to 1");
  if (!demands.scene) return;
  const StatedScene& scene = *demands.scene;
  require_that(is_above_zero(scene.size) && is_above_zero(scene.near_plane) &&
                   is_above_zero(scene.eye_distance),
               "the size, the near plane and the eye distance of demands.scene must be above 0");
  require_that(scene.far_plane.value_or(HUGE_VAL) > scene.near_plane,
               "the far plane of demands.scene must be beyond its near plane");
}

}  // namespace

void validate(const Profile& profile, UnusedKeys unused) {
  require_that(!profile.scalars.empty(), "it lists no scalar");
  require_that(!profile.conventions.empty(), "it lists no convention");
  require_that(!profile.primitives.empty(), "it lists no primitive");
  validate_tabled_keys(profile);
  // Of these profiles, only the primitives and some tabled keys are read.
  for (const Profile& own : profile.by_primitive) {
    require_that(!own.primitives.empty(), "an entry of \"by_primitive\" lists no primitive");
    validate_tabled_keys(own);
  }
  const ProfileSummary takes(profile);
  validate_volume(profile, takes);
  if (takes.image) validate_image(profile, takes);
  validate_summaries(profile, takes);
  validate_given_forms(profile, takes);
  validate_combinations(profile, takes);
  if (unused == UnusedKeys::refuse) refuse_unused_keys(profile, takes);
  validate_demands(profile.demands);
}

}  // namespace clipcheck::detail
