// Tries a clipper on an easy line or triangle.
#pragma once

#include "trial.hpp"

namespace clipcheck::shader {

/// Whether clipcheck can tell where this profile's near plane is, and so make easy cases for it.
bool has_easy_primitives(const nlohmann::json& profile);

/// Whether it leaves a primitive that is wholly visible as it is.
bool keeps_easy_primitive(const Call& call, const Trial& trial);

/// Whether it cuts a primitive at the near plane. This holds if it does not have to cut there.
bool cuts_easy_primitive(const Call& call, const Trial& trial);

}  // namespace clipcheck::shader
