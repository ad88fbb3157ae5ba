// The kind of scene that a case comes from. Errors on the screen are counted for each kind.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string_view>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

enum class Sight {
  open,     ///< the eye is 1.7 or more from the surface, and the far plane beyond it
  close,    ///< the eye is about as close to it as the near plane is
  far_cut,  ///< the far plane is inside the scene
};
enum class Surface { floors, walls, roads, sky, lines };

inline constexpr std::array<std::string_view, 3> sight_names{"open", "close", "far-cut"};
inline constexpr std::array<std::string_view, 5> surface_names{"floors", "walls", "roads", "sky",
                                                               "lines"};

/// Scenes are from 1 to 10^6 units large.
constexpr int decades = 7;

struct Setting {
  Scalar scalar = Scalar::f32;
  Sight sight = Sight::open;
  int decade = 0;
  Surface surface = Surface::floors;
  bool reversed_z = false;

  auto operator<=>(const Setting&) const = default;  // NOLINT(modernize-use-nullptr)
};

constexpr double size_of_decade(int decade) {
  return decade == 0 ? 1 : 10 * size_of_decade(decade - 1);
}

/// The decade of the scene at this place in a run.
int decade_at(std::uint64_t seed, std::uint64_t index);

}  // namespace clipcheck::detail
