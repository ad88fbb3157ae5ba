// What can be said of the exact answer without computing its coordinates.
#pragma once

#include <cstddef>
#include <cstdint>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

struct Outline {
  std::size_t corners = 0;      ///< the size of clip_exact's answer
  std::uint32_t walls_cut = 0;  ///< bit i: wall i has input vertices strictly on both sides
  bool wholly_inside = false;
};

/// The case must be finite.
Outline outline(const Case& input);

}  // namespace clipcheck::detail
