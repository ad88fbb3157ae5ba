// Checks the projections of the built-in viewing pipeline against the viewing properties.
#pragma once

#include "judge/viewing.hpp"

namespace clipcheck::detail {

/// Prints the verdict, and returns the exit status.
int check_built_in_projections();

void print_viewing_failures(const std::vector<ViewingFailure>& failures);

}  // namespace clipcheck::detail
