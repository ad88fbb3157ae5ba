// Reads numbers and JSON as people type them, or paste them from code and documents.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

/// The JSON for a decimal such as 1.5f, .5, 1., +1 or 007, or one with a Unicode minus. With the
/// suffix f it is the nearest float, as in C. Returns nothing for any other text.
std::optional<std::string> json_decimal(std::string_view text);

/// Parses JSON that may also have those numbers, bare NaN and Infinity, a comma before ] or },
/// and tabs and line breaks inside a string. Throws as parse_json does.
Json parse_typed_json(std::string_view text);

}  // namespace clipcheck::detail
