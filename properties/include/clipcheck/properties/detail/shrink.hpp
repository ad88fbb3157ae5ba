// Geometric shrinking: toward few, small, round numbers, keeping the coincidences that matter.
#pragma once

#include <rapidcheck/Shrinkable.h>

#include "clipcheck/properties/detail/finding.hpp"

namespace clipcheck::detail {

/// Admitted cases near this one, each strictly simpler, the simplest first.
std::vector<Case> simpler_cases(const Case& input, const Profile& profile);

/// A case with its tree of simpler ones.
rc::Shrinkable<Case> shrinkable(const Case& input, const Profile& profile);

/// The simplest case found that shows the same fault. The search is limited by a count of tries, so
/// that it is repeatable, and by `patience` for a subject that is slow or must be restarted.
Finding shrink(Subject& subject, const Finding& finding, Seconds patience);

}  // namespace clipcheck::detail
