// How large a scene a clipper draws right, beside sound clippers. docs/theory/method.md has the
// margin.
#pragma once

#include <map>
#include <memory>

#include "judge/harm.hpp"
#include "model/setting.hpp"

namespace clipcheck::detail {

/// In pixels. Two steps are a decade, as in the sizes of scenes.
inline constexpr std::array off_limits{1.0, 3.0, 10.0, 30.0, 100.0, 300.0};
/// The last is the part of the first that no small epsilon explains.
inline constexpr std::array aspects{&PictureError::coverage, &PictureError::depth,
                                    &PictureError::attributes, &PictureError::lost};

/// The scenes of one setting.
struct SceneCell {
  std::uint64_t cases = 0;
  std::uint64_t wrong = 0;  ///< over a pixel off in any aspect
  /// Of those that break no property, how many are over each limit in each aspect.
  std::array<std::array<std::uint64_t, off_limits.size()>, aspects.size()> off{};

  // The farthest off of those, and of equals the earliest.
  double pixels = 0;
  std::uint64_t index = 0;
  std::shared_ptr<const Exchange> example{};

  void add(const PictureError& error, double factor = 1);
  void add(const SceneCell& other);
};
using SceneCounts = std::map<Setting, SceneCell>;

/// The largest size at which 49 scenes in 50 are within a pixel, as of all up to it; 0 if
/// there is none.
struct Reach {
  Scalar scalar;
  Sight sight;
  double clipper, textbook;
};

/// Scenes in which a clipper is off much more often than the worst sound clipper.
struct Excess {
  std::string words;
  std::uint64_t off;
  Setting farthest;
  Harm harm;
};

struct SceneOutcome {
  std::vector<Reach> reaches;    ///< where there were enough scenes to tell
  std::optional<Excess> excess;  ///< the most harmful, and of those the least likely to be chance
};

/// Whether a scene that has over a pixel to show got an empty answer. A key such as `rejects_by`
/// makes that no failure, but the scene is not drawn, and so is not within the clipper's reach.
bool is_dropped_as_allowed(const Exchange& scene, const Outcome& outcome, const Profile& profile);

/// The counts are of a run with this profile and seed, or of its parts added up.
SceneOutcome judge_scenes(const SceneCounts& counts, const Profile& profile, std::uint64_t seed);

/// Whether a run would fail the reach if only these of its scenes were off. `pixels` has the
/// largest error of each, by its index.
bool fail_reach_alone(const std::map<std::uint64_t, double>& pixels, const SceneCounts& counts,
                      const Profile& profile, std::uint64_t seed);

/// A whole number with commas between its thousands.
std::string with_commas(double number);

}  // namespace clipcheck::detail
