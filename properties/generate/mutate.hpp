// Small geometric changes to a case, for the fuzzer and for the study of a fault.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// Multiplies every length in a case, so that its picture stays the same. A volume in clip space
/// has no lengths, and there only the vertices change.
void scale_case(Case& input, double factor);

/// Moves a case together with its window or box, along x and y.
void move_case(Case& input, const std::array<double, 2>& step);

/// An admitted case one geometric change from `input`, or `input` itself. It may borrow from
/// `other`.
Case mutate(const Case& input, const Case& other, const Profile& profile, Random& random);

}  // namespace clipcheck::detail
