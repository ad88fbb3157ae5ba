// Carries out a request. For each clipper it runs the cases, explains the failures and builds the
// report. The cases are generated, or come from a corpus or from saved answers.
#pragma once

#include "gate/request.hpp"

namespace clipcheck::detail {

/// The command that shows a failure of this clipper again.
Replay replay_of(const std::string& program, const ClipperSpec& spec);

class Verification {
 public:
  /// The baseline may be null. Throws InputError.
  Verification(const RunRequest& request, const Baseline* baseline);

  /// The runs to make: the baseline's own, and the one that was asked for. See runs_for().
  [[nodiscard]] const std::vector<RunPlan>& plans() const { return plans_; }

  using Search = std::function<ClipperReport(const ClipperSpec&, Deadline)>;

  /// Runs each plan for each clipper. The clippers share the time equally. A plan that is a search
  /// is handed to `search`.
  [[nodiscard]] Report run_all(Deadline deadline, const Search& search = {}) const;

  /// The baseline's entry for a clipper, if it has one.
  [[nodiscard]] const ClipperBaseline* entry_for(const Profile& profile) const;

  /// The last step of any run. It adds the cases that show what is worse than in the baseline.
  void finish(ClipperReport& report, const Evidence& evidence) const;

 private:
  struct Run;

  [[nodiscard]] ClipperReport run_of(ClipperSpec spec, const RunPlan& plan,
                                     Deadline deadline) const;
  [[nodiscard]] TextReader open_corpus() const;
  [[nodiscard]] IndexRange range_for(const RunPlan& plan, const Profile& profile) const;
  [[nodiscard]] WorkSource source_for(const RunPlan& plan, const Profile& profile,
                                      IndexRange range) const;
  [[nodiscard]] CaseLookup cases_of(const RunPlan& plan, const Profile& profile) const;
  [[nodiscard]] RunOptions options_for(const Run& run, Deadline deadline) const;
  [[nodiscard]] Tally tally_of(const Run& run, const WorkSource& source, unsigned jobs) const;
  [[nodiscard]] Tally endurance_after(const Run& run, const Tally& tally) const;
  [[nodiscard]] Diagnosis diagnosed(const Run& run, const Tally& tally) const;
  [[nodiscard]] std::string rerun_of(const Run& run) const;
  [[nodiscard]] ClipperReport by_asking(Run run) const;
  [[nodiscard]] ClipperReport by_saved_answers(Run run) const;

  const RunRequest& request_;
  const Baseline* baseline_;
  std::vector<RunPlan> plans_;
  std::optional<Rereadable> corpus_;
  CorpusSummary summary_;
};

}  // namespace clipcheck::detail
