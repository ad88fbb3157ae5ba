// What a record of a solid has in place of a shape's tags and answer.
#pragma once

#include "golden/golden.hpp"

namespace clipcheck::detail {

Tags tags_of_solid(const Case& solid);

/// The key of a record's answer or expectation that is not as in `wanted`, if any is.
std::optional<std::string> wrong_key_of_solid(const Json& given, const Json& wanted, Scalar scalar);

}  // namespace clipcheck::detail
