// Makes the records and the header of a golden corpus. A record is a case with its tags, its exact
// answer, and what any right answer must satisfy.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "formats/record.hpp"
#include "generate/families.hpp"

namespace clipcheck::detail {

using Tags = std::vector<std::string>;

/// A case on its way into a corpus.
struct Entry {
  Record record;
  Tags tags;
};

/// The tags that say what a case tests. They are computed from its geometry.
Tags tags_of(const Record& record);

/// Adds a tag such as `cut-left` for each kind of plane that cuts the visible part.
void add_tags_of_cuts(Tags& tags, const HalfSpaces<double>& planes, const Outline& seen);

/// The entry for a case from a file, with the file's tags if it has any, and otherwise with
/// computed ones. A number that the scalar type does not hold is rounded, since no renderer could
/// be given it.
Entry entry_of(const Record& record, const Json& object);

/// A corpus holds rounded numbers, and a polygon of fractions may not stay convex when it is
/// rounded. Then this throws InputError, so that no corpus is written that cannot be read.
void require_roundable(const Record& record, std::string_view place);

/// Adds `outcome`, `tolerance` and `core`, but not for a polyline or rings. A solid gets
/// `outcome`, `core_bounds` and `core_depth_range`.
void add_expectation(Json& object, const Record& record);

/// Appends an entry as one line of a corpus, with its exact answer and what a clipper must do.
/// `buffer` is passed to clip_into, and saves allocations if it is used for many lines.
void write_golden_line(const Entry& entry, std::uint64_t index, std::vector<ExactVertex>& buffer,
                       std::string& out);

/// The same record as a JSON value.
Json golden_json(const Entry& entry, std::uint64_t index);

/// All that a generated corpus depends on.
struct Recipe {
  Profile profile;
  std::uint64_t seed = 1;
  std::uint64_t cases = 0;

  [[nodiscard]] Entry entry(std::uint64_t index) const { return entry(index, Schedule(profile)); }
  [[nodiscard]] Entry entry(std::uint64_t index, const Schedule& schedule) const;
  [[nodiscard]] Json header() const;
};

/// Returns nothing if the corpus was not generated, or if this release does not have its edition.
std::optional<Recipe> recipe_of(const Json& header);

}  // namespace clipcheck::detail
