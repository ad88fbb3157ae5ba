// Sorts a table of cases into causes, each of which becomes one finding. It is a pure function, and
// asks no clipper.
//
// A row of the table is a case. It has the facts that are true of the case and, for a failure, the
// property that is broken and the harm. A condition is a few facts that hold together, and it is
// *sure* if nearly every case that meets it fails.
//
// The method is rule induction by sequential covering, also called separate-and-conquer
// (J. Fürnkranz, "Separate-and-Conquer Rule Learning", Artificial Intelligence Review 13, 1999).
// Each rule is grown greedily, one fact at a time. There are four steps.
//
// 1. Cover. Among the harmful failures that look alike, we find the sure condition that has most of
//    them, set those aside, and repeat. Three faults give three parts. So may one fault, where the
//    facts describe it badly.
// 2. Join. Each part gets the narrowest condition that nearly all its failures meet. Two parts are
//    one fault if a single condition describes both about as well as their two do. Parts that look
//    alike are joined first, and then those that do not.
// 3. Place the harmless failures. A harmful fault is also harmless on some cases, so it takes those
//    that meet its condition. The others are joined in the same way, into findings of their own.
// 4. State. A finding's condition is stated as its cause only if it rules out most of the passes.
//
// A finding's harm and size are those of its worst row. So however the rows are sorted, a greater
// harm is never reported as a smaller one.
//
// The method cannot tell two faults apart if neither has a sure condition. They are then one
// finding until the first is fixed. tuning.hpp has the constants, and docs/theory/causes.md the
// score of each clause.
#pragma once

#include <optional>
#include <set>
#include <span>

#include "explain/table.hpp"
#include "explain/tuning.hpp"

namespace clipcheck::detail {

/// A condition, how many cases meet it, and how many do not.
struct Split {
  Facts facts{};
  std::uint64_t failures = 0, such_passes = 0, other_failures = 0, other_passes = 0;
};

/// The failures that are taken to be one fault, and what they have in common.
struct Cause {
  std::vector<std::size_t> rows{};  ///< its places among the table's failures, in order
  std::size_t worst = 0;            ///< the row with the greatest harm, and of those most pixels
  Harm harm = Harm::invisible;      ///< of that row
  std::size_t property = 0;         ///< the one that most rows of that harm break
  std::set<Sign> signs{};
  /// The facts that nearly all its failures share. For a harmful fault, only the harmful failures
  /// count.
  Facts condition{};
  /// The condition to report. It is `condition` if that tells failures from passes, or else the
  /// empty condition if most cases fail, or else none.
  std::optional<Split> stated{};
};

/// Each failure is in exactly one of these. The most harmful come first.
std::vector<Cause> causes_in(const CaseTable& table, const Tuning& tuning = {});

/// The place of the cause that accounts for a failure which was not in the table, if any does.
std::optional<std::size_t> cause_for(const FailureRow& failure, std::span<const Cause> causes);

}  // namespace clipcheck::detail
