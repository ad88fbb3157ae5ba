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

/// Whether a key is one that users keep for their own data: `source`, `note`, or any that starts
/// with `_`.
bool is_users_own(std::string_view key);

/// The end of a message about a key that a case does not have. It says where the key belongs, or
/// which of the `known` keys was meant. Empty if there is no advice to give.
std::string advice_on_case_key(std::string_view key, const KeyNames& known, bool has_camera);

/// Warns once that a key or a column of a case file is not read, unless it is the user's own.
/// `advice` ends the message.
void warn_of_ignored(std::string_view key, std::string_view advice, std::string_view place,
                     const Warnings& warnings);

}  // namespace clipcheck::detail
