// Checks that a profile makes sense, whether it was read from JSON or built in C++.
#pragma once

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// What to do with a key that is set but has no effect, such as `fraction_bits` for floats. In JSON
/// that is most likely a slip. In C++ it has always been accepted, and released programs rely on
/// it.
enum class UnusedKeys { refuse, accept };

/// Throws std::invalid_argument, which names the key and says what it may be. The names of families
/// and properties belong to later modules, so bridges/profile_check.hpp checks those.
void validate(const Profile& profile, UnusedKeys unused);

}  // namespace clipcheck::detail
