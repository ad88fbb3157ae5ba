// Recognises well-known mistakes, such as dividing by w before clipping. Each mistake predicts what
// a failing answer looks like, and which cases must fail.
#pragma once

#include "explain/diagnose.hpp"

namespace clipcheck::detail {

/// What a mistake has to account for.
struct Testimony {
  std::vector<const Failure*> failures{};  ///< the harmful ones of one fault, with their mutants
  std::uint64_t failed = 0;                ///< how many generated cases have that fault
  std::span<const Case> passes{};          ///< a sample of the generated cases that pass
  std::uint64_t passes_each = 1;           ///< how many cases each of those stands for
};

/// The mistake that explains nine in ten of the failing answers, provided that nine in ten of the
/// cases that it would spoil do fail.
std::optional<Mistake> known_mistake(const Testimony& testimony, const Profile& profile);

}  // namespace clipcheck::detail
