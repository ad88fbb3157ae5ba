// Admission decides which cases a clipper takes, and converts each to the form that it takes.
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

/// Whether a clipper whose profile lists both this scalar and this convention takes them together.
bool go_together(Scalar scalar, Convention convention, const Profile& profile);

/// The name of a plane as its user sees it.
constexpr std::string_view plane_name(PlaneRole role, bool reversed_z) {
  return name_of(as_user_sees(role, reversed_z));
}

/// Whether a finding swaps the names of the near and far planes. The profile or a stated scene can
/// say that the depth is reversed.
inline bool has_reversed_names(const Case& input, const Profile& profile) {
  const bool in_scene = profile.demands.scene && profile.demands.scene->reversed_z;
  return space_of(input).is_clip_space() && (profile.reversed_z || in_scene);
}

/// How many user planes a case may have. A volume of planes alone needs at least one.
inline std::size_t most_planes(Convention convention, const Profile& profile) {
  return std::max<std::size_t>(profile.planes, !space_of(convention).has_sides() ? 1 : 0);
}

/// Rounds a clipper's vertex to the case's scalar. It fills in the coordinates that the case's
/// space does not have, and drops any attributes beyond the case's. Of a summary, it keeps just the
/// numbers that the output has.
void fit_output(Vertex& vertex, const Case& input, Output output = Output::polygon);

inline bool takes_solids(const Profile& profile) {
  return std::ranges::any_of(profile.primitives, is_solid);
}

constexpr bool has_scenes(Scalar scalar, Convention convention) {
  return !is_whole(scalar) &&
         (space_of(convention).is_clip_space() || space_of(convention).has_lens());
}

/// Whether a clipper can be given whole scenes. It must take lines or triangles of floats, in clip
/// space or view space, and answer with vertices.
bool takes_scenes(const Profile& profile);

enum class Admission {
  admitted,
  not_taken,     ///< the profile does not list the primitive or the kind of volume
  out_of_range,  ///< its numbers are outside the range that the level covers
  not_flat,      ///< a polygon that lies in no one plane, and so has no one right answer
};

/// Converts a case to the clipper's scalar and convention, with the attributes that it takes.
/// If it has a matrix or a rectangle, its vertices are worked out again from that.
Admission admit(Case& input, const Profile& profile);

/// The same for an admitted case whose vertices have since been changed. What is given follows
/// them.
Admission admit_moved(Case& input, const Profile& profile);

/// A case's viewport in an image of this size, with the default filled in.
inline std::array<int, 4> viewport_of(const Case& input, const std::array<std::size_t, 2>& image) {
  if (input.raster.viewport != Raster{}.viewport) return input.raster.viewport;
  return {0, 0, static_cast<int>(image[0]), static_cast<int>(image[1])};
}

}  // namespace clipcheck::detail
