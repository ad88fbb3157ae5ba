// What a competent user would write in place of our oracle. Each returns the corners that it found.
#pragma once

#include <span>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::bench {

std::size_t clip_on_mpq_rational(std::span<const Case> triangles);
std::size_t clip_on_cpp_rational(std::span<const Case> triangles);

/// These take w = 1, and triangles that have an area.
std::size_t intersect_lazily(std::span<const Case> triangles);
std::size_t intersect_exactly(std::span<const Case> triangles);

}  // namespace clipcheck::bench
