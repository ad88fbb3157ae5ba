// Rewrites SPIR-V so that a shader's undefined behaviour is reported, and never reaches the driver.
#pragma once

#include <set>

#include "compiler.hpp"

namespace clipcheck::shader {

/// Makes each local variable start as `unset_bits`, and clamps each index to its array. If the
/// shader writes through an index that was out of bounds, the array's length replaces the
/// `overrun_mark` that the wrapper stores.
Spirv with_guards(const Spirv& spirv);

/// The numbers of the capabilities that it declares.
std::set<std::uint32_t> capabilities_of(const Spirv& spirv);

}  // namespace clipcheck::shader
