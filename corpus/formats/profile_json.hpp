// A profile as the JSON of docs/reference/profiles.md.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "formats/keys.hpp"

namespace clipcheck::detail {

constexpr int protocol_version = 1;
constexpr std::size_t max_clipper_attributes = 16;

KeyNames profile_keys();

inline constexpr std::array shader_keys{"projection", "handedness", "values"};

/// Throws InputError. Keys that this release does not know are ignored.
Profile parse_profile(const Json& hello);

/// Keys with their default values are left out.
Json profile_json(const Profile& profile);

/// The keys that turn one profile into the other. Null takes a key away.
Json changed_keys(const Profile& from, const Profile& to);

/// The overrides of --profile, checked for keys that do not exist. Throws InputError.
Json parse_overrides(std::string_view text);

/// A convention's volume, for people.
std::string inequalities(Convention convention);

}  // namespace clipcheck::detail
