// Which cases a clipper can be held to, and the form that it gets them in.
#pragma once

#include <algorithm>
#include <string_view>

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/profile.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {

template <class T>
bool has(const std::vector<T>& list, const T& value) {
  return std::ranges::find(list, value) != list.end();
}

/// Whether a profile that lists both takes them in one case.
bool go_together(Scalar scalar, Convention convention, const Profile& profile);

/// The name of a plane as its user sees it.
constexpr std::string_view plane_name(PlaneRole role, bool reversed_z) {
  return name_of(as_user_sees(role, reversed_z));
}

/// Whether a finding names the planes in that way. It also knows of reversed Z from a stated scene.
inline bool has_reversed_names(const Case& input, const Profile& profile) {
  const bool in_scene = profile.demands.scene && profile.demands.scene->reversed_z;
  return space_of(input).is_clip_space() && (profile.reversed_z || in_scene);
}

/// How many planes of its own a case may have.
inline std::size_t most_planes(Convention convention, const Profile& profile) {
  return std::max<std::size_t>(profile.planes, !space_of(convention).has_sides() ? 1 : 0);
}

/// Rounds a clipper's vertex to the case's scalar. It need not have set the coordinates that its
/// volume does not have, and attributes beyond the case's are dropped.
void fit_output(Vertex& vertex, const Case& input);

constexpr bool has_scenes(Scalar scalar, Convention convention) {
  return !is_whole(scalar) &&
         (space_of(convention).is_clip_space() || space_of(convention).has_lens());
}

/// Whether it answers lines or triangles of floats, in clip or view space, with vertices.
bool takes_scenes(const Profile& profile);

enum class Admission {
  admitted,
  not_taken,     ///< the profile does not list the primitive or the kind of volume
  out_of_range,  ///< the level promises nothing about it
  not_flat,      ///< a polygon that lies in no one plane, and so has no one right answer
};

/// Puts a case in the clipper's scalar and convention, with the attributes that it takes.
Admission admit(Case& input, const Profile& profile);

/// A case's viewport in an image of this size, with the default filled in.
inline std::array<int, 4> viewport_of(const Case& input, const std::array<std::size_t, 2>& image) {
  if (input.raster.viewport != Raster{}.viewport) return input.raster.viewport;
  return {0, 0, static_cast<int>(image[0]), static_cast<int>(image[1])};
}

}  // namespace clipcheck::detail
