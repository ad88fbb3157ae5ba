// The account of a box or a sphere: where it lies against each plane, and where it is seen.
#pragma once

#include "account/account.hpp"
#include "account/display.hpp"
#include "clipcheck/oracle/summary.hpp"

namespace clipcheck::detail {

/// Its `planes` are those that have all of the solid outside, or else those that it crosses.
Account account_of_solid(const Record& record, const Display& display);

/// The bounds in pixels, with the least x and y first. There are none without a viewport.
std::optional<Vec4> bounds_in_pixels(const ExactSummary& summary, const Display& display);

}  // namespace clipcheck::detail
