// The vertex that a picture marks, and the view that shows what is wrong with it.
#pragma once

#include "render/svg/screens.hpp"

namespace clipcheck::detail {

struct Highlight {
  WrongPart wrong;
  std::string words{};  ///< empty if no vertex is marked
  Axes side{0, 1};
  std::optional<Viewpoint> close_up{};
};

/// Where the report names no vertex, this is a guess: the one farthest from the other answer.
Highlight highlight_of(const Drawing& drawing, const Screens& screens);

}  // namespace clipcheck::detail
