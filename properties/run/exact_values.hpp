// The rational numbers of an Example. They have a header of their own because Boost.Multiprecision
// takes seconds to parse, and few of the files that hold an example look at these numbers.
#pragma once

#include "clipcheck/oracle/clip.hpp"
#include "run/example.hpp"

namespace clipcheck::detail {

struct ExactValues {
  ExactAnswer answer;
  std::optional<ExactCase> input{};  ///< if a file gave numbers that the scalar cannot hold
};

inline std::shared_ptr<const ExactValues> exact_values(ExactAnswer answer,
                                                       std::optional<ExactCase> input = {}) {
  return std::make_shared<ExactValues>(ExactValues{std::move(answer), std::move(input)});
}

}  // namespace clipcheck::detail
