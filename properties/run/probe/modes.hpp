// Finds the keys that change what the right answer is: the convention and the modes.
#pragma once

#include "run/probe/evidence.hpp"

namespace clipcheck::detail {

/// The profile with each mode added that fixes many of these answers and spoils almost none.
Profile with_modes(Profile profile, const Samples& samples);

}  // namespace clipcheck::detail
