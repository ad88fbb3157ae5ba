// What a shader's `clipcheck:` comments and --profile say, and the profile that follows.
#pragma once

#include "call_plan.hpp"

namespace clipcheck::shader {

/// The depth that the projection matrix gives to the near and the far plane.
enum class Depth { minus_one_to_one, zero_to_one, reversed };

struct Settings {
  Settings(const Source& source, const nlohmann::json& overrides);

  /// What the signatures imply, under the stated keys. Throws if they cannot go together.
  [[nodiscard]] nlohmann::json profile(const Source& source, const CallPlan& plan) const;

  nlohmann::json keys = nlohmann::json::object();  ///< those of any profile
  Depth depth;
  std::optional<Place> depth_stated_at;
  bool left_handed = false;
  std::optional<bool> true_rejects;
  Values values;
};

}  // namespace clipcheck::shader
