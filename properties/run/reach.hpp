// A clipper's reach is the largest scene that it draws right. Every clipper draws a large enough
// scene wrong, so its errors are counted and compared with those of sound clippers.
// docs/theory/method.md explains the margin.
#pragma once

#include <map>
#include <memory>

#include "judge/harm.hpp"
#include "model/setting.hpp"

namespace clipcheck::detail {

/// The sizes of error that are counted, in pixels. Two steps are a factor of ten, so an error that
/// grows with the scene moves two steps for each decade.
inline constexpr std::array off_limits{1.0, 3.0, 10.0, 30.0, 100.0, 300.0};
/// The kinds of error that are counted. `lost` is the part of `coverage` that no small epsilon
/// explains.
inline constexpr std::array aspects{&PictureError::coverage, &PictureError::depth,
                                    &PictureError::attributes, &PictureError::lost};

/// The scenes of one setting.
struct SceneCell {
  std::uint64_t cases = 0;
  std::uint64_t wrong = 0;  ///< over a pixel off in any aspect
  /// How many scenes are over each limit in each aspect. Those that fail harmfully are left out.
  std::array<std::array<std::uint64_t, off_limits.size()>, aspects.size()> off{};

  // Of the scenes in `off`, the one with the largest error. The earliest wins a tie.
  double pixels = 0;
  std::uint64_t index = 0;
  std::shared_ptr<const Exchange> example{};

  void add(const PictureError& error, double factor = 1);
  void add(const SceneCell& other);
};
using SceneCounts = std::map<Setting, SceneCell>;

/// The largest size of scene at which 49 scenes in 50 are within a pixel, both of that size and of
/// all sizes up to it. It is 0 if there is none. `textbook` is the same for Sutherland-Hodgman.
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
  std::vector<Reach> reaches;    ///< for each scalar and sight that had enough scenes
  std::optional<Excess> excess;  ///< the most harmful one; of equals, the surest
};

/// Whether a scene that has over a pixel to show got an empty answer. A key such as `rejects_by`
/// makes that no failure, but the scene is not drawn, and so is not within the clipper's reach.
bool is_dropped_as_allowed(const Exchange& scene, const Outcome& outcome, const Profile& profile);

/// `counts` must come from a run with this profile and seed, or be the sum of its shards.
SceneOutcome judge_scenes(const SceneCounts& counts, const Profile& profile, std::uint64_t seed);

/// Whether a run would fail the reach if only these of its scenes were off. `pixels` has the
/// largest error of each, by its index.
bool fail_reach_alone(const std::map<std::uint64_t, double>& pixels, const SceneCounts& counts,
                      const Profile& profile, std::uint64_t seed);

/// A whole number with commas between its thousands.
std::string with_commas(double number);

}  // namespace clipcheck::detail
