// Takes a projective case and its answer apart into two ordinary ones.
#pragma once

#include "model/clipper_under_test.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

struct Cones {
  Exchange front;
  Exchange back;  ///< negated, so that it is in front too
};

/// An answer lists the piece in one cone and then the piece in the other. The sign of w says where
/// the first ends, but near the apex that sign is in doubt. So this returns each possible split,
/// and always at least one.
std::vector<Cones> ways_to_split(const Case& input, const Answer& answer, const Rules& rules);

}  // namespace clipcheck::detail
