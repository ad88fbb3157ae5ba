// Which inputs a renderer meets every day.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {

/// The largest epsilon that a clipper may put outside a plane and do no harm: this share of w, an
/// eighth of a pixel, and this much more, which is about a pixel at a near plane of 0.01.
constexpr double relative_epsilon = 0x1p-13;
constexpr double absolute_epsilon = 0x1p-16;

/// Whether the input passes this close to (0, 0, 0, 0). Under depth clamp z does not count.
bool comes_near_apex(const Case& input, Wide radius);

/// Whether a case is in the range that docs/theory/harm.md states. The profile may narrow that
/// range, but what it lets the clipper keep or drop has no say, and nor has the answer.
bool is_ordinary(const Case& input, const Profile& profile);

/// Of the vertices that are outside a plane by less than an epsilon, how far the farthest is; or 0.
/// Those that cutting makes count too.
double gap_just_outside(const Case& input);

inline bool is_just_outside(const Case& input) { return gap_just_outside(input) > 0; }

}  // namespace clipcheck::detail
