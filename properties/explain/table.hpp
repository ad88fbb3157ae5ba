// The evidence that causes are worked out from: plain values, with one row for each case.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "explain/facts.hpp"
#include "judge/harm.hpp"

namespace clipcheck::detail {

/// What a failure spoils.
enum class Spoils : std::uint8_t {
  call,     ///< there is no answer: a crash, a hang, an overrun
  numbers,  ///< the answer has a NaN or an infinity
  outline,  ///< something is lost, extra or turned round
  values,   ///< the outline is right, and an attribute or a depth is not
  other,
};

/// What a failure looks like. Properties are given by their place in `properties()`.
struct Sign {
  std::size_t property = 0;  ///< the first property with the same aspect as the broken one
  Spoils spoils = Spoils::other;
  // A rasteriser has code of its own for each primitive and each role, and so faults of its own.
  int drawn = -1;  ///< the primitive, or -1 for an answer with vertices
  Role role = Role::smooth;
  bool not_finite = false;

  auto operator<=>(const Sign&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct FailureRow {
  Facts facts{};
  Sign sign{};
  std::size_t property = 0;
  Harm harm = Harm::invisible;
  double pixels = 0;
  bool mutant = false;  ///< it was made from another failure, and so is no independent evidence

  [[nodiscard]] bool is_harmful() const { return harm >= Harm::visible; }
  [[nodiscard]] std::pair<Harm, double> size() const { return {harm, pixels}; }
};

struct CaseTable {
  std::vector<FailureRow> failures{};
  std::vector<Facts> passes{};
};

}  // namespace clipcheck::detail
