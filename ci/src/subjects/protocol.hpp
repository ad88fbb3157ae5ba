// The JSON that a subject writes: its profile, and its answers.
#pragma once

#include "clipcheck/corpus/detail/json.hpp"
#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

constexpr int protocol_version = 1;

/// Throws InputError. Keys that this release does not know are ignored.
Profile parse_profile(const Json& hello);
Json profile_json(const Profile& profile);

/// The most vertices that an answer to this case may have.
std::size_t capacity_for(const Case& input);

/// Reads `vertices` and `attributes`. Throws InputError.
Answer parse_answer(const Json& object, const Case& input);

}  // namespace clipcheck::detail
