// The one function that says whether a run passes. It starts no process and reads no clock.
#pragma once

#include "verdict/baseline.hpp"

namespace clipcheck::detail {

enum class Status { pass, fail, no_verdict };

struct Policy {
  Level level = Level::standard;  ///< which harms fail a run
};

/// What has become of one property since the baseline.
struct PropertyChange {
  const Property* property;
  Standing standing;
  std::string detail;
};

struct ClipperVerdict {
  Status status = Status::pass;
  std::string lack{};               ///< why there is no verdict
  std::vector<Finding> findings{};  ///< what got worse comes first, and then the worst harm
  std::vector<PropertyChange> changes{};
  std::set<std::uint64_t> worse_cases{};  ///< by index; empty if the log overflowed
  /// The user's own cases that fail and are not in the baseline. Nobody knows if they passed
  /// before.
  std::set<std::uint64_t> unrecorded_of_corpus{};
  std::set<std::uint64_t> unrecorded_of_saved{};
  std::uint64_t fixed = 0;  ///< how many answers did harm in the baseline, and now do none
  bool is_extra = false;    ///< there is a baseline, and it does not record this run
  bool is_unknown = false;  ///< there is a baseline, and it has no clipper of this name
};

struct Verdict {
  Status status = Status::pass;
  std::string lack{};
  std::vector<ClipperVerdict> clippers{};  ///< in the order of the report's
  std::optional<RunPlan> baseline{};       ///< the run that the baseline records
  bool baseline_is_old = false;
  bool baseline_is_lenient = false;  ///< the baseline's rules of harm excused more
  bool is_recording = false;         ///< the baseline is the one that this run makes
};

/// A run fails if it has a finding that gates and that the baseline does not know. Any other run
/// passes if it has enough evidence. The baseline may be null.
Verdict verdict_on(const Report& report, const Policy& policy, const Baseline* baseline);

/// The verdict on a run that is to be written as the baseline `made`, in place of `earlier`, which
/// may be null. It is a pass only if the run is fit to be recorded and is no worse than `earlier`.
Verdict verdict_on_recording(const Report& report, const Policy& policy, const Baseline& made,
                             const Baseline* earlier);

/// This property is not among properties(), since only a baseline can show that it is broken.
extern const Property still_answered;

/// Finds a property by its name, like property(), but also finds `still_answered`.
const Property& reported_property(std::string_view name);

}  // namespace clipcheck::detail
