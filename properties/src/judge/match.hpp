// A short cut for the judge: most answers are the exact one, corner for corner.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

/// A proof that the answer passes every check of level standard, with a bound on its error in units
/// of u M. Without one, it may still pass.
std::optional<double> match(const Case& input, const Answer& answer, const Profile& profile,
                            const Sketch& exact);

/// The same by an estimate of the corners. That is quicker, and takes any walls.
std::optional<double> match_estimate(const Case& input, const Answer& answer,
                                     const Profile& profile);

/// Whether a case whose answer matches is conclusive, where the corners leave no doubt.
std::optional<bool> plainly_conclusive(const Case& input, const Answer& answer,
                                       const Sketch& exact);

}  // namespace clipcheck::detail
