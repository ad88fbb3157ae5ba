// The levels at which a clipper can be checked.
#pragma once

#include <array>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

inline constexpr std::array<std::string_view, 3> level_names{"standard", "strict", "visible"};
constexpr std::string_view name_of(Level level) {
  return level_names.at(static_cast<std::size_t>(level));
}

/// Whether a run at `level` checks everything that a run at `other` does.
constexpr bool includes(Level level, Level other) {
  return other != Level::strict || level == Level::strict;
}

}  // namespace clipcheck::detail
