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
  double units = 0;                ///< the error in units of u M, or `known_units` if that is more
  std::optional<double> pixels{};  ///< the error on the screen, where there is a picture
};

/// The case must have been admitted. Errors up to `known_units` are not measured, which saves time
/// when only the worst of many matters.
Verdict judge(const Case& input, const Answer& answer, const Profile& profile,
              double known_units = std::numeric_limits<double>::infinity());

/// Whether two answers to a line are as close as two correct ones must be.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile);

struct ErrorSize {
  double distance;  ///< the least tolerance that would let the answer pass, in coordinates
  double units;     ///< the same in units of u M
  double allowed;   ///< in units of u M
};

/// How badly an answer breaks a property, where that is a matter of degree.
std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken);

}  // namespace clipcheck::detail
