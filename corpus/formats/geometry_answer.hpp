// Reads a clipper's answer that is given as WKT or GeoJSON.
#pragma once

#include "formats/json_fwd.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

/// Each point, line and ring of the object's geometry becomes one part of the answer to `input`.
/// Throws InputError.
Answer parse_geometry_answer(Json object, const Case& input);

}  // namespace clipcheck::detail
