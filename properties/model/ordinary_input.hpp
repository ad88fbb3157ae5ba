// Ordinary input is what a renderer meets every day. A fault is visible only if it shows for such
// input.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {

/// A millimetre and ten thousand kilometres, if the unit is a metre.
constexpr double least_ordinary = 1e-3;
constexpr double most_ordinary = 1e7;

/// Many clippers keep what is outside a plane by less than some epsilon. That is harmless up to the
/// sum of these two. The relative one is a share of w, and is an eighth of a pixel. The absolute
/// one is about a pixel at a near plane of 0.01.
constexpr double relative_epsilon = 0x1p-13;
constexpr double absolute_epsilon = 0x1p-16;

/// Whether the input passes this close to (0, 0, 0, 0). Under depth clamp z does not count.
bool comes_near_apex(const Case& input, Wide radius);

/// Whether a case is in the range that docs/theory/harm.md states. The profile may narrow that
/// range, but the clipper's allowances and its answer do not affect it.
bool is_ordinary(const Case& input, const Profile& profile);

/// The largest distance by which a vertex is outside a plane and still within the epsilon, or 0 if
/// no vertex is. The vertices that cuts make count too.
double gap_just_outside(const Case& input);

inline bool is_just_outside(const Case& input) { return gap_just_outside(input) > 0; }

}  // namespace clipcheck::detail
