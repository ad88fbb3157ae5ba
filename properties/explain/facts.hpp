// What can be said of a case, in the terms that a fault's condition is stated in.
#pragma once

#include <bitset>
#include <string>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// There is room for this many facts.
constexpr std::size_t most_facts = 384;

/// A set of facts is also a condition: that all of them hold.
using Facts = std::bitset<most_facts>;

inline bool meets(const Facts& facts, const Facts& condition) {
  return (facts & condition) == condition;
}

/// The first two say whether a fault would show, and are never part of a condition.
constexpr std::size_t ordinary_fact = 0;
constexpr std::size_t showing_fact = 1;
constexpr std::size_t first_stated_fact = 2;

Facts facts_of(const Case& input, const Profile& profile);

/// A clause for each fact, such as "a vertex is behind the eye". The plainer ones come first.
std::vector<std::string> fact_clauses();

}  // namespace clipcheck::detail
