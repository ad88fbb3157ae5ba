// Offers the profile that explains a run's failures, unless it would hide a visible fault.
#pragma once

#include "explain/diagnose.hpp"

namespace clipcheck::detail {

/// Lines that name the profile keys which would declare the failures. It asks the clipper more.
std::vector<std::string> hints(ClipperUnderTest& clipper, const std::vector<Fault>& faults,
                               Seconds time);

}  // namespace clipcheck::detail
