// Turns a case that has WKT or GeoJSON into cases of vertices and rings.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

/// What becomes of a geometry of several points, lines or polygons.
enum class Members {
  together,  ///< one case for its points and lines, and one for its polygons
  apart,     ///< a case for each, as a clipper takes them
};

/// Whether a case has `wkt` or `geometry`, or is GeoJSON itself.
bool has_geometry(const Json& object);

/// The cases, each with the other keys of `object`. Each feature of a collection is on its own.
/// Several are told apart by #1, #2, ... after the id or the line. Throws InputError.
std::vector<Json> cases_of_geometry(Json object, std::size_t line, Members members);

}  // namespace clipcheck::detail
