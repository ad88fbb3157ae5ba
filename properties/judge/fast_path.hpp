// The judge's fast path. It can only accept an answer, so every failure comes from the definitions.
#pragma once

#include "model/contract.hpp"

namespace clipcheck::detail {

struct Fine {
  double units = 0;  ///< a bound on the error, in units of u M
  /// The largest error of a corner in pixels, if that is small enough to prove the picture right
  /// too.
  std::optional<double> pixels{};
};

/// Tries to prove that the answer has every property but pixel-error. An answer for which it fails
/// may still be right. Given the case's fast exact result, it can vouch for the picture too.
std::optional<Fine> certainly_fine(const Case& input, const std::vector<Vertex>& output,
                                   const Rules& rules, const FastExactResult* exact);

}  // namespace clipcheck::detail
