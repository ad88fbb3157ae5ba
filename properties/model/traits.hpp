// The coincidences and extremes that a case has, such as a vertex exactly on a plane. They are the
// tags of a corpus, and they guide the fuzzer.
#pragma once

#include <bitset>
#include <span>
#include <string_view>

#include "clipcheck/oracle/detail/outline.hpp"

namespace clipcheck::detail {

struct TraitName {
  std::string_view name;
  std::string_view sentence;
};

std::span<const TraitName> trait_names();

struct Traits {
  std::bitset<64> named;             ///< in the order of trait_names()
  std::uint32_t planes_touched = 0;  ///< bit i: a vertex is exactly on plane i
  std::uint32_t planes_lain_in = 0;
  std::array<std::uint32_t, 3> outcodes{};  ///< of the first three vertices
};

Traits traits_of(const Case& input, const Outline& outline);

}  // namespace clipcheck::detail
