// What clipcheck takes for granted about a function, and what it tells the user of that.
#pragma once

#include "settings.hpp"

namespace clipcheck::shader {

/// For each key, the value that is assumed, and then the others that are common.
using OpenKeys = std::map<std::string, std::vector<nlohmann::json>>;

/// The keys that matter to this call and are not stated.
OpenKeys open_keys(const Call& call, const CallPlan& plan, const Settings& settings,
                   const nlohmann::json& convention);

/// Sentences for the report, which say what each variable was bound to, and which keys were
/// assumed.
std::string assumptions_text(const CallPlan& plan, const Settings& settings,
                             const nlohmann::json& profile);

/// A warning for each thing that the user has stated to no effect.
std::vector<std::string> unused_statements(const CallPlan& plan, const Settings& settings);

}  // namespace clipcheck::shader
