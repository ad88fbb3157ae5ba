// Works out how to call a function that culls, or that gives bounds, a depth range or an area.
#pragma once

#include "scope.hpp"

namespace clipcheck::shader {

/// Whether the names of a function's parameters describe a box or a sphere.
bool takes_a_solid(const Scope& scope, const Declaration& function);

/// Throws if anything that the function reads, or the meaning of its answer, cannot be told.
Call read_culler(const Scope& scope, const Declaration& function);

}  // namespace clipcheck::shader
