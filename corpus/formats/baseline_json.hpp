// Baselines as files, and the parts that reports share with them. docs/reference/formats.md has the
// keys.
#pragma once

#include "formats/json_fwd.hpp"
#include "verdict/baseline.hpp"

namespace clipcheck::detail {

/// How many of a run's first cases the key "failing" covers, in a report or a baseline of format 1.
constexpr std::uint64_t cases_in_old_sets = 32768;

constexpr int baseline_version = 2;

Json baseline_json(const Baseline& baseline);

/// Any version. Throws InputError, which names the file.
Baseline read_baseline(const std::string& file);

/// Without its number of cases, which a report gives elsewhere.
Json plan_json(const RunPlan& plan);
RunPlan parse_plan(const Json& object);

/// With that number.
Json run_json(const RunPlan& plan);
RunPlan parse_run(const Json& object);

Json log_json(const CaseLog& log);
CaseLog parse_log(const Json& object);

// These throw InputError for a value of another kind.
std::uint64_t parse_whole(const Json& value);
Counts parse_counts(const Json& object);
Harm parse_harm(const Json& name);
const Property* parse_property(const Json& name);

// The migration of format 1, in baseline_1.cpp.
Baseline parse_baseline_1(const Json& object);

/// What a release that kept no log says of its cases, in its list of broken properties.
CaseLog log_of_old_entries(const Json& entries);

}  // namespace clipcheck::detail
