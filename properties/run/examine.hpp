// Puts a block of cases to a clipper, judges what comes back, and counts it in a tally. The steps
// are in the folder run/examine.
#pragma once

#include <mutex>

#include "generate/block.hpp"
#include "run/examine/follow_ups.hpp"
#include "run/examine/record.hpp"

namespace clipcheck::detail {

/// Give it the blocks in the order of their run. It measures only errors that are the worst so far,
/// so a block's tally may lack an error if an earlier block had a larger one.
class Examiner {
 public:
  /// A block ends at the incident that takes its `Tally::trouble` past `patience`. A very large
  /// polygon needs tens of megabytes, so examiners that share `turns` judge those one at a time.
  explicit Examiner(ClipperUnderTest& clipper, std::uint64_t patience = 0,
                    std::mutex* turns = nullptr)
      : clipper_(clipper), patience_(patience), turns_(turns) {}

  /// Once the deadline has passed, a block ends early, with the cases that have been judged.
  void stop_at(Deadline deadline) {
    deadline_ = deadline;
    clipper_.stop_at(deadline);
  }

  /// If `outcomes` is given, it gets the outcome of each case's own answer. All the cases must then
  /// be admitted ones, so that the two lists match.
  Tally examine(Block block, std::vector<Outcome>* outcomes = nullptr);

  /// Generates a block and examines it. The clipper starts work while the cases are being made.
  Tally examine_generated(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                          std::size_t size);

 private:
  Tally take_steps(Block block, std::vector<Outcome>* outcomes);
  [[nodiscard]] bool must_stop_after(const Case& judged) const;

  ClipperUnderTest& clipper_;
  std::uint64_t patience_;
  std::mutex* turns_;
  std::optional<Deadline> deadline_;
  WorstErrors worst_;
};

inline Tally examine(ClipperUnderTest& clipper, Block block) {
  return Examiner(clipper).examine(std::move(block));
}

}  // namespace clipcheck::detail
