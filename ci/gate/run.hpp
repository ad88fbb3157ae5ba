// Runs one clipper on a stream of cases. The cases are cut into blocks, which run on several
// threads, and the results are added up in order so that they do not depend on the number of
// threads.
#pragma once

#include <functional>

#include "clippers/spec.hpp"
#include "explain/diagnose.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {

/// The work for one block of cases. It runs on any thread.
using Work = std::function<Tally(Examiner&)>;

/// Returns the work for the next block, of at most `most` cases, or an empty function at the end.
/// Only one thread calls it at a time.
using WorkSource = std::function<Work(std::uint64_t most)>;

struct RunOptions {
  unsigned jobs = 1;
  std::uint64_t patience = 0;  ///< the run stops once Tally::trouble is greater than this
  std::function<void(const Tally&)> progress{};  ///< called after each block, one call at a time
  std::optional<Deadline> deadline{};  ///< after it, only the cases that are under way are finished
  bool whole_blocks = false;           ///< do not make blocks smaller to meet the deadline
  std::size_t log_limit = most_logged;
};

/// The first job uses `clipper`, and each of the others starts its own from `spec`.
Tally run(ClipperUnderTest& clipper, const ClipperSpec& spec, const WorkSource& source,
          const RunOptions& options);

/// Shrinks and explains the failures of a run, and checks whether each also happens in a fresh
/// process. If `clipper` is null, the failures are reported as they were found.
Diagnosis findings_of(ClipperUnderTest* clipper, const ClipperSpec& spec, const Profile& profile,
                      const Tally& tally, const Opening& opening, Deadline deadline);

}  // namespace clipcheck::detail
