// An answer may follow the non-zero rule or the even-odd rule, and is faulted by the first.
//
// `finds(count, fault)` says whether the winding numbers of some point are a fault.
#pragma once

#include <cstdlib>

namespace clipcheck::detail {

enum class Count {
  lost,    ///< where the input must be kept; each piece of a list of triangles counts as 1
  gained,  ///< the same, where it may be
  facing,  ///< there too, with a piece that turns right as -1
};

bool breaks_even_odd(const auto& finds) {
  return finds(Count::lost, [](int given, int kept) { return given % 2 != 0 && kept % 2 == 0; }) ||
         finds(Count::gained, [](int given, int kept) {
           return (given % 2 == 0 && kept % 2 != 0) || std::abs(kept) > std::abs(given);
         });
}

bool loses_area(const auto& finds) {
  return finds(Count::lost, [](int given, int kept) { return given != 0 && kept == 0; }) &&
         breaks_even_odd(finds);
}

bool gains_area(const auto& finds) {
  return finds(Count::gained,
               [](int given, int kept) { return std::abs(kept) > std::abs(given); }) &&
         breaks_even_odd(finds);
}

/// The input's main direction is positive. A lobe that runs the other way may be turned round by a
/// clipper that untangles its answers.
bool turns_area(const auto& finds) {
  return finds(Count::facing, [](int given, int kept) { return given > 0 && kept < 0; });
}

}  // namespace clipcheck::detail
