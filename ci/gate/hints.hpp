// Some failures are intended, such as a guard band that the profile does not declare. This suggests
// the profile keys that would accept them, unless those keys would hide a visible fault.
#pragma once

#include "explain/diagnose.hpp"

namespace clipcheck::detail {

/// Returns the lines of advice, if any. It runs the clipper on more cases, for up to `time`.
/// `overrides` is the text of --profile, or empty.
std::vector<std::string> hints(ClipperUnderTest& clipper, const std::vector<Fault>& faults,
                               const std::string& overrides, Seconds time);

}  // namespace clipcheck::detail
