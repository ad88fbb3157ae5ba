// Puts cases to a clipper and judges what comes back.
#pragma once

#include <mutex>

#include "generate/block.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// This many cases at the start of a run get every follow-up, so that a short corpus replays any
/// failure. Later ones get one each, in turn: a fresh case finds more than another variant would.
constexpr std::uint64_t thorough_cases = 100;

Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size);

/// Takes blocks in the order of a run. A block's worst errors may be left out of its tally if an
/// earlier block had worse.
class Examiner {
 public:
  /// A block ends at the incident that takes its trouble past `patience`. Examiners that share
  /// `turns` take them at very large polygons, each of which needs tens of megabytes.
  explicit Examiner(ClipperUnderTest& clipper, std::uint64_t patience = 0,
                    std::mutex* turns = nullptr)
      : clipper_(clipper), patience_(patience), turns_(turns) {}

  /// Once it has passed, a block ends with the cases that have been judged.
  void stop_at(Deadline deadline) {
    deadline_ = deadline;
    clipper_.stop_at(*deadline_);
  }

  /// With `verdicts`, it also gives the first verdict on each case, all of which must be admitted.
  Tally examine(Block block, std::vector<Outcome>* outcomes = nullptr);

  /// The same for the cases of `generate_block`, which the clipper gets while the rest are made.
  Tally examine_generated(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                          std::size_t size);

 private:
  ClipperUnderTest& clipper_;
  std::uint64_t patience_;
  std::mutex* turns_;
  std::optional<Deadline> deadline_;
  Tally earlier_;  // only its worst errors
};

inline Tally examine(ClipperUnderTest& clipper, Block block) {
  return Examiner(clipper).examine(std::move(block));
}

/// The assessed finding, if another admitted case breaks the same property as `model`.
std::optional<Failure> reproduce(ClipperUnderTest& clipper, const Failure& model,
                                 const Case& input);

}  // namespace clipcheck::detail
