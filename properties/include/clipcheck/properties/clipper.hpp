// A clipper in the same process, for the GoogleTest and libFuzzer bridges.
#pragma once

#include <functional>
#include <iosfwd>
#include <vector>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck {

/// Returns the clipped vertices, as the profile's `output` says; none for a rejected primitive. An
/// exception counts as a crash.
using Clipper = std::function<std::vector<Vertex>(const Case&)>;

/// Writes one line of a case file. RapidCheck prints its counterexamples with this.
void showValue(const Case& input, std::ostream& out);

}  // namespace clipcheck
