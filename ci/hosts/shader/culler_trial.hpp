// Tries a culler on four easy solids.
#pragma once

#include "trial.hpp"

namespace clipcheck::shader {

bool culls_easy_solids(const Call& call, const Trial& trial);

}  // namespace clipcheck::shader
