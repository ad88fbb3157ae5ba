// What a user calls each plane of a volume.
#pragma once

#include "clipcheck/oracle/detail/planes.hpp"

namespace clipcheck::detail {

/// The ways in which a user's names can differ from the oracle's.
struct PlaneNaming {
  bool reversed_z = false;  ///< the near plane and the far one change places
  bool y_down = false;      ///< y grows down the image, so the top and the bottom change places

  /// It is its own inverse.
  [[nodiscard]] PlaneRole operator()(PlaneRole role) const {
    if (y_down && role == PlaneRole::top) return PlaneRole::bottom;
    if (y_down && role == PlaneRole::bottom) return PlaneRole::top;
    return as_user_sees(role, reversed_z);
  }
};

struct PlaneName {
  PlaneRole role;
  /// Which edge of a clip polygon or which user plane it is, or the attribute of a clip distance.
  std::size_t number = 0;
  bool of_a_box = false;

  bool operator==(const PlaneName&) const = default;
};

/// One name for each of the planes that `planes_of` gives for a case in this space.
template <class Number>
std::vector<PlaneName> names_of_planes(const HalfSpaces<Number>& planes, const Space& space,
                                       PlaneNaming naming) {
  std::vector<PlaneName> names;
  for (const BasicHalfSpace<Number>& plane : planes) {
    const bool follows = !names.empty() && names.back().role == naming(plane.role);
    names.push_back({naming(plane.role),
                     plane.attribute.value_or(follows ? names.back().number + 1 : 0),
                     space.has_box() && is_side(plane.role)});
  }
  return names;
}

}  // namespace clipcheck::detail
