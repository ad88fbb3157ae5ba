// A baseline records the outcome of every case of one fixed run, so that a clipper with known
// faults can still be gated. The gate fails if any of those cases is now worse.
#pragma once

#include "verdict/report.hpp"

namespace clipcheck::detail {

/// The worst harm that has been seen under each broken property.
using KnownHarms = std::map<const Property*, Harm, InReportOrder>;

/// A baseline of format 1 did not record every case. It holds these limits instead.
struct OldLimits {
  std::uint64_t recorded = 0;  ///< how many of the run's first cases have an outcome
  Counts most_failures{};      ///< of the cases' own answers, by family or under "all"
  std::map<const Property*, double, InReportOrder> most_units{};
  std::optional<std::uint64_t> most_scenes_off{};
  bool lists_harmless_faults = true;  ///< if not, those count only toward the limits
};

struct ClipperBaseline {
  Profile profile{};
  std::uint64_t cases = 0;  ///< how many it was sent
  CaseLog log{};
  KnownHarms known{};
  std::optional<OldLimits> old{};
};

struct Baseline {
  RunPlan plan{};
  std::vector<ClipperBaseline> clippers{};

  [[nodiscard]] bool is_old() const { return !clippers.empty() && clippers.front().old; }

  /// The entry with this clipper's name. If the run and the baseline each have only one clipper,
  /// their names need not match, since it may have been renamed.
  [[nodiscard]] const ClipperBaseline* entry_for(const Profile& profile, bool is_lone) const;

  /// Whether `run` is the one among a report's runs that this baseline records. The cases of any
  /// other run are extra ones.
  [[nodiscard]] bool records(const RunPlan& run, const std::vector<RunPlan>& all_runs) const;
};

/// The level at which to judge a run that is to replace a baseline. `replaced` may be null. Level
/// visible is not used for this, since it would write a harmless regression into the file, and from
/// then on no level would catch it.
Level level_to_replace(const Baseline* replaced, Level asked);

/// The baseline that accepts this report. If it replaces another, it still records all of that
/// one's cases, whichever cases were asked for.
Baseline baseline_of(const Report& report, const Baseline* replaced = nullptr);

/// Lists a property with this harm, unless it is listed with more.
void note_harm(KnownHarms& known, const Property* property, Harm harm);

KnownHarms harms_in(const ClipperReport& clipper);

/// Whether a property is listed with this harm, or with more.
bool is_listed(const Property* property, Harm harm, const KnownHarms& known);

struct PlanChoices {
  bool has_seed = false;  ///< the user named one
  bool has_time_limit = false;
  bool for_new_baseline = false;
};

/// The runs to make: the baseline's own, and then the one that was asked for, if it has other cases
/// or other demands. What the user left out is taken from the baseline, which may be null.
std::vector<RunPlan> runs_for(RunPlan asked, const Baseline* baseline, PlanChoices choices);

/// Gives the cases at these indices of a run, as far as they can be found. The indices must rise.
using CaseLookup = std::function<std::map<std::uint64_t, Case>(std::span<const std::uint64_t>)>;

/// Finds the cases of a generated or exhaustive run. For any other plan it finds nothing.
CaseLookup generated_cases(const Profile& profile, const RunPlan& plan);

/// What `show_regressions` can use. A merge has no clipper and no indexed failures.
struct Evidence {
  ClipperUnderTest* clipper = nullptr;
  std::span<const IndexedFailure> indexed_failures{};
  CaseLookup cases;
  Replay replay;
  Deadline deadline{};
};

/// Adds to a report one case for each property under which the clipper is worse than its baseline.
void show_regressions(ClipperReport& clipper, const ClipperBaseline& before, bool is_baselines_run,
                      const Evidence& evidence);

}  // namespace clipcheck::detail
