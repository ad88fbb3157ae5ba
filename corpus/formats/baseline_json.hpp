// Reads and writes baselines, and the parts of them that reports have too.
// docs/reference/formats.md lists the keys.
#pragma once

#include "formats/json_fwd.hpp"
#include "verdict/baseline.hpp"

namespace clipcheck::detail {

/// How many of a run's first cases the key "failing" covers, in a report or a baseline of format 1.
constexpr std::uint64_t cases_in_old_sets = 32768;

constexpr int baseline_version = 2;

Json baseline_json(const Baseline& baseline);

/// Reads a baseline of any format version. Throws InputError, which names the file.
Baseline read_baseline(const std::string& file);

/// A plan without its number of cases, which a report gives elsewhere.
Json plan_json(const RunPlan& plan);
RunPlan parse_plan(const Json& object);

/// A plan with its number of cases, as a baseline holds it.
Json run_json(const RunPlan& plan);
RunPlan parse_run(const Json& object);

Json log_json(const CaseLog& log);
CaseLog parse_log(const Json& object);

// These throw InputError for a value of another kind.
std::uint64_t parse_whole(const Json& value);
Counts parse_counts(const Json& object);
Harm parse_harm(const Json& name);
const Property* parse_property(const Json& name);

/// Converts a baseline of format 1. baseline_1.cpp says how.
Baseline parse_baseline_1(const Json& object);

/// Rebuilds a log of cases from the list of broken properties in a report that is too old to have
/// one.
CaseLog log_of_old_entries(const Json& entries);

}  // namespace clipcheck::detail
