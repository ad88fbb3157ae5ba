// Says what a comparison with a baseline means for each finding and each property.
#pragma once

#include "verdict/comparison.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

/// Puts a finding for each regression at the front of the verdict, and sets the standing of its
/// other findings.
void add_changes(ClipperVerdict& verdict, const ClipperReport& clipper,
                 const ClipperBaseline& before, const std::vector<Regression>& regressions,
                 const Policy& policy);

/// Notes how many cases are fixed, and which of the baseline's properties are no longer broken. The
/// run must have had all of the baseline's cases.
void add_fixes(ClipperVerdict& verdict, const ClipperReport& clipper, const ClipperBaseline& before,
               const Comparison& comparison);

}  // namespace clipcheck::detail
