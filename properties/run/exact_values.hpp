// The rational numbers of an Example. They have a header of their own because Boost.Multiprecision
// takes seconds to parse, and few of the files that hold an example look at these numbers.
#pragma once

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/summary.hpp"
#include "run/example.hpp"

namespace clipcheck::detail {

struct ExactValues {
  ExactAnswer answer;
  std::optional<ExactCase> input{};       ///< if a file gave numbers that the scalar cannot hold
  std::optional<ExactSummary> summary{};  ///< for a solid, or an output that is a summary
};

inline std::shared_ptr<const ExactValues> exact_values(ExactAnswer answer,
                                                       std::optional<ExactCase> input = {},
                                                       std::optional<ExactSummary> summary = {}) {
  return std::make_shared<ExactValues>(
      ExactValues{std::move(answer), std::move(input), std::move(summary)});
}

/// The exact answer to a case, and its summary if that is wanted. A solid has only the summary.
std::shared_ptr<const ExactValues> exact_values(const Case& input, bool with_summary);

}  // namespace clipcheck::detail
