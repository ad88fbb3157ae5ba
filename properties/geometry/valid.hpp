// Whether rings make a valid polygon. The signs are exact, and the coordinates must be finite.
#pragma once

#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// 1 if a ring's area in the chart is positive, -1 if it is negative, or 0.
int turn_of(std::span<const Vertex> ring, const Chart& chart = {});

/// No ring crosses or touches itself or another, and those after the first are holes in it, none
/// inside another. Which way they turn does not matter.
bool is_valid(const Case& input);

}  // namespace clipcheck::detail
