// The condition that triggers each of rare_faults(). The benchmark of the fuzzer needs them too.
#pragma once

#include <span>

#include "specimens.hpp"

namespace clipcheck::planted {

struct RareCondition {
  using Corner = const Point<float>&;

  const char* name;
  bool (*holds)(Corner a, Corner b, Corner c);

  /// Any of the three corners may come first.
  [[nodiscard]] bool is_met(Corner a, Corner b, Corner c) const {
    return holds(a, b, c) || holds(b, c, a) || holds(c, a, b);
  }
};

std::span<const RareCondition> rare_conditions();

}  // namespace clipcheck::planted
