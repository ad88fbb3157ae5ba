// Says what a comparison with a baseline means for each finding and each property.
#pragma once

#include "verdict/comparison.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

/// Puts a finding for each regression first, and gives the verdict's other findings their standing.
void add_changes(ClipperVerdict& verdict, const ClipperReport& clipper,
                 const ClipperBaseline& before, const std::vector<Regression>& regressions,
                 const Policy& policy);

/// Notes the cases that a whole run has mended, and the listed properties that it no longer breaks.
void add_fixes(ClipperVerdict& verdict, const ClipperReport& clipper, const ClipperBaseline& before,
               const Comparison& comparison);

}  // namespace clipcheck::detail
