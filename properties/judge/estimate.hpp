// The visible part of a point, line or triangle, cut out in floating point.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"

namespace clipcheck::detail {

/// Its corners are within `error` of those of a convex ring on the input. That ring is inside every
/// plane moved out by `error`, and holds all that is inside every plane moved in by as much.
struct Estimate {
  Estimate() {}  // leaves the storage for the corners unset, for speed

  double error = 0;  ///< in units of u M
  bool cut = false;  ///< whether any plane was found to have a vertex outside
  boost::container::static_vector<FastExactResult::Corner, 12> corners;
};

/// The case must be in f32 or f64, in the range of level standard, without roles and not
/// projective. Returns false if it has an open plane, or too many planes or corners.
bool estimate(const Case& input, Estimate& out);

}  // namespace clipcheck::detail
