// Looks for counters and pools that wrap, which a run's own cases are too few to reach.
#pragma once

#include "run/plan.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// A counter of 16 bits has wrapped after this many calls.
constexpr std::uint64_t calls_to_wrap = 65536;

/// Whether a run ends with `endure`: it has at least the default number of cases, of every family.
bool asks_endurance(const RunPlan& plan);

/// Whether a clipper gets a call for each case, and its answers are small enough to repeat.
bool can_endure(const Profile& profile);

/// Puts a few cut cases to a fresh clipper again and again, for over `calls_to_wrap` calls. Only an
/// answer that has changed is judged, so this takes little more than the clipper's own time.
///
/// The tally has at most one failure, whose index is the plan's cases and then the calls before it.
/// It says `wrap_unchecked` if the clipper is too slow to finish in `time`.
Tally endure(ClipperUnderTest& clipper, const RunPlan& plan, Seconds time);

}  // namespace clipcheck::detail
