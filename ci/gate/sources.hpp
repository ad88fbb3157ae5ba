// Where the cases of a run come from: a generator, a file of cases, or a file of saved answers.
#pragma once

#include "formats/text_reader.hpp"
#include "gate/run.hpp"

namespace clipcheck::detail {

/// A run is cut into blocks at multiples of this, whatever the number of jobs.
constexpr std::uint64_t block_size = 256;

/// The cases with an index from `first` up to, but not including, `end`.
struct IndexRange {
  std::uint64_t first = 0, end = UINT64_MAX;

  /// Removes the first block from the range, and returns it.
  IndexRange take_block(std::uint64_t size = block_size) {
    const std::uint64_t start = first;
    first += std::min(end - first, size - first % size);
    return {start, first};
  }
  [[nodiscard]] std::uint64_t size() const { return end - first; }
};

struct Shard {
  std::uint64_t index = 1, count = 1;  ///< the index is from 1

  /// This shard's part of a run of `cases` cases. It starts at a multiple of `step`.
  [[nodiscard]] IndexRange part_of(std::uint64_t cases, std::uint64_t step) const;
};

/// Cases that can be made from their index alone. `examine` makes and runs one block of them.
WorkSource indexed_cases(IndexRange range,
                         std::function<Tally(Examiner&, IndexRange block)> examine);

/// The command-line options that give these hints, each preceded by a space.
std::string arguments_of(const FileHints& hints);

/// The cases of a file. If it has fewer than its header announces, the tally records that.
WorkSource file_cases(TextReader text, IndexRange range, Block::Kind kind);

/// Work that only records how many cases a file is missing. It is empty if none is.
Work cut_off_by(std::uint64_t cases);

/// Reads the cases at these indices, which must be in rising order, in the form that the clipper is
/// sent.
std::map<std::uint64_t, Case> cases_at(TextReader text, std::span<const std::uint64_t> indices,
                                       const Profile& profile);

WorkSource one_after_another(WorkSource first, WorkSource second);

/// How many cases a file has, and a digest by which `merge` tells that shards read the same file.
struct CorpusSummary {
  std::uint64_t cases = 0, cut_off = 0;
  std::string digest;
};
CorpusSummary summary_of(TextReader text);

/// A clipper's answers, saved by a run elsewhere.
struct SavedAnswers {
  std::unique_ptr<ClipperUnderTest>
      clipper;  ///< has the profile of the answers, and cannot be asked anything
  WorkSource source;
};
SavedAnswers saved_answers(TextReader cases, TextReader answers, IndexRange range,
                           const ClipperSpec& spec);

}  // namespace clipcheck::detail
