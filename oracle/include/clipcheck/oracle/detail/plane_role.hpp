// What each plane of a volume is for.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace clipcheck::detail {

/// `near` and `far` are macros on Windows, hence the longer names.
enum class PlaneRole : std::uint8_t {
  left,
  right,
  bottom,
  top,
  near_plane,
  far_plane,
  w,         ///< a least w
  user,      ///< one of the case's own planes
  distance,  ///< a clip distance among the attributes
  eye,       ///< through the eye, across the line of sight
  empty,     ///< nothing is inside it
  edge,      ///< an edge of a clip polygon
  back,      ///< the least z of a clip box
  front,     ///< its greatest z
};

/// The names that profiles, reports and the tags of a corpus use, in the order of PlaneRole.
inline constexpr std::array<std::string_view, 14> plane_role_names{
    "left", "right",    "bottom", "top",   "near", "far",  "w",
    "user", "distance", "eye",    "empty", "edge", "back", "front"};

/// The planes that a profile can name.
inline constexpr std::array frustum_planes{PlaneRole::left,       PlaneRole::right,
                                           PlaneRole::bottom,     PlaneRole::top,
                                           PlaneRole::near_plane, PlaneRole::far_plane};

constexpr std::string_view name_of(PlaneRole role) {
  return plane_role_names[static_cast<std::size_t>(role)];
}

constexpr std::optional<PlaneRole> plane_role_named(std::string_view name) {
  for (std::size_t i = 0; i < plane_role_names.size(); ++i) {
    if (plane_role_names[i] == name) return static_cast<PlaneRole>(i);
  }
  return std::nullopt;
}

/// Whether a plane bounds the picture, and not only its depth. A box can be seen from any side.
constexpr bool is_side(PlaneRole role) {
  using enum PlaneRole;
  return role == left || role == right || role == bottom || role == top || role == edge ||
         role == back || role == front;
}

constexpr bool is_depth(PlaneRole role) {
  return role == PlaneRole::near_plane || role == PlaneRole::far_plane;
}

/// What a user calls a plane. Inside clipcheck the far plane is z = w, whichever way the depth
/// runs.
constexpr PlaneRole as_user_sees(PlaneRole role, bool reversed_z) {
  if (!reversed_z || !is_depth(role)) return role;
  return role == PlaneRole::near_plane ? PlaneRole::far_plane : PlaneRole::near_plane;
}

}  // namespace clipcheck::detail
