// Looks for counters and pools in a clipper that wrap round. A run's own cases are too few for
// that.
#pragma once

#include "run/plan.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// A counter of 16 bits has wrapped after this many calls.
constexpr std::uint64_t calls_to_wrap = 65536;

/// Whether a run ends with `endure`. It does if it has every family, and at least the default
/// number of cases.
bool asks_endurance(const RunPlan& plan);

/// Whether a clipper gets a call for each case, and its answers are small enough to repeat.
bool can_endure(const Profile& profile);

/// Asks a fresh clipper a few cases again and again, for over `calls_to_wrap` calls. An answer is
/// judged only if it has changed, so this takes little more than the clipper's own time.
///
/// The tally has at most one failure. Its index is the number of the plan's cases, plus the number
/// of calls before it. `wrap_unchecked` is set if the clipper is too slow to finish in `time`.
Tally endure(ClipperUnderTest& clipper, const RunPlan& plan, Seconds time);

}  // namespace clipcheck::detail
