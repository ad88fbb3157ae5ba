// Makes a shader's undefined behaviour show, and keeps it from the driver.
#pragma once

#include <set>

#include "compiler.hpp"

namespace clipcheck::shader {

/// Local variables start as `unset_bits`. An index out of bounds is brought inside, and a write
/// through one is reported where the shader stores `overrun_mark`.
Spirv with_guards(const Spirv& spirv);

/// The numbers of the capabilities that it declares.
std::set<std::uint32_t> capabilities_of(const Spirv& spirv);

}  // namespace clipcheck::shader
