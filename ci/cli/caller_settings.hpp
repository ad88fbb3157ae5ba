// The settings that a library gives with --caller. They mix profile keys and options, and are
// sorted here so that no library needs a list of either.
#pragma once

#include "cli/parser.hpp"
#include "clippers/spec.hpp"

namespace clipcheck::detail {

/// Makes the caller the clipper, and gives its options to the chosen command. Throws InputError.
void connect_to_caller(ClipperSpec& spec, Parser& parser);

}  // namespace clipcheck::detail
