// Keys that are not understood, and what they were likely meant to be.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

using KeyNames = std::vector<std::string_view>;

/// The known key that this one is a slip or another word for. Empty if there is none.
std::string_view likely_key(std::string_view key, const KeyNames& known);

/// The end of a message that names the likely key. Empty if there is none.
std::string did_you_mean(std::string_view key, const KeyNames& known);

/// For settings, where a key that is passed over changes the verdict. Throws InputError for a near
/// miss of a key that is absent, and warns of any other unknown key. `place` starts a warning.
void check_settings(const Json& object, const KeyNames& known, std::string_view place,
                    const Warnings& warnings);

/// For cases, which may have keys of their own. Warns of an unknown key only if it is a near miss.
void warn_of_near_miss(std::string_view key, const KeyNames& known, std::string_view place,
                       const Warnings& warnings);

}  // namespace clipcheck::detail
