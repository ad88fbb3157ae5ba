// Runs cases through the SIMD batch clipper of impls/. Each instruction set that the machine has
// answers each case, and they must all agree.
#pragma once

#include "clipcheck/impls/batch.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

/// The first clipper's answers, with an incident where another's differ.
std::vector<Answer> clip_in_batches(std::span<const Case> cases,
                                    std::span<const impls::BatchClipper> clippers);

}  // namespace clipcheck::detail
