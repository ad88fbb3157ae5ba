// The facts about a solid. The facts about vertices and edges mean nothing for one, so it has its
// own, in the last places of a set of facts.
#pragma once

#include "explain/facts.hpp"

namespace clipcheck::detail {

Facts facts_of_solid(const Case& solid, const Profile& profile);

/// Adds a clause for each of those places, after the clauses for shapes.
std::vector<std::string> with_clauses_of_solids(std::vector<std::string> clauses);

}  // namespace clipcheck::detail
