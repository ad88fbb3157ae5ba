// Tries a function on a few easy cases before a run, to catch a wrong guess about how it is
// written.
#pragma once

#include <functional>

#include "records.hpp"
#include "settings.hpp"

namespace clipcheck::shader {

/// One reading of a shader, and the means to run it.
struct Trial {
  const CallPlan& plan;
  Settings settings;
  nlohmann::json profile;
  std::function<Reply(const Question&)> run;
};

/// Looks for a function that gets an easy case wrong, but gets all of them right once some key that
/// the user has not stated is changed. The key is not changed silently, because that would hide a
/// shader that really has it wrong.
///
/// It then throws, since running on would report our guess as a fault of the shader. For a clipper
/// that gives back a whole primitive it returns a warning instead, because the report of such a
/// clipper shows what went wrong and may be under a baseline.
std::vector<std::string> try_guesses(const Trial& trial, const Place& place);

}  // namespace clipcheck::shader
