// CGAL's opinion of a case. It shares no clipping code with the two oracles.
#pragma once

#include <string>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/summary.hpp"

namespace clipcheck::detail {

/// Says how `answer` differs from what CGAL finds for a finite, flat, convex case; empty if it does
/// not. It works from what is given, such as a matrix, a rectangle or a lens. Every case is solved
/// in the primitive's parameter plane. A line or triangle in a clip box, or in clip space with w >
/// 0 throughout, is also intersected with the cuboid. A polyline is solved segment by segment, and
/// rings are compared by their winding numbers. A solid has no such answer, so its exact_summary is
/// checked in place of one.
std::string cgal_objection(const Case& input, const ExactAnswer& answer);

/// The same for a summary. A shape's summary is compared with that of its clipped vertices, once
/// CGAL has confirmed those.
std::string cgal_objection_to_summary(const Case& input, const ExactSummary& summary);

}  // namespace clipcheck::detail
