// Second questions. The exact answer to each is the first one's image, but rounding can move two
// right answers far apart where a primitive grazes a wall. So each is held to its own exact answer.
#pragma once

#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

std::optional<Case> repeated(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> scaled(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> each_scaled(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> sheared(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> mirrored(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> reordered(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> fed_back(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> neighbour(const Case&, const Answer&, const Profile&, std::size_t variant);
std::optional<Case> other_side(const Case&, const Answer&, const Profile&, std::size_t variant);

bool same_bits(const Exchange& first, const Exchange& second, const Profile& profile);
bool same_ends(const Exchange& first, const Exchange& second, const Profile& profile);
bool share_their_edge(const Exchange& first, const Exchange& second, const Profile& profile);

}  // namespace clipcheck::detail
