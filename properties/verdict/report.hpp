// What a run found, as typed values. A report holds the facts, and verdict.hpp decides whether they
// are a pass.
#pragma once

#include <functional>

#include "explain/diagnose.hpp"
#include "run/plan.hpp"

namespace clipcheck::detail {

/// What it takes to see a failure again.
struct Reproducer {
  Example first;
  std::optional<Example> second{};  ///< a follow-up: the first answer was right, and this is not
  const Property* cause = nullptr;  ///< what the second answer breaks by itself, if anything
  std::string replay{};             ///< a shell command
};

/// Whether a real perspective camera produces a fault.
struct CameraEvidence {
  std::optional<RealCamera> camera{};      ///< none if no such case was found
  std::optional<Reproducer> reproducer{};  ///< the case, if the finding's own is not one

  [[nodiscard]] std::string sentence() const;
};

/// How a finding, or a broken property, compares with a baseline.
enum class Standing {
  unrelated,  ///< there is no baseline to compare it with
  known,      ///< the baseline has it, and no case is worse
  fresh,      ///< the baseline does not list its property
  worse,      ///< the baseline lists its property, but a case is worse
  repeated,   ///< an earlier finding of the same property already shows what got worse
  fixed,      ///< the baseline lists it, and it is gone
  uncovered,  ///< the baseline does not list it, but no case is worse because of it
};

/// An entry of a report. Most are faults. The same type lists a warning, a regression, and the
/// failures that are counted under one property.
struct Finding : GroupSummary {
  const Property* property = nullptr;
  std::uint64_t times = 0;
  std::optional<Reproducer> reproducer{};  ///< none if a merge knows only the case's index
  std::optional<Reproducer> most_harmful{};
  double most_pixels = 0;
  std::string key{};  ///< tells the faults of one property apart, and is the same in each shard
  std::set<const Property*, InReportOrder> counted_under{};
  std::optional<Condition> condition{};
  std::optional<Mistake> mistake{};
  std::string detail{};  ///< why it has no shrunk case

  // These two are for a case that is worse than in a baseline.
  std::string change{};
  std::optional<Reproducer> unshrunk{};

  std::optional<Reproducer> your_case{};   ///< the worst from the user's corpus, as it was given
  std::optional<CameraEvidence> camera{};  ///< none where the volume has no camera

  // The verdict fills these in, on its own copy of each finding.
  bool gates = true;  ///< its harm fails a run at the level that was asked for
  Standing standing = Standing::unrelated;
  Measure measure = Measure::distance;  ///< what its sizes in pixels mean

  [[nodiscard]] bool is_news() const {
    return standing != Standing::known && standing != Standing::repeated;
  }
  [[nodiscard]] bool fails() const { return gates && is_news(); }

  /// Whether it only shows a case that got worse. A fault from the diagnosis has a key.
  [[nodiscard]] bool is_regression() const { return !change.empty() && key.empty(); }

  /// Whether the user's own case needs showing, because it is not the one in the reproducer.
  [[nodiscard]] bool shows_your_case_apart() const {
    return your_case && reproducer && your_case->first.input != reproducer->first.input;
  }

  [[nodiscard]] std::string harm_text() const;

  /// One line: the property, the size of the harm, and the condition.
  [[nodiscard]] std::string summary() const;
};

/// One clipper against the cases of one plan.
struct ClipperReport {
  Profile profile{};  ///< its demands are the plan's
  RunPlan plan{};
  Totals totals{};
  std::vector<const Property*> checked{};
  std::vector<Finding> findings{};  ///< one for each fault
  std::vector<Finding> broken{};    ///< one for each property that some case breaks first
  std::vector<Finding> warnings{};
  std::vector<Finding> regressions{};  ///< see show_regressions
  std::vector<std::string> hints{};
  std::string rerun{};  ///< the command for the whole run
  double seconds = 0;

  // These follow from the scenes of the totals.
  std::vector<Reach> reaches{};
  std::optional<Finding> reach_failure{};

  /// How many cases count as failed. If only the reach fails, they are the scenes that are off.
  [[nodiscard]] std::uint64_t failed() const {
    return broken.empty() && reach_failure ? reach_failure->times : totals.failed;
  }
  [[nodiscard]] std::uint64_t passed() const {
    return totals.cases - totals.inconclusive - failed();
  }
};

struct ShardLabel {
  std::uint64_t index = 1, count = 1;  ///< the index is from 1
  std::string digest{};                ///< of the corpus
  std::string option{};                ///< of the plugin
};

struct SearchSummary {
  double seconds = 0;
  std::uint64_t signatures = 0, pool = 0;
};

struct Report {
  RunPlan plan{};  ///< what was asked for
  /// Under a baseline a clipper can be here twice: for the baseline's cases, and for the plan's.
  std::vector<ClipperReport> clippers{};
  std::optional<ShardLabel> shard{};
  std::optional<SearchSummary> search{};
  std::string version{};
  std::string way_back{};  ///< shell text that takes a replay to the folder where the run was made
};

bool has_one_clipper(const Report& report);
std::vector<RunPlan> runs_in(const Report& report);

/// The command that shows a failure again, given its cases and the first one's index.
using Replay = std::function<std::string(std::span<const Case> cases, std::uint64_t index)>;

Reproducer reproducer_of(const Failure& failure, const Profile& profile, std::uint64_t index,
                         const Replay& replay);

/// `rerun` is the command for the whole run, if there is one.
ClipperReport report_of(const Profile& profile, const RunPlan& plan, const Tally& tally,
                        const Diagnosis& diagnosis, const Replay& replay, std::string rerun = {});

/// Puts the lists in order, and works out the reach. Call it whenever they or the totals change.
void conclude(ClipperReport& clipper);

/// The report that one run would have given. Each shard comes with a name for messages. Throws
/// std::invalid_argument unless they are all the shards of one run, once each.
Report merged(std::vector<std::pair<std::string, Report>> shards);

/// Whether two profiles take the same cases and excuse the same things, whatever their names.
bool have_same_terms(const Profile& a, const Profile& b);

}  // namespace clipcheck::detail
