// The visible part of a point, line or triangle, cut out in floating point.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"

namespace clipcheck::detail {

/// Its corners are within `error` of those of a convex ring on the input. That ring is inside every
/// plane moved out by `error`, and holds all that is inside every plane moved in by as much.
struct Estimate {
  Estimate() {}  // as for Sketch

  double error = 0;  ///< in units of u M
  bool cut = false;  ///< false if, and only if, no plane is taken to have a vertex outside
  boost::container::static_vector<FastExactResult::Corner, 12> corners;
};

/// For a case in f32 or f64 and in the range of level standard, with no roles, no open plane and
/// one cone. False if there is no finer arithmetic than the case's own, or there are too many
/// corners.
bool estimate(const Case& input, Estimate& out);

}  // namespace clipcheck::detail
