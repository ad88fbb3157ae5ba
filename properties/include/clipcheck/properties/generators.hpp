// The case families as RapidCheck generators, with geometric shrinking.
#pragma once

#include <rapidcheck/Gen.h>

#include <string_view>

#include "clipcheck/properties/clipper.hpp"

namespace clipcheck {

/// Cases of every family that a clipper with this profile takes. Throws std::invalid_argument
/// for a profile that is not valid.
rc::Gen<Case> cases(const Profile& profile);

/// Cases of one family, named as in `clipcheck list`. Throws std::invalid_argument for an unknown
/// name.
rc::Gen<Case> cases(Profile profile, std::string_view family);

}  // namespace clipcheck
