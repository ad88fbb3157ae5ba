// A preprocessor for WGSL, which has none of its own.
#pragma once

#include "source.hpp"

namespace clipcheck::shader {

/// Takes C's conditions, #error, and macros without parameters. Every line keeps its place.
void expand_macros(Source& source);

}  // namespace clipcheck::shader
