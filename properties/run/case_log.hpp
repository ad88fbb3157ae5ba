// What became of each case of a run. A baseline is such a log, and the gate compares two of them.
#pragma once

#include <cstdint>
#include <vector>

#include "judge/failure.hpp"

namespace clipcheck::detail {

/// What was checked. A case can have an outcome for each of the first three.
enum class Check : std::uint8_t {
  answer,     ///< the answer to the case itself
  follow_up,  ///< a second case that was made from it, or its seam with a neighbour
  scene,      ///< its picture, which is a fault only if the run fails the property `reach`
  saved,      ///< a saved failure, whose index is its place in that file
};

struct LoggedOutcome {
  enum class Kind : std::uint8_t { passed, undecided, skipped, failed };

  /// The index of a failure that is known to have happened, but not to which case.
  static constexpr std::uint64_t nowhere = UINT64_MAX;

  std::uint64_t index = 0;
  Check check = Check::answer;
  Kind kind = Kind::passed;
  Harm harm = Harm::invisible;
  float pixels = 0;                        ///< the size of the largest visible error
  const Property* property = nullptr;      ///< the broken property that does the harm
  const Property* first_broken = nullptr;  ///< the first one that the judge found broken
  float shape = 0;                         ///< the same size, if the attributes are left aside
  bool is_blank = false;                   ///< the answer draws nothing
  const Property* largest = nullptr;       ///< that of the largest error, if it is not `property`

  [[nodiscard]] bool failed() const { return kind == Kind::failed; }
  bool operator==(const LoggedOutcome&) const = default;
};

/// For a finding whose harm has been assessed. The caller says which case it is.
LoggedOutcome logged_outcome_of(const Failure& failure);

inline bool draws_nothing(const Answer& answer) {
  return answer.vertices.empty() && !answer.incident && !answer.skipped;
}

/// Tells a case of a corpus by its numbers, so that it is known again after the file is reordered.
struct CaseDigest {
  std::uint64_t index = 0, digest = 0;

  bool operator==(const CaseDigest&) const = default;
};

/// It guards against a mix-up, and not against an attack. Baselines hold it, so it must not change.
std::uint64_t digest_of(const Case& input);

/// A log of this many entries takes about 60 MB.
constexpr std::size_t most_logged = 1000000;

struct CaseLog {
  std::vector<LoggedOutcome> outcomes{};  ///< a check that has none here passed, or was not made
  std::vector<CaseDigest> digests{};      ///< for each case of a corpus that the clipper was sent

  /// Past this many entries, a log keeps only one failure of each kind.
  std::size_t limit = most_logged;
  bool overflowed = false;

  /// An old release wrote it. It kept no size, and only the worst harm of each property.
  bool coarse = false;

  /// The answers were saved ones, so no clipper could be asked a follow-up.
  bool lacks_follow_ups = false;

  /// An earlier release wrote it, which excused more: a case's harm may now be rated higher.
  bool has_lenient_harm = false;

  void add(const CaseLog& other);
};

}  // namespace clipcheck::detail
