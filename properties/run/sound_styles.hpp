// The ways that sound clippers round, as the measure of how far off a picture may be.
#pragma once

#include "judge/judge.hpp"

namespace clipcheck::detail {

/// The first is the textbook's.
std::size_t sound_styles();

/// How far off one of them draws a line or a triangle in clip space. It cuts by the least
/// that the profile allows and by the most, and this is the worse.
PictureError error_of_style(std::size_t style, const Case& input, const Profile& profile);

}  // namespace clipcheck::detail
