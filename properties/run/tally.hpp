// What a run, or a part of one, has covered and found. Tallies add up to the same total however the
// run is cut into parts.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "judge/failure.hpp"
#include "judge/judge.hpp"
#include "model/admission.hpp"
#include "run/case_log.hpp"
#include "run/example.hpp"
#include "run/reach.hpp"

namespace clipcheck::detail {

using Counts = std::map<std::string, std::uint64_t, std::less<>>;

void count(Counts& counts, std::string_view key, std::uint64_t times = 1);
std::uint64_t count_of(const Counts& counts, std::string_view key);

/// How many cases of each kind a run had, so that a reader can see what a pass is worth.
class Coverage {
 public:
  Coverage() = default;

  /// Restores a coverage from the counts that its four accessors gave.
  Coverage(const Counts& primitives, const Counts& planes_cut, const Counts& w_signs,
           const Counts& answer_sizes);

  void add(const Case& input, const Outline& outline);
  void add(const Coverage& other);

  [[nodiscard]] Counts primitives() const;
  [[nodiscard]] Counts planes_cut() const;
  [[nodiscard]] Counts w_signs() const;
  [[nodiscard]] Counts answer_sizes() const;

 private:
  using Row = std::array<std::uint64_t, 18>;
  static std::string size_name(std::size_t size);

  Row primitives_{}, planes_cut_{}, w_signs_{}, answer_sizes_{};
};

/// How often some cases fail alike and how badly, and which of them a report shows.
struct GroupSummary {
  // These three are of the case that is shown.
  int complexity = 0;
  std::uint64_t index = 0;
  std::string origin{};  ///< its family, or its id in a corpus

  Counts sources{};  ///< how many are from each family, or from "corpus" or "saved" cases
  double units = 0;  ///< the worst error among them, where that is a matter of degree
  Harm harm = Harm::invisible;  ///< the worst among them

  /// Adds the other's counts. The case that is shown does not change.
  void add(const GroupSummary& other);
};

/// Failures that are alike, with the simplest of them. A tally groups them by the first property
/// that they break, and a diagnosis by their cause.
struct FailureGroup : GroupSummary {
  Failure smallest;
};

/// One failure, with its harm assessed, and with the place in the run where it happened.
struct IndexedFailure : Failure {
  const Property* counted_under = nullptr;  ///< the first property that it breaks
  std::uint64_t index = 0;
  std::string origin, source;
  std::uint64_t times = 1;  ///< over 1 if it also stands for later ones that were not kept
};

/// The condition of a fault is worked out from this many cases at the start of a run.
constexpr std::uint64_t surveyed_cases = 20000;

/// A tally keeps this many failures, which is enough for all those of a default run. After that it
/// keeps one for each property, harm and source.
constexpr std::size_t most_indexed_failures = 24000;

/// The answer that was farthest off on the screen.
struct Farthest {
  double pixels = 0;
  std::uint64_t index = 0;
  std::string origin;
  Example example;  ///< until the run is reported, it has only the input and the answer
};

/// The bins of the histogram of errors, in pixels. One more bin takes all larger errors.
constexpr std::array pixel_limits{1e-3, 1e-2, 0.1, 1.0, 10.0, 100.0};

struct Reason {
  std::string_view name;
  std::string_view sentence;
};

/// Why a case is inconclusive.
constexpr Reason by_precision{
    "precision", "the picture is off, but by no more than rounding can do at such coordinates"};
constexpr Reason at_the_apex{
    "apex", "the answer is rebuilt from window coordinates, and (0, 0, 0, 0) has none"};
constexpr Reason beyond_range{"out-of-range", "a number is outside this level's range"};
constexpr Reason warped_polygon{"not-flat",
                                "the polygon is not flat, so it has no one right answer"};
constexpr Reason waived_answer{
    "allowed", "the answer breaks an allowed property, and leaves nothing else to check"};
constexpr Reason skipped_by_clipper{"skip",
                                    "the clipper skipped it, as input that it does not take"};
constexpr Reason only_in_a_batch{"batch", "the answer was wrong in a batch, and is right alone"};
inline constexpr std::array all_reasons{by_precision,   at_the_apex,   beyond_range,
                                        warped_polygon, waived_answer, skipped_by_clipper,
                                        only_in_a_batch};

constexpr Reason reason_of(Doubt doubt) {
  if (doubt == Doubt::skipped) return skipped_by_clipper;
  if (doubt == Doubt::batch) return only_in_a_batch;
  return doubt == Doubt::apex ? at_the_apex : doubt == Doubt::waived ? waived_answer : by_precision;
}

/// The cases of one family, or of a corpus.
struct Source {
  std::uint64_t cases = 0;
  double pixels = 0;  ///< the largest error
};

/// A case of the user's own corpus that failed, as a report lists it.
struct CorpusFailure {
  std::uint64_t index = 0;
  std::string id;
  const Property* property = nullptr;
  Harm harm = Harm::invisible;
  double pixels = 0;
  bool in_follow_up = false;  ///< its own answer is right
};

/// A report lists at most this many of them.
constexpr std::size_t most_failed_cases = 1000;

/// The part of a tally that a report keeps. It is added up in the same way for the blocks of a run
/// and for the reports of its shards.
struct Totals {
  std::uint64_t cases = 0;
  std::uint64_t failed = 0;
  std::uint64_t inconclusive = 0;
  Counts reasons;             ///< how many are inconclusive for each reason
  std::uint64_t skipped = 0;  ///< not taken by the clipper, and not counted among the cases
  std::uint64_t cut_off = 0;  ///< cases that the corpus announces and does not have
  bool stopped = false;       ///< incidents ended the run
  bool out_of_time = false;
  bool wrap_unchecked = false;  ///< `endure` was due, and did not reach its number of calls
  Coverage coverage;
  std::map<std::string, Source, std::less<>> sources;
  double units = 0;  ///< the worst error, in units of u M
  SceneCounts scenes;
  std::optional<Farthest> farthest;
  std::array<std::uint64_t, pixel_limits.size() + 1> pixel_counts{};
  Counts allowed;  ///< how often each allowed property is the first to be broken
  CaseLog log;
  std::vector<CorpusFailure> failed_cases;
  Waste waste;

  /// How many saved failures were sent to the clipper, and how many other cases.
  [[nodiscard]] std::uint64_t saved_cases() const;
  [[nodiscard]] std::uint64_t own_cases() const;

  /// How many scenes are over a pixel off.
  [[nodiscard]] std::uint64_t scenes_off() const;

  void add(Totals&& other);
};

/// What an answer's incident costs a run. A hang takes far longer than any other.
inline std::uint64_t trouble_of(const Answer& answer) {
  return !answer.incident ? 0 : answer.incident->kind == Incident::Kind::hang ? 50 : 1;
}

struct Tally : Totals {
  std::uint64_t trouble = 0;  ///< the sum of `trouble_of` over its answers
  /// By the first property that is broken.
  std::map<const Property*, FailureGroup, InReportOrder> failures, warnings;
  std::vector<IndexedFailure> indexed_failures;
  /// The surveyed cases that are in doubt, and so no evidence of a pass.
  std::vector<std::uint64_t> unsure;

  /// Whether a failure would fail a run at this level.
  [[nodiscard]] bool fails_at(Level level) const;

  /// Counts a case that was not admitted.
  void refuse(Admission admission);
  void add(const Reason& reason);
  void add(FailureGroup group);
  void add(IndexedFailure failure);
  void add(Tally&& other);
};

}  // namespace clipcheck::detail
