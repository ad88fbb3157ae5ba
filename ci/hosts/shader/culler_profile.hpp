// Works out the profile of a culler from the values that it reads.
#pragma once

#include "settings.hpp"

namespace clipcheck::shader {

/// Adds to `implied` what the calls imply, and then the stated keys. Throws if they conflict.
nlohmann::json culler_profile(nlohmann::json implied, const Settings& settings,
                              const CallPlan& plan, const Place& place);

}  // namespace clipcheck::shader
