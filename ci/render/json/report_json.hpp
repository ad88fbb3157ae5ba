// The JSON report. docs/reference/formats.md has its keys.
#pragma once

#include "formats/json.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

constexpr int report_version = 1;

Json report_json(const Report& report, const Verdict& verdict);

/// Reads a report that any release wrote, to be passed to merged(). The verdict and the reach are
/// left out, since they are worked out again for the whole run. Throws InputError.
Report read_report(const std::string& file);

Json example_json(const Example& example);
Example parse_example(const Json& object);

}  // namespace clipcheck::detail
