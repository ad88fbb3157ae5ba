// Reads the settings in a shader's `clipcheck:` comments and in --profile, and works out its
// profile.
#pragma once

#include "call_plan.hpp"

namespace clipcheck::shader {

/// The depth that the projection matrix gives to the near and the far plane.
enum class Depth { minus_one_to_one, zero_to_one, reversed };

struct Settings {
  Settings(const Source& source, const nlohmann::json& overrides);

  /// The profile that the signatures imply, overridden by the stated keys. Throws if the two
  /// conflict.
  [[nodiscard]] nlohmann::json profile(const Source& source, const CallPlan& plan) const;

  nlohmann::json keys = nlohmann::json::object();  ///< the keys that are not special to shaders
  Depth depth;
  std::optional<Place> depth_stated_at;
  bool left_handed = false;
  std::optional<bool> true_rejects;
  Values values;
};

}  // namespace clipcheck::shader
