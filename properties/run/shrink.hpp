// Shrinks a failure: it tries simpler cases on the clipper for as long as one of them still fails.
#pragma once

#include <functional>

#include "generate/simpler_cases.hpp"
#include "judge/failure.hpp"

namespace clipcheck::detail {

/// The simplest case found that breaks the same property, and that `accepts`. The search is limited
/// by a count of tries, so that it is repeatable, and by time for a clipper that is slow or must be
/// restarted.
Failure shrink(ClipperUnderTest& clipper, const Failure& failure, Deadline deadline,
               const std::function<bool(const Failure&)>& accepts);

}  // namespace clipcheck::detail
