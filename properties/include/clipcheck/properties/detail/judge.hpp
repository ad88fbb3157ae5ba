// Holds one answer against the exact point set. docs/method.md derives the bound.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

/// The k of delta = k u M.
constexpr double standard_tolerance = 32;

struct Verdict {
  const Property* broken = nullptr;  ///< the first property that fails
  bool conclusive = true;            ///< false where the tolerance hides what is visible
  Outline outline{};
  double units = 0;                ///< the error in units of u M, or the known one if that is more
  std::optional<double> pixels{};  ///< the error on the screen, where there is a picture
};

/// Errors up to these are not measured, which saves time when only the worst of many matters.
struct Known {
  double units = std::numeric_limits<double>::infinity();
  double pixels = std::numeric_limits<double>::infinity();  ///< a smaller error may be given as 0
};

/// The case must have been admitted. Unless errors are measured, only `broken` is found out.
Verdict judge(const Case& input, const Answer& answer, const Profile& profile, Known known = {});

/// The same verdict without the short cut for answers that match corner by corner, to test it by.
Verdict judge_in_full(const Case& input, const Answer& answer, const Profile& profile,
                      Known known = {});

/// Whether two answers to a line are as close as two correct ones must be.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile);

struct ErrorSize {
  double distance;  ///< the least tolerance that would let the answer pass, in coordinates
  double units;     ///< the same in units of u M
  double allowed;   ///< in units of u M
};

/// How badly an answer breaks a property, where that is a matter of degree and over `known_units`.
std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken, double known_units = 0);

}  // namespace clipcheck::detail
