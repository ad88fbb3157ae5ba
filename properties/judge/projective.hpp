// Takes a projective case and its answer apart into two ordinary ones.
#pragma once

#include "model/clipper_under_test.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

struct Cones {
  Exchange front;
  Exchange back;  ///< negated, so that it is in front too
};

/// An answer lists one piece and then the other. The sign of w says where the first ends, except
/// near the apex, so there can be several ways to read it; there is always one.
std::vector<Cones> ways_to_split(const Case& input, const Answer& answer, const Rules& rules);

}  // namespace clipcheck::detail
