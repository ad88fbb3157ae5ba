// Geometric shrinking: toward few, small, round numbers, keeping the coincidences that matter.
#pragma once

#include "clipcheck/properties/detail/finding.hpp"

namespace clipcheck::detail {

/// Roughly the bits that it takes to write a case down.
int complexity(const Case& input);

/// Admitted cases near this one, each strictly simpler, the simplest first.
std::vector<Case> simpler_cases(const Case& input, const Profile& profile);

/// The simplest case found that shows the same fault. The search is limited by a count of tries, so
/// that it is repeatable, and by `patience` for a subject that is slow or must be restarted.
Finding shrink(Subject& subject, const Finding& finding, Seconds patience);

}  // namespace clipcheck::detail
