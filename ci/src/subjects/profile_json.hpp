// A profile as the JSON of docs/profiles.md.
#pragma once

#include "clipcheck/corpus/detail/json.hpp"
#include "subjects/spec.hpp"

namespace clipcheck::detail {

constexpr int protocol_version = 1;

/// Throws InputError. Keys that this release does not know are ignored.
Profile parse_profile(const Json& hello);

/// Keys with their default values are left out.
Json profile_json(const Profile& profile);

/// What a subject says of itself, with the user's overrides and demands.
Profile profile_for(const SubjectSpec& spec, Json hello);

/// The overrides of --profile, checked for keys that do not exist. Throws InputError.
Json parse_overrides(std::string_view text);

/// A convention's volume, for people.
std::string inequalities(Convention convention);

}  // namespace clipcheck::detail
