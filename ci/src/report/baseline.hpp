// A list of known failures, so that a renderer with faults can still gate. docs/gate.md has the
// rules.
#pragma once

#include "clipcheck/corpus/detail/json.hpp"

namespace clipcheck::detail {

constexpr int baseline_version = 1;

Json baseline_of(const Json& report);

/// Throws InputError.
Json read_baseline(const std::string& file);

/// Which cases and properties it knows of.
int edition_of(const Json& baseline);

/// Marks each failure as known, worse or new, and passes a subject that has only known ones.
Json against_baseline(const Json& report, const Json& baseline);

}  // namespace clipcheck::detail
