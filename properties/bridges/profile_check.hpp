// The check that each public way in makes of a profile that was built in C++.
#pragma once

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// Validates the profile, and checks that the families and the properties that its demands name
/// exist. Throws std::invalid_argument.
void check_profile(const Profile& profile);

}  // namespace clipcheck::detail
