// What a corpus covers: for each kind of case and outcome, its tags, pairs of those, and sizes.
#pragma once

#include "formats/case_reader.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {

/// Counts of cases, under "cases", "conventions", "scalars", "primitives", "outcomes" and "tags".
Json corpus_stats(CaseReader& reader);

/// Few cases that cover all that the file does, in its order. The fewest is hard to find, so this
/// is the greedy choice, less any case that the others make needless.
std::vector<Entry> minimal_cover(CaseReader& reader);

}  // namespace clipcheck::detail
