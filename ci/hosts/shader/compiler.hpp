// Runs the compilers that are installed. Their errors are thrown with the user's files and lines.
#pragma once

#include <cstdint>

#include "source.hpp"

namespace clipcheck::shader {

using Spirv = std::vector<std::uint32_t>;

/// The number of words before the first instruction of a SPIR-V module.
constexpr std::size_t header_words = 5;

/// Expands macros and conditions. Every line keeps its place.
void preprocess(Source& source);

/// Throws only if there is a syntax error. Other errors are ignored, since the source need not be a
/// whole shader.
void check_syntax(const Source& source);

/// The source is a compute shader with a function `main`.
Spirv compile(const Source& source);

}  // namespace clipcheck::shader
