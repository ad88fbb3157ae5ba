// What a picture shows of a summary: the exact bounds and the answer's on the screen, and a
// caption.
#pragma once

#include "render/svg/panel.hpp"

namespace clipcheck::detail {

/// Draws both sets of bounds. An answer that has none to draw is stamped on the panel in a word.
void draw_summary(Panel& screen, const Example& example, const Drawing& drawing);

/// The exact values, then the answer's, and then what the report says is wrong.
std::vector<CaptionLine> summary_caption(const Example& example);

}  // namespace clipcheck::detail
