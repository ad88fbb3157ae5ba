// Says what a comparison with a baseline means for each finding and each property.
#pragma once

#include "clipcheck/properties/detail/verdict.hpp"
#include "gate/comparison.hpp"

namespace clipcheck::detail {

/// Puts a finding for each regression first, and gives the ruling's other findings their standing.
void add_changes(ClipperRuling& ruling, const ClipperReport& clipper, const ClipperBaseline& before,
                 const std::vector<Regression>& regressions, const Policy& policy);

/// Notes the listed properties that a whole run no longer breaks.
void add_fixes(ClipperRuling& ruling, const ClipperReport& clipper, const ClipperBaseline& before);

}  // namespace clipcheck::detail
