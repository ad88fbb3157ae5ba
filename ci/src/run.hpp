// One subject against a stream of cases, on several threads.
#pragma once

#include <functional>

#include "clipcheck/properties/detail/examine.hpp"
#include "subjects/spec.hpp"

namespace clipcheck::detail {

/// A run is cut into blocks of this many cases, whatever the number of jobs.
constexpr std::size_t block_size = 256;

/// Hands out the work for each block in turn, and an empty function at the end. The source is
/// called by one thread at a time; the work runs on any.
using BlockSource = std::function<std::function<Block()>()>;

BlockSource generated_blocks(const Profile& profile, std::uint64_t seed, std::uint64_t cases);

struct RunOptions {
  unsigned jobs = 1;
  std::function<void(const Tally&)> progress{};  ///< called after each block, one call at a time
};

/// The tally of every block up to the first with an incident. `subject` serves the first job, and
/// the others start their own from `spec`.
Tally run(Subject& subject, const SubjectSpec& spec, const BlockSource& source,
          const RunOptions& options);

/// A failure and its shrunk form.
struct Shrunk {
  Failure found;
  Finding smallest;
};

/// In the order of the properties.
std::vector<Shrunk> shrink_failures(Subject& subject, const Tally& tally);

}  // namespace clipcheck::detail
