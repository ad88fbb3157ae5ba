// Tries a culler on a few easy solids before a run, to catch a wrong guess about how it is written.
#pragma once

#include <functional>

#include "records.hpp"
#include "settings.hpp"

namespace clipcheck::shader {

/// Throws if the culler gets an easy solid wrong, but gets all of them right once some key that the
/// user has not stated is changed. Running on would report our guess as a fault of the shader. The
/// key is not changed silently, because that would hide a shader that really has it wrong.
void try_guesses(const CallPlan& plan, const Settings& settings, const nlohmann::json& profile,
                 const Place& place, const std::function<Reply(const Question&)>& run);

}  // namespace clipcheck::shader
