// Takes a case to the edge of the range of ordinary input, where a small error does most harm.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// The case after two changes of size or place, each as large as leaves it ordinary. One result is
/// the smallest window at the greatest distance from the origin. It is the same case if none fits.
Case toward_a_corner(const Case& input, const Profile& profile, Random& random);

}  // namespace clipcheck::detail
