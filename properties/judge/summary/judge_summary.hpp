// The judge of an answer that is a flag, bounds, a depth range or an area. Each of its properties
// has a file in this folder. docs/theory/culling.md gives the method.
#pragma once

#include "judge/harm.hpp"

namespace clipcheck::detail {

// These are judge, first_broken, symptom_of, error_size and locate for such an answer. The case is
// finite, and the answer is neither skipped nor an incident.

Outcome judge_summary(const Case& input, const Answer& answer, const Profile& profile,
                      double known_units);

const Property* first_broken_in_summary(const Case& input, const Answer& answer,
                                        const Profile& profile);

Symptom symptom_in_summary(const Exchange& exchange, const Profile& profile,
                           const Property& broken);

std::optional<ErrorSize> error_in_summary(const Case& input, const Answer& answer,
                                          const Profile& profile, const Property& broken,
                                          double known_units);

std::optional<Locus> locate_in_summary(const Exchange& exchange, const Profile& profile,
                                       const Property& broken);

}  // namespace clipcheck::detail
