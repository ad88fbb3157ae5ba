// Weighs the guess that a clipper makes some mistake, against its failures and its passes.
#pragma once

#include "explain/diagnose.hpp"
#include "explain/mistake_signs.hpp"

namespace clipcheck::detail {

/// What a mistake has to account for.
struct Testimony {
  std::vector<const Failure*> failures{};  ///< the harmful ones of one fault, with their mutants
  std::uint64_t failed = 0;                ///< how many generated cases have that fault
  std::span<const Case> passes{};          ///< a sample of the generated cases that pass
  std::uint64_t passes_each = 1;           ///< how many cases each of those stands for
};

class Hearing {
 public:
  Hearing(const Testimony& testimony, const Profile& profile);

 protected:
  /// Whether nine in ten of the failures that can tell fit the mistake.
  [[nodiscard]] bool fits(const std::function<Fit(const Failure&, const Profile&)>& test) const;

  /// Whether nearly all the cases that a mistake would spoil do fail. If many passed, the clipper
  /// does not make this mistake.
  [[nodiscard]] bool spares_the_passes(const std::function<bool(const Case&)>& would_spoil) const;

  const Testimony& testimony_;
  const Profile& profile_;
  std::vector<const Failure*> examples_;  ///< an even sample of the failures; none if too few
};

}  // namespace clipcheck::detail
