// Reads a box or a sphere, and reads and writes the summaries that are asked of a culler.
#pragma once

#include "clipcheck/oracle/summary.hpp"
#include "formats/literal.hpp"
#include "formats/record.hpp"

namespace clipcheck::detail {

/// The case must already have its volume and its matrix. Throws InputError.
void parse_solid(const Json& object, BasicCase<Literal>& input);

/// A record that is not finite has nothing visible.
ExactSummary summary_of(const Record& record);

/// Writes `visible`, and the exact and rounded bounds and depth range, and `exact_area`. A sphere
/// has only the rounded ones.
void write_exact_summary(JsonWriter& out, const Case& input, const ExactSummary& summary);
Json exact_summary_json(const Case& input, const ExactSummary& summary);

/// Reads a clipper's summary from the key that has the name of its output. Throws InputError.
std::vector<Vertex> parse_summary(const Json& object, Output output, Scalar scalar);

}  // namespace clipcheck::detail
