// A search for failing cases. A fuzzer follows the coverage of code, but this follows the geometry
// of the cases, so the clipper needs no instrumentation.
#pragma once

#include <mutex>

#include "generate/mutate.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {

constexpr std::size_t signature_count = 1 << 16;

/// A signature is a pair of things that are both true of a case, such as "it cuts the near plane"
/// and "it has five corners". A case with a new signature is worth mutating.
std::vector<std::uint16_t> signatures_of(const Case& input, const Outline& outline);

/// The cases that showed a new signature or a new worst error. Several threads may share one.
class Pool {
 public:
  struct Status {
    std::size_t cases, signatures;
  };

  Pool(Profile profile, std::uint64_t seed) : profile_(std::move(profile)), seed_(seed) {}

  /// The next block to try: mostly mutants, and some fresh cases.
  Block propose(std::size_t size);

  /// Examines a block of admitted cases, and keeps those that showed something new.
  Tally try_block(Examiner& examiner, Block block);

  [[nodiscard]] Status status() const;

  /// Every case from this place in the pool on. The pool only grows.
  [[nodiscard]] std::vector<Case> cases_from(std::size_t first) const;

 private:
  [[nodiscard]] const Case& pick(Random& random) const;

  Profile profile_;
  std::uint64_t seed_;
  mutable std::mutex mutex_;
  std::uint64_t next_index_ = 0;
  std::vector<Case> cases_;
  std::vector<std::uint32_t> sightings_ = std::vector<std::uint32_t>(signature_count);
  std::vector<std::uint32_t> holder_ =
      std::vector<std::uint32_t>(signature_count);  // a place in cases_
  std::vector<std::uint16_t> seen_;
  double worst_units_ = 0;
  std::size_t worst_ = 0;  // a place in cases_
};

}  // namespace clipcheck::detail
