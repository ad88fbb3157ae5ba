// A flag, bounds, a depth range or an area in words, for the text of a finding and for its picture.
#pragma once

#include "run/example.hpp"

namespace clipcheck::detail {

using NumberWords = std::string (*)(double);

/// Such as "not visible", "depth from 0.5 to 1" or "an area of 2".
std::string summary_words(const Answer& answer, Output output, NumberWords number);

/// The same for the exact answer, which the example must have a summary of.
std::string exact_summary_words(const Example& example, Output output, NumberWords number);

}  // namespace clipcheck::detail
