// A failure is one case that breaks a property, with all that is needed to reproduce it.
#pragma once

#include "judge/harm.hpp"

namespace clipcheck::detail {

struct Failure {
  const Property* property = nullptr;
  Exchange first;

  // For a property with a follow-up: the first answer was right, and this one was not.
  std::optional<Exchange> second{};
  std::size_t variant = 0;
  const Property* cause = nullptr;  ///< what the second answer breaks by itself, if anything
  bool warning = false;             ///< the run does not demand what is broken
  Symptom symptom{};
};

/// Fills in a failure's symptom, and files it under the property that does the harm. If the second
/// answer of a pair is wrong by itself, the first is dropped.
Failure assessed(Failure failure, const Profile& profile);

}  // namespace clipcheck::detail
