// The report of a run. It is built as JSON, and every other form is drawn from that.
#pragma once

#include "clipcheck/corpus/detail/json.hpp"
#include "run.hpp"

namespace clipcheck::detail {

constexpr int report_version = 1;

/// The part of a report that is about one subject. `replay` is a command that verifies the subject
/// on the cases of its standard input.
Json subject_report(const Profile& profile, const Tally& tally, const std::vector<Shrunk>& failures,
                    const std::string& replay);

/// Adds the totals and the verdict. `run` says where the cases came from.
Json whole_report(const Json& run, Json subjects);

/// Lines that name the profile keys which would declare a subject's failures. It asks the subject
/// more.
std::vector<std::string> hints(Subject& subject, const std::vector<Shrunk>& failures);

/// 0 for a pass, 1 for a failure, and 2 if no case could be judged.
int exit_status(const Json& report);

std::string subject_text(const Json& subject);
std::string closing_text(const Json& report);

}  // namespace clipcheck::detail
