// Shrinks a failure: it tries simpler cases on the clipper for as long as one of them still fails.
#pragma once

#include <functional>

#include "generate/simpler_cases.hpp"
#include "judge/failure.hpp"

namespace clipcheck::detail {

/// The simplest failure found that breaks the same property and passes `accepts`. The search is
/// limited by a number of tries, so that it is repeatable. It also has a time limit, for a clipper
/// that is slow or must be restarted.
Failure shrink(ClipperUnderTest& clipper, const Failure& failure, Deadline deadline,
               const std::function<bool(const Failure&)>& accepts);

}  // namespace clipcheck::detail
