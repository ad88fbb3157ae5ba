// Takes a clipper's answer out of a reply.
#pragma once

#include "records.hpp"
#include "settings.hpp"

namespace clipcheck::shader {

/// The vertices in clipcheck's own coordinates. The reply's count must be within its room.
std::vector<clipcheck_vertex> clipper_answer(const clipcheck_case& input, const Reply& reply,
                                             const Call& call, const Settings& settings,
                                             const nlohmann::json& profile);

}  // namespace clipcheck::shader
