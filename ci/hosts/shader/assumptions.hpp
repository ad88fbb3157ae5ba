// What clipcheck takes for granted about a culler, because the user has not stated it.
#pragma once

#include "settings.hpp"

namespace clipcheck::shader {

/// For each key, the value that is assumed, and then the others that are common.
using OpenKeys = std::map<std::string, std::vector<std::string>>;

/// The keys that matter to this call and are not stated.
OpenKeys open_keys(const Call& call, const CallPlan& plan, const Settings& settings,
                   const nlohmann::json& convention);

/// Sentences for the report, which say what each variable was taken for, and which keys were
/// assumed.
std::string assumptions_text(const CallPlan& plan, const Settings& settings,
                             const nlohmann::json& profile);

}  // namespace clipcheck::shader
