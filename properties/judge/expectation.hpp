// What the judge will demand of any answer to a case, for a golden corpus to state.
#pragma once

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

enum class Obligation { must_keep, must_reject, either };

struct Expectation {
  double tolerance = 0;  ///< delta
  Obligation outcome = Obligation::must_reject;
  /// The corners of what must be kept: each is within delta of any right answer. It is left empty
  /// for a concave polygon and in projective mode.
  std::vector<Vec4> core{};
};

/// The expectation at level standard, for a clipper that has no allowances.
Expectation expectation(const Case& input);

}  // namespace clipcheck::detail
