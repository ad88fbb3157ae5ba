// Whether rings make a valid polygon. The signs are exact, and the coordinates must be finite.
#pragma once

#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// 1 if a ring's area in the chart is positive, -1 if it is negative, or 0.
int turn_of(std::span<const Vertex> ring, const Chart& chart = {});

/// Whether a case is a valid polygon. No ring may cross or touch itself or another. Each ring after
/// the first must be a hole in the first, and not inside another hole. The rings may turn either
/// way.
bool is_valid(const Case& input);

}  // namespace clipcheck::detail
