// A short cut for the lines that programs write, with no tree of nodes. It gives nothing for a line
// with anything unusual or wrong in it, which is left to the general reader.
#pragma once

#include "formats/record.hpp"

namespace clipcheck::detail {

/// What clipcheck adds to a case. A key that is near one of these changes nothing.
constexpr std::array<std::string_view, 15> added_keys{
    "index",       "exact",      "rounded",  "exact_attributes", "rounded_attributes",
    "exact_parts", "exact_area", "mirrored", "outcome",          "tolerance",
    "core",        "breaks",     "corpus",   "fragments",        "stride"};

/// As parse_case.
std::optional<Record> read_plain_case(std::string_view line, const CaseDefaults& defaults);

/// The vertices of an answer in one part, if it is to the case with this id.
std::optional<std::vector<Vertex>> read_plain_answer(std::string_view line, const Case& input,
                                                     std::uint64_t id);

}  // namespace clipcheck::detail
