// What one failing answer looks like if the clipper makes a well-known mistake. mistakes.cpp weighs
// these signs over many failures, and against the cases that pass.
#pragma once

#include "judge/failure.hpp"

namespace clipcheck::detail {

/// Whether a failure fits a mistake. It is empty if this failure cannot tell.
using Fit = std::optional<bool>;

/// The answer is right for the input after the divide by w.
Fit divides_first(const Failure& failure, const Profile& profile);

/// A line misses the volume, and the answer has the two points where it would enter and leave. They
/// are on the line, outside the volume, and in the wrong order.
Fit keeps_empty_interval(const Failure& failure, const Profile& profile);

/// The wrong attribute would be right if it were linear on the screen.
Fit interpolates_on_screen(const Failure& failure, const Profile& profile);

/// Each value of the wrong attribute is that of some input vertex.
Fit copies_attributes(const Failure& failure, const Profile& profile);

/// A shared edge, or a line, is cut at one point in one direction and at another in the other.
Fit cuts_by_direction(const Failure& failure, const Profile& profile);

bool has_vertex_behind_eye(const Case& input);

/// A point beyond the end of an edge, where the edge's line meets a plane. A clipper puts a vertex
/// there if it cuts with a t that is outside the range 0 to 1.
struct Overshoot {
  Vec4 point;
  double length;          ///< from that end
  double gap, other_gap;  ///< the distances of that end and the other from the plane
};

std::vector<Overshoot> overshoots_of(const Case& input);
bool is_in_answer(const Overshoot& beyond, const Answer& answer);

}  // namespace clipcheck::detail
