// One clipper against a stream of cases, on several threads.
#pragma once

#include <functional>

#include "clippers/spec.hpp"
#include "explain/diagnose.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {

/// The work for one block of cases. It runs on any thread.
using Work = std::function<Tally(Examiner&)>;

/// Hands out each block's work in turn, of at most so many cases, and an empty function at the end.
/// It is called by one thread at a time.
using WorkSource = std::function<Work(std::uint64_t most)>;

struct RunOptions {
  unsigned jobs = 1;
  std::uint64_t patience = 0;                    ///< the run stops once its trouble is past this
  std::function<void(const Tally&)> progress{};  ///< called after each block, one call at a time
  std::optional<Deadline> deadline{};            ///< only the case that is under way is finished
  bool whole_blocks = false;                     ///< even against a deadline
  std::size_t log_limit = most_logged;
};

/// `clipper` serves the first job, and the others start their own from `spec`.
Tally run(ClipperUnderTest& clipper, const ClipperSpec& spec, const WorkSource& source,
          const RunOptions& options);

/// Without a clipper nothing is explored or shrunk. Each fault is tried on a fresh process too.
Diagnosis findings_of(ClipperUnderTest* clipper, const ClipperSpec& spec, const Profile& profile,
                      const Tally& tally, const Opening& opening, Deadline deadline);

}  // namespace clipcheck::detail
