// The exact answer to a case, with the place of each corner in the world and in the image.
#pragma once

#include "account/display.hpp"

namespace clipcheck::detail {

struct PlacedAnswer {
  ExactAnswer exact;
  /// Each corner in the space of the input's vertices, correctly rounded.
  std::vector<Vec4> world{};
  std::size_t world_size = 3;  ///< how many of those coordinates the input's vertices have
  /// Each corner's pixel, if the display has a viewport. A corner with w = 0 has none.
  std::vector<std::optional<std::array<double, 2>>> pixels{};
  std::optional<Rational> area{};  ///< in 2D, if the input has one
};

/// The case in rationals, with zero for each number that is not finite.
ExactCase exact_case_of(const Record& record);

PlacedAnswer placed_answer(const Record& record, const Display& display);

/// What `clip` prints for a case: the text of a JSON object.
std::string placed_case_text(const Record& record, const Display& display);

}  // namespace clipcheck::detail
