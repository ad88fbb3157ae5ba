// The records and the header of a golden corpus.
#pragma once

#include "formats/record.hpp"
#include "generate/families.hpp"

namespace clipcheck::detail {

using Tags = std::vector<std::string>;

/// A case on its way into a corpus.
struct Entry {
  Record record;
  Tags tags;
};

/// What a case tests, from its geometry.
Tags tags_of(const Record& record);

/// With the tags that a file gives it, or else its own. A number that the scalar type does not hold
/// is rounded, since no renderer could be given it.
Entry entry_of(const Record& record, const Json& object);

/// Adds `outcome`, `tolerance` and `core`, but not for a polyline or rings.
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

/// Nothing if the corpus was not generated, or was by a release that makes other cases.
std::optional<Recipe> recipe_of(const Json& header);

}  // namespace clipcheck::detail
