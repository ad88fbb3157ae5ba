// What a run, or a part of one, has reached and found. Tallies add up to the same total however the
// run is cut into parts.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "clipcheck/properties/detail/finding.hpp"
#include "clipcheck/properties/detail/judge.hpp"

namespace clipcheck::detail {

using Counts = std::map<std::string, std::uint64_t, std::less<>>;

void count(Counts& counts, std::string_view key, std::uint64_t times = 1);

struct Coverage {
  Counts families;
  Counts primitives;
  Counts walls_cut;
  Counts w_signs;
  Counts answer_sizes;

  void add(const Case& input, const Outline& outline);
  void add(const Coverage& other);
};

struct Failure {
  Finding finding;  ///< the simplest one seen, and of those the earliest
  std::uint64_t index = 0;
  std::string origin;  ///< the case's family, or its id in a corpus
  std::uint64_t count = 1;
};

/// The answer that was farthest off on the screen.
struct Farthest {
  double pixels = 0;
  std::uint64_t index = 0;
  std::string origin;
  Exchange exchange;
};

struct Errors {
  double units = 0;  ///< the worst, in units of u M
  std::optional<Farthest> farthest;
  std::map<std::string, double, std::less<>> pixels_by_family;
  std::array<std::uint64_t, 9> pixel_counts{};  ///< zero, up to 1e-4, up to 1e-3, ..., 100, more

  void add(Errors&& other);
};

struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t failed = 0;
  std::uint64_t inconclusive = 0;
  std::uint64_t out_of_range = 0;  ///< counted among the inconclusive
  std::uint64_t skipped = 0;       ///< not taken by the subject, and not counted among the cases
  bool stopped = false;            ///< an incident ended the run
  Coverage coverage;
  Errors errors;
  std::map<const Property*, Failure> failures;

  void add(Failure failure);
  void add(Tally&& other);
};

}  // namespace clipcheck::detail
