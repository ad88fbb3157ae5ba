// A broken property, with what it takes to see it again.
#pragma once

#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

struct Finding {
  const Property* property = nullptr;
  Exchange first;

  // For a property with a follow-up: the first answer was right, and this one was not.
  std::optional<Exchange> second{};
  std::size_t variant = 0;
  const Property* cause = nullptr;  ///< what the second answer breaks by itself, if anything
  bool warning = false;             ///< the run does not demand what is broken
};

}  // namespace clipcheck::detail
