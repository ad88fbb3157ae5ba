// A short cut for the judge: most answers are the exact one, corner for corner.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

struct Match {
  double units;  ///< a bound on the answer's error, in units of u M
  bool deep;     ///< whether the case is certain to be conclusive
};

/// A proof that the answer passes every check of level standard. Without one, it may still pass.
std::optional<Match> match(const Case& input, const Answer& answer, const Profile& profile,
                           const Sketch& exact);

}  // namespace clipcheck::detail
