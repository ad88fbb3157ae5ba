// The JSON report. docs/reference/formats.md has its keys.
#pragma once

#include "formats/json.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

constexpr int report_version = 1;

Json report_json(const Report& report, const Verdict& verdict);

/// A report of any release, without what a verdict adds. It is ready for merged(), which works out
/// its reach. Throws InputError.
Report read_report(const std::string& file);

Json example_json(const Example& example);
Example parse_example(const Json& object);

}  // namespace clipcheck::detail
