// The constants of `causes_in`. Each was chosen by an experiment of 720 runs on planted faults,
// with the families of edition 2. A score is the number of those runs whose findings are right, and
// the values here scored 655. `ci/bench/causes.py sort BUILD FOLDER NAME=VALUE` tries another
// value.
#pragma once

namespace clipcheck::detail {

struct Tuning {
  // A condition.

  /// The most facts in a condition. Two also score 655, but cannot describe a rare coincidence.
  double most_clauses = 3;
  /// The share of a fault's failures that need not meet its condition. At 0 the score is 637.
  double exceptions = 0.02;
  /// A fact that has exceptions must leave this many times fewer passes. At 1 the score is 648.
  double exception_cost = 2;
  /// A fact is left out if the chance that all the failures have it by luck is greater than this.
  /// At 1e-3 the score is 638.
  double chance = 1e-8;
  /// A mutant is worth this much of an independent failure. At 1 the score is 645.
  double mutant_weight = 0.125;
  /// A further fact must rule out this share of the passes that are left. This is a guess.
  double least_gain = 0.25;
  /// A later fact replaces a plainer one only if it leaves under this share of the passes that the
  /// plainer one leaves. This is a guess that favours readable conditions; at 1 the score is the
  /// same.
  double plainer = 0.9;

  // Covering.

  /// A condition is sure if this share of its cases fail. At 0.75 the score is 639; at 0.95, 627.
  double sure_rate = 0.85;
  /// Where none is sure, this share will do. Without that, the score is 650.
  double cover_rate = 0.5;
  /// Fewer failures are not made a part of their own. This is a guess.
  double least_failures = 12;

  // Joining.

  /// Two parts are joined if the rate of failure under one joint condition is at least this share
  /// of the rate under their own two. At 0.7 the score is 654. At 0.9 it is 657, but a single fault
  /// is then split in eight more runs.
  double join_rate = 0.8;
  /// The same if both are sure. At 0.8 the score is 656, but in default runs of clippers with
  /// several faults, 21 of 36 then have the right number of findings, and not 24.
  double sure_join_rate = 0.95;
  /// A part with another sign stays apart if this share of the cases under its condition fail with
  /// that sign. At 0.8 the score is 642.
  double own_rate = 0.9;
  /// A part is stray if under the first share of its cases fail, and it has under the second share
  /// of the failures. Both are guesses. With no strays the score is 518.
  double vague_rate = 0.15;
  double stray_share = 0.15;

  /// A condition is stated if it rules out over this share of the passes. This is a definition.
  double least_ruled_out = 0.5;
};

}  // namespace clipcheck::detail
