// The judge's one short cut. It can say that an answer is certainly fine, and nothing else.
#pragma once

#include "model/contract.hpp"

namespace clipcheck::detail {

struct Fine {
  double units = 0;  ///< a bound on the error, in units of u M
  /// How far a corner is off on the screen, where that proves the picture right as well.
  std::optional<double> pixels{};
};

/// A proof that the answer has every property but pixel-error. Without one, it may still have.
/// With the case's sketch, it can vouch for the picture too.
std::optional<Fine> certainly_fine(const Case& input, const std::vector<Vertex>& output,
                                   const Rules& rules, const FastExactResult* exact);

}  // namespace clipcheck::detail
