// A fact is something that is true or false of a case, such as "the near plane cuts". The condition
// of a fault is stated in facts.
#pragma once

#include <bitset>
#include <string>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The number of facts must stay within this.
constexpr std::size_t most_facts = 448;

/// A set of facts is also a condition: that all of them hold.
using Facts = std::bitset<most_facts>;

inline bool meets(const Facts& facts, const Facts& condition) {
  return (facts & condition) == condition;
}

/// The first two facts are that the input is ordinary, and that enough of it is visible for a fault
/// to show. They are never part of a condition.
constexpr std::size_t ordinary_fact = 0;
constexpr std::size_t showing_fact = 1;
constexpr std::size_t first_stated_fact = 2;

Facts facts_of(const Case& input, const Profile& profile);

/// A clause for each fact, such as "a vertex is behind the eye". The plainer ones come first.
std::vector<std::string> fact_clauses();

}  // namespace clipcheck::detail
