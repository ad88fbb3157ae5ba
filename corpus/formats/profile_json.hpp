// Reads and writes a profile as the JSON of docs/reference/profiles.md.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "formats/keys.hpp"

namespace clipcheck::detail {

constexpr int protocol_version = 1;
constexpr std::size_t max_clipper_attributes = 16;

/// In the order of the enumerations.
constexpr std::array<std::string_view, 4> direction_names{"same", "ccw", "cw", "any"};

KeyNames profile_keys();

/// Further keys of --profile, which say how a shader is called and are not part of a Profile.
inline constexpr std::array shader_keys{"projection", "handedness", "values",
                                        "true_means", "vectors",    "inside",
                                        "screen",     "depths",     "moves"};

/// Throws InputError. Keys that this release does not know are ignored.
Profile parse_profile(const Json& hello);

/// Keys with their default values are left out.
Json profile_json(const Profile& profile);

/// The keys that turn one profile into the other. Null takes a key away.
Json changed_keys(const Profile& from, const Profile& to);

/// Reads the object of --profile. Throws InputError, also for a key that does not exist.
Json parse_overrides(std::string_view text);

/// A convention's volume as inequalities, for a person to read.
std::string inequalities(Convention convention);

}  // namespace clipcheck::detail
