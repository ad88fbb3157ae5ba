// Sorts the failures of a run into faults, each with its harm, its cause and its smallest case.
#pragma once

#include <set>

#include "explain/real_camera.hpp"
#include "run/measure.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// An error of this many pixels is plain to see. Shrinking stops short of a smaller error, unless
/// the fault's worst is under twice this.
constexpr double telling_pixels = 100;

/// When a fault happens, with the counts that show it.
struct Condition {
  std::string words{};  ///< such as "a vertex is behind the eye and the near plane cuts"
  std::uint64_t failures = 0, such_passes = 0;         ///< of the cases that meet it
  std::uint64_t other_failures = 0, other_passes = 0;  ///< and of those that do not

  [[nodiscard]] std::string clause() const {
    if (words.empty()) return "on most input";
    if (other_failures == 0) return "only when " + words;
    return (20 * other_failures <= failures ? "almost only when " : "mostly when ") + words;
  }
  [[nodiscard]] std::string sentence() const;
};

struct Mistake {
  std::string name;
  std::string words;  ///< what it is, and its fix
};

/// One bug in the clipper: the failures that have one cause. Its index, origin and complexity are
/// those of the case that was shrunk. It has no sources if only the search for harm met it.
struct Fault : FailureGroup {
  std::string key{};  ///< its name, which is the same in each shard of a run
  Failure worst{};
  std::uint64_t worst_index = 0;
  std::set<const Property*, InReportOrder> counted_under{};  ///< what its cases break first
  std::optional<Condition> condition{};
  std::optional<Mistake> mistake{};
  std::optional<Failure> as_found{};      ///< `smallest` before it was shrunk
  bool alone = true;                      ///< whether it fails without the cases before it
  std::optional<IndexedFailure> yours{};  ///< the worst of its cases in the user's corpus
  std::optional<CameraSearch> camera{};
};

/// The faults and warnings of a run.
struct Diagnosis {
  std::vector<Fault> faults{};
  std::vector<FailureGroup> warnings{};  ///< each with its smallest case
};

/// The harm, its size and what it means.
std::string harm_words(const Symptom& symptom, Measure measure);

/// The first cases of a run, from which causes are worked out. Each shard uses the opening of the
/// whole run, so that all shards find the same causes.
struct Opening {
  const Tally& tally;
  std::uint64_t seed = 1;
  std::uint64_t cases = 0;  ///< how many of its first cases are generated ones
  bool open_ended = false;  ///< a harmful fault counts even if only the search meets it
};

/// The faults of a run, the most harmful first. If `clipper` is null, there is no search for more
/// harm, and no shrinking.
std::vector<Fault> diagnose(ClipperUnderTest* clipper, const Profile& profile, const Tally& tally,
                            const Opening& opening, Deadline deadline);

}  // namespace clipcheck::detail
