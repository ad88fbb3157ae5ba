// A baseline records the outcome of every case of one fixed run, so that a clipper with known
// faults can still be gated. The gate fails if any of those cases is now worse.
#pragma once

#include "verdict/report.hpp"

namespace clipcheck::detail {

/// The worst harm that has been seen under each broken property.
using KnownHarms = std::map<const Property*, Harm, InReportOrder>;

/// What a baseline of format 1 holds in place of the outcomes that it did not record.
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

  /// The entry of the same name, or else the only one, since a lone clipper may have been renamed.
  [[nodiscard]] const ClipperBaseline* entry_for(const Profile& profile, bool is_lone) const;

  /// Whether one of a report's runs is the one that this baseline records. Any other has extra
  /// cases.
  [[nodiscard]] bool records(const RunPlan& run, const std::vector<RunPlan>& all_runs) const;
};

/// The level for a run that is to take the place of a baseline, which may be null. Level visible
/// would let a harmless regression into the file, and so past the gate of any level.
Level level_to_replace(const Baseline* replaced, Level asked);

/// The baseline that accepts this report. If it takes the place of another, it keeps that one's
/// cases, whatever else was asked for.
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

/// The cases at these rising indices of a run, for as many as can be had.
using CaseLookup = std::function<std::map<std::uint64_t, Case>(std::span<const std::uint64_t>)>;

/// For a plan that needs no file. Any other gives no case.
CaseLookup generated_cases(const Profile& profile, const RunPlan& plan);

/// What show_regressions can draw on. A merge has no clipper and no indexed_failures.
struct Evidence {
  ClipperUnderTest* clipper = nullptr;
  std::span<const IndexedFailure> indexed_failures{};
  CaseLookup cases;
  Replay replay;
  Deadline deadline{};
};

/// Gives a report a case for each property under which it is worse than the baseline.
void show_regressions(ClipperReport& clipper, const ClipperBaseline& before, bool is_baselines_run,
                      const Evidence& evidence);

}  // namespace clipcheck::detail
