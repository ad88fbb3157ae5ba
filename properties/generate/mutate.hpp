// Small geometric changes to a case, for the fuzzer and for the study of a fault.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// An admitted case one geometric change from `input`, or `input` itself. It may borrow from
/// `other`.
Case mutate(const Case& input, const Case& other, const Profile& profile, Random& random);

}  // namespace clipcheck::detail
