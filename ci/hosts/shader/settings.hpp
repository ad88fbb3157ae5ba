// Reads the settings in a shader's `clipcheck:` comments and in --profile, and works out its
// profile.
#pragma once

#include "call_plan.hpp"

namespace clipcheck::shader {

/// The depth that the projection matrix gives to the near and the far plane.
enum class Depth { minus_one_to_one, zero_to_one, reversed };

/// A key of a profile may hold one thing, or a list.
nlohmann::json list_of(const nlohmann::json& value);

/// It is null if the profile has none, which the main program then reports.
nlohmann::json first_convention(const nlohmann::json& profile);

/// The depths of a camera that suits a profile whose convention is one of clip space.
Depth depth_in_clip_space(const nlohmann::json& profile);

/// The value of a key for one primitive, which "by_primitive" may override. It is null if absent.
nlohmann::json key_for(const nlohmann::json& profile, const std::string& primitive,
                       const std::string& key);

bool is_unclipped(const nlohmann::json& profile, const std::string& primitive,
                  std::string_view plane);

bool is_clip_space(std::string_view convention);

/// The values of a key that says how a shader is written, such as "handedness". The first is the
/// default. There are none for any other key.
const std::vector<std::string>& habit_choices(const std::string& key);

struct Settings : Guidance {
  Settings(const Source& source, const nlohmann::json& overrides);

  /// Takes in the keys of one comment.
  void take(const nlohmann::json& stated, const Place& place);

  /// The profile that the signatures imply, overridden by the stated keys. Throws if the two
  /// conflict.
  [[nodiscard]] nlohmann::json profile(const Source& source, const CallPlan& plan) const;

  nlohmann::json keys = nlohmann::json::object();  ///< the keys that are not special to shaders
  Depth depth;
  std::optional<Place> depth_stated_at;
  std::set<std::string> stated_keys;
  bool left_handed = false, row_vectors = false;
  bool outward_normals = false, subtracts_w = false;
  bool screen_is_uv = false, screen_is_flipped = false;
  bool depth_is_negated = false, depth_is_window = false;
};

}  // namespace clipcheck::shader
