// Turns a case that is given as WKT or GeoJSON into cases of vertices and rings.
#pragma once

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

/// What becomes of a geometry of several points, lines or polygons.
enum class Members {
  together,  ///< one case for its points and lines, and one for its polygons
  apart,     ///< a case for each, as a clipper takes them
};

/// Whether the object's `type` is one of GeoJSON's.
bool is_geojson(const Json& object);

/// Whether a case has `wkt` or `geometry`, or is GeoJSON itself.
bool has_geometry(const Json& object);

/// Returns the cases, each with a copy of the other keys of `object`. Features of a collection
/// never share a case. If there are several cases, their ids are the object's id or line with #1,
/// #2 and so on. Throws InputError.
std::vector<Json> cases_of_geometry(Json object, std::size_t line, Members members);

}  // namespace clipcheck::detail
