// Measures what a corpus covers, and finds a small subset that covers as much.
#pragma once

#include "formats/case_reader.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {

/// Counts of cases, under "cases", "conventions", "scalars", "primitives", "outcomes" and "tags".
Json corpus_stats(CaseReader& reader);

/// A small set of cases that has every feature that the file has, in the file's order. Finding the
/// smallest is the set cover problem, so this takes the greedy choice and then drops any case that
/// the others make needless.
std::vector<Entry> minimal_cover(CaseReader& reader);

}  // namespace clipcheck::detail
