// Geometric shrinking: toward few, small, round numbers, keeping the coincidences that matter.
#pragma once

#include <rapidcheck/Shrinkable.h>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The admitted cases that are one step simpler than this one, the simplest first. None is
/// degenerate in a way that this one is not.
std::vector<Case> simpler_cases(const Case& input, const Profile& profile);

/// A case with its tree of simpler ones.
rc::Shrinkable<Case> shrinkable(const Case& input, const Profile& profile);

}  // namespace clipcheck::detail
