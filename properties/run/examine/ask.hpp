// Asks a clipper for the answers of a block. This is the step that deals with incidents, with the
// time limit, and with batches, in which one case may spoil the answer to another.
#pragma once

#include "run/examine/examined_block.hpp"

namespace clipcheck::detail {

class Asker {
 public:
  Asker(ClipperUnderTest& clipper, ExaminedBlock& examined, std::uint64_t patience)
      : clipper_(clipper), examined_(examined), patience_(patience) {}

  /// The answers to the first of these cases. Some are missing if patience or time ran out.
  std::vector<Answer> ask(std::span<const Case> cases);

  /// Admits the block's own cases and asks them. This fills the lists of the examined block.
  void ask_first_cases();

  /// Gives a case its outcome, and raises `worst_units` to its error. If the answer came in a batch
  /// and is wrong, the case is asked again alone, and that answer counts.
  void judge_answer(ExaminedCase& each, double& worst_units);

  /// Adds the failure of a follow-up or a seam to a case. If the answers came in a batch, the
  /// failure must happen again when its two cases are asked alone.
  void add_confirmed(ExaminedCase& each, Failure failure);

 private:
  [[nodiscard]] bool needs_confirming() const;

  ClipperUnderTest& clipper_;
  ExaminedBlock& examined_;
  std::uint64_t patience_;
  int confirmed_ = 0;
};

}  // namespace clipcheck::detail
