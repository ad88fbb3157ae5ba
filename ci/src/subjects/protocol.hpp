// The JSON that a subject writes: its answers.
#pragma once

#include "clipcheck/corpus/detail/json.hpp"
#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

/// The most vertices that an answer to this case may have.
std::size_t capacity_for(const Case& input);

/// Reads `vertices` and `attributes`. Throws InputError.
Answer parse_answer(const Json& object, const Case& input);

}  // namespace clipcheck::detail
