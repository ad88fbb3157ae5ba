// Deals with keys that are not known, and guesses which known key the user meant.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

using KeyNames = std::vector<std::string_view>;

/// The known key that this one is a misspelling or a synonym of. Empty if there is none.
std::string_view likely_key(std::string_view key, const KeyNames& known);

/// The end of a message that names the likely key. Empty if there is none.
std::string did_you_mean(std::string_view key, const KeyNames& known);

/// Checks the keys of settings, where an ignored key could change the verdict. Throws InputError if
/// a key looks like a misspelling of one that is absent, and warns of any other unknown key. Each
/// warning starts with `place`.
void check_settings(const Json& object, const KeyNames& known, std::string_view place,
                    const Warnings& warnings);

/// Warns of an unknown key only if it looks like a misspelling. This suits cases, where users may
/// add keys of their own.
void warn_of_near_miss(std::string_view key, const KeyNames& known, std::string_view place,
                       const Warnings& warnings);

}  // namespace clipcheck::detail
