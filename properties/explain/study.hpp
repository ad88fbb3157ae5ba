// Gathers the evidence of a clipper's faults: what a run saw, and experiments that follow it up.
#pragma once

#include <deque>

#include "explain/causes.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// Longer rings are too slow to judge a thousand times, so they are not mutated.
constexpr std::size_t most_vertices_studied = 32;

Sign sign_of(const Failure& failure);
FailureRow row_of(const Failure& failure, const Profile& profile);

/// The failure that a row of the table stands for.
struct Clue {
  enum class From { run, fresh_case, mutation };

  const IndexedFailure* failure;
  From from;
  bool explored = false;
};

class Study {
 public:
  /// Without a clipper there are no experiments.
  Study(ClipperUnderTest* clipper, const Profile& profile, Deadline deadline)
      : clipper_(clipper), profile_(profile), deadline_(deadline) {}

  /// Adds the first generated cases of a run to the table. If those are too few, it asks the
  /// clipper more.
  void survey(const Tally& tally, std::uint64_t seed, std::uint64_t cases);

  /// The failure must outlive the study.
  void add(const IndexedFailure& failure, Clue::From from);

  /// Searches from each cause for more harm and more evidence, until that turns up no new cause.
  std::vector<Cause> explored_causes();

  [[nodiscard]] const CaseTable& table() const { return table_; }

  /// One for each of the table's failures.
  [[nodiscard]] const std::vector<Clue>& clues() const { return clues_; }

  /// An even sample of the generated cases that passed.
  [[nodiscard]] const std::vector<Case>& some_passes() const { return some_passes_; }

  /// How many generated cases each of those stands for.
  static constexpr std::uint64_t passes_a_sample = 8;

 private:
  // Returns the failure, if any, of each case that there was time to ask. Passes go into the table.
  std::vector<std::optional<Failure>> ask(std::span<const Case> cases, Clue::From from);
  void note_pass(const Case& input, Clue::From from);
  std::size_t note(Failure failure, Clue::From from);

  std::vector<std::size_t> starts_for(const Cause& cause);
  bool explore(std::vector<std::size_t> starts);

  ClipperUnderTest* clipper_;
  const Profile& profile_;
  Deadline deadline_;
  CaseTable table_;
  std::vector<Clue> clues_;
  std::vector<Case> some_passes_;
  std::deque<IndexedFailure> found_;
  std::size_t batch_ = 1;
  int incidents_ = 0;
  int explorations_ = 0;
  Seconds waited_{0};
};

}  // namespace clipcheck::detail
