// Sound clippers round in different ways. This models the common ones, as a yardstick for how far
// off a picture may be.
#pragma once

#include "judge/judge.hpp"

namespace clipcheck::detail {

/// How many styles there are. Style 0 is the textbook's.
std::size_t sound_styles();

/// How far off one style draws a line or a triangle. It clips once by the tightest planes that the
/// profile allows and once by the loosest, and this is the larger error.
PictureError error_of_style(std::size_t style, const Case& input, const Profile& profile);

}  // namespace clipcheck::detail
