// The switches of a volume, such as depth clamp. Code that treats them all alike walks this table.
#pragma once

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

template <class Number>
struct BasicVolumeMode {
  const char* key;                    ///< in a case file and in a profile
  bool BasicVolume<Number>::*member;  ///< whether a case has it
  Use Profile::*use;                  ///< whether a clipper works in it
  std::size_t dimensions;             ///< of the volumes that can have it
  unsigned binary_flag;               ///< its bit in the binary protocol, which uses 8 and 16 too

  [[nodiscard]] constexpr bool applies_to(Convention convention) const {
    const Space& space = space_of(convention);
    return space.dimensions == dimensions && !space.has_polygon();
  }
};

template <class Number>
inline constexpr std::array<BasicVolumeMode<Number>, 3> basic_volume_modes{{
    {"half_open", &BasicVolume<Number>::half_open, &Profile::half_open, 2, 1},
    {"depth_clamp", &BasicVolume<Number>::depth_clamp, &Profile::depth_clamp, 4, 2},
    {"projective", &BasicVolume<Number>::projective, &Profile::projective, 4, 4},
}};

using VolumeMode = BasicVolumeMode<double>;
inline constexpr const auto& volume_modes = basic_volume_modes<double>;

}  // namespace clipcheck::detail
