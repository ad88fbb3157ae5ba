// One subject against a stream of cases, on several threads.
#pragma once

#include <functional>

#include "clipcheck/properties/detail/examine.hpp"
#include "subjects/spec.hpp"

namespace clipcheck::detail {

/// The work for one block of cases. It runs on any thread.
using Work = std::function<Tally(Examiner&)>;

/// Hands out each block's work in turn, and an empty function at the end. It is called by one
/// thread at a time.
using WorkSource = std::function<Work()>;

struct RunOptions {
  unsigned jobs = 1;
  std::uint64_t patience = 0;                    ///< the run stops once its trouble is past this
  std::function<void(const Tally&)> progress{};  ///< called after each block, one call at a time
};

/// `subject` serves the first job, and the others start their own from `spec`.
Tally run(Subject& subject, const SubjectSpec& spec, const WorkSource& source,
          const RunOptions& options);

/// A failure and its shrunk form.
struct Shrunk {
  Failure found;
  Finding smallest;
  bool alone = true;  ///< whether it fails without the cases before it
};

/// In the order of the properties, and then the warnings.
std::vector<Shrunk> shrink_failures(Subject& subject, const Tally& tally,
                                    Seconds time = Seconds(15));

/// Tries each failure on a fresh subject. One that needs earlier cases is left as it was found.
void confirm_alone(std::vector<Shrunk>& failures, const SubjectSpec& spec);

}  // namespace clipcheck::detail
