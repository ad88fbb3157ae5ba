// The case families as RapidCheck generators, with geometric shrinking.
#pragma once

#include <rapidcheck/Gen.h>

#include <iosfwd>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck {

/// Cases of every family that a clipper with this profile takes.
rc::Gen<Case> cases(const Profile& profile);

/// Cases of one family, named as in `clipcheck list`. Throws std::invalid_argument for an unknown
/// name.
rc::Gen<Case> cases(Profile profile, std::string_view family);

/// How RapidCheck prints a counterexample.
void showValue(const Case& input, std::ostream& out);

namespace detail {

/// A case with its tree of simpler ones.
rc::Shrinkable<Case> shrinkable(const Case& input, const Profile& profile);

}  // namespace detail
}  // namespace clipcheck
