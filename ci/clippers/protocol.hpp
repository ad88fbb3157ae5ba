// Reads the answers that a clipper writes as JSON.
#pragma once

#include "formats/json_fwd.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

/// The most vertices, or fragments, that an answer to this case may have.
std::size_t capacity_for(const Case& input, const Profile& profile);

/// Reads `vertices` or `parts`, and `attributes`; or WKT or GeoJSON; or an image; or `skip`. Throws
/// InputError.
Answer parse_answer(const Json& object, const Case& input, const Profile& profile);

/// Throws InputError for a misspelt key that would leave a part of the answer unchecked, and warns
/// once of each other key that is not read. Each warning starts with `place`.
void check_answer_keys(const Json& object, const Case& input, const Profile& profile,
                       std::string_view place, const Warnings& warnings);

}  // namespace clipcheck::detail
