// What a record of a solid has in place of a shape's tags and answer.
#pragma once

#include "golden/golden.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {

/// The tags that only a solid has, apart from the names of the kinds of camera.
std::span<const TraitName> names_of_solid_tags();

Tags tags_of_solid(const Case& solid);

/// The key of a record's answer or expectation that is not as in `wanted`, if any is.
std::optional<std::string> wrong_key_of_solid(const Json& given, const Json& wanted, Scalar scalar);

}  // namespace clipcheck::detail
