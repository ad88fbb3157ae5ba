// Chooses the vertex that a picture marks as wrong, and the view that best shows why.
#pragma once

#include "render/svg/screens.hpp"

namespace clipcheck::detail {

struct Highlight {
  WrongPart wrong;
  std::string words{};  ///< empty if no vertex is marked
  Axes side{0, 1};
  std::optional<Viewpoint> close_up{};
};

/// If the report names no vertex, this guesses the one that is farthest from the other answer.
Highlight highlight_of(const Drawing& drawing, const Screens& screens);

}  // namespace clipcheck::detail
