// What the judge will demand of any summary of a solid, for a golden corpus to state.
#pragma once

#include "judge/expectation.hpp"

namespace clipcheck::detail {

/// Once it is clamped to the screen, a right answer starts at or below each least value here, and
/// ends at or above each greatest. For a part that is thinner than rounding, the two are crossed.
struct SummaryExpectation {
  Obligation outcome = Obligation::either;
  std::optional<std::array<double, 4>> core_bounds{};
  std::optional<std::array<double, 2>> core_depth_range{};
};

/// The expectation at level standard, for a culler that has no allowances.
SummaryExpectation summary_expectation(const Case& solid);

}  // namespace clipcheck::detail
