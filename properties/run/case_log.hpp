// What became of each case of a run. A baseline is such a log, and the gate compares two of them.
#pragma once

#include <cstdint>
#include <vector>

#include "judge/failure.hpp"

namespace clipcheck::detail {

/// The checks that a case can get. One case may have an outcome for each of the first three.
enum class Check : std::uint8_t {
  answer,     ///< the answer to the case itself
  follow_up,  ///< a second case that was made from it, or its seam with a neighbour
  scene,      ///< the picture of a scene, which matters only if the run fails `reach`
  saved,      ///< a saved failure, whose index is its place in that file
};

/// The outcome of one check of one case, with only what a comparison with a baseline needs.
struct LoggedOutcome {
  enum class Kind : std::uint8_t { passed, undecided, skipped, failed };

  /// The index of a failure whose case is not known, as in a baseline of an old format.
  static constexpr std::uint64_t nowhere = UINT64_MAX;

  std::uint64_t index = 0;
  Check check = Check::answer;
  Kind kind = Kind::passed;
  Harm harm = Harm::invisible;
  float pixels = 0;                        ///< the size of the largest visible error
  const Property* property = nullptr;      ///< the broken property that does the harm
  const Property* first_broken = nullptr;  ///< the first one that the judge found broken
  float shape = 0;                         ///< the size of the error in the shape alone
  bool is_blank = false;                   ///< the answer draws nothing
  const Property* largest = nullptr;       ///< what the largest error breaks, if not `property`

  [[nodiscard]] bool failed() const { return kind == Kind::failed; }
  bool operator==(const LoggedOutcome&) const = default;
};

/// The failure's harm must have been assessed. The caller fills in the index and the check.
LoggedOutcome logged_outcome_of(const Failure& failure);

inline bool draws_nothing(const Answer& answer) {
  return answer.vertices.empty() && !answer.incident && !answer.skipped;
}

/// Identifies a case of a corpus by its numbers, so that it is still known after the file has been
/// reordered.
struct CaseDigest {
  std::uint64_t index = 0, digest = 0;

  bool operator==(const CaseDigest&) const = default;
};

/// A hash of a case. It is not a cryptographic one. Baselines store it, so it must never change.
std::uint64_t digest_of(const Case& input);

/// A log of this many entries takes about 60 MB.
constexpr std::size_t most_logged = 1000000;

struct CaseLog {
  std::vector<LoggedOutcome> outcomes{};  ///< a check that has none here passed, or was not made
  std::vector<CaseDigest> digests{};      ///< for each case of a corpus that the clipper was sent

  /// Past this many entries, a log keeps only one failure of each kind.
  std::size_t limit = most_logged;
  bool overflowed = false;

  /// The log is from an old release, which kept no sizes, and only each property's worst harm.
  bool coarse = false;

  /// The answers were saved ones, so no clipper could be asked a follow-up.
  bool lacks_follow_ups = false;

  /// The log is from a release whose rules of harm excused more. The same answer may be rated as
  /// more harmful today.
  bool has_lenient_harm = false;

  void add(const CaseLog& other);
};

}  // namespace clipcheck::detail
