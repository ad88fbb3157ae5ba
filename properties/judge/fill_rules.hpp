// Says which winding numbers are faults. An answer may follow either the non-zero rule or the
// even-odd rule. If it breaks both, the fault is named by the non-zero rule.
//
// `finds(count, is_fault)` says whether any point has winding numbers for which `is_fault` is true.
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

/// The input's main direction counts as positive. A lobe that runs the other way may come back
/// reversed, since some clippers untangle their answers.
bool turns_area(const auto& finds) {
  return finds(Count::facing, [](int given, int kept) { return given > 0 && kept < 0; });
}

}  // namespace clipcheck::detail
