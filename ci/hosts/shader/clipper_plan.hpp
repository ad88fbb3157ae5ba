// Works out how to call a function that clips a line or a triangle.
#pragma once

#include "scope.hpp"

namespace clipcheck::shader {

/// Throws if anything that the function reads, or the meaning of its answer, cannot be told.
Call read_clipper(const Scope& scope, const Declaration& function);

}  // namespace clipcheck::shader
