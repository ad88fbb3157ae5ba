// A fast path for the simple lines that programs write. It builds no tree of JSON values. If a line
// has anything unusual or wrong in it, such as a key that this path does not know, the result is
// empty and the caller uses the general reader.
#pragma once

#include "formats/record.hpp"

namespace clipcheck::detail {

/// Gives the record that parse_case would.
std::optional<Record> read_plain_case(std::string_view line, const CaseDefaults& defaults);

/// Gives the vertices of an answer, if it has one part and is for the case with this id.
std::optional<std::vector<Vertex>> read_plain_answer(std::string_view line, const Case& input,
                                                     std::uint64_t id);

}  // namespace clipcheck::detail
