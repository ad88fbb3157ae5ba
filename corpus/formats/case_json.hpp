// Cases and lists of vertices as JSON values, in the format of docs/reference/formats.md. This
// header is quick to compile. formats/record.hpp has what needs exact numbers.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

/// The limits on one case in a file.
constexpr std::size_t max_vertices = 10000;
constexpr std::size_t max_parts = 1000;
constexpr std::size_t max_attributes = 64;

Json case_json(const Case& input);

/// An object with `vertices`, and also `starts` and `attributes` if there are any.
Json vertices_json(const std::vector<Vertex>& vertices, Convention convention,
                   const std::vector<std::size_t>& starts = {});

/// Reads a number that a clipper or a corpus gives as a result. Null is NaN. Throws InputError.
double parse_result(const Json& value, Scalar scalar);

/// Reads a list of positions that are made of such numbers. Throws InputError.
std::vector<Vertex> parse_positions(const Json& list, Scalar scalar, Convention convention);

}  // namespace clipcheck::detail
