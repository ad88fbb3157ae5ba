// A case as source code, to paste into a test of the clipper.
#pragma once

#include <pugixml.hpp>

#include "verdict/report.hpp"

namespace clipcheck::detail {

/// Adds the case in C and in the clipper's language, or folded in all if that cannot be told from
/// its replay command.
void add_snippets(pugi::xml_node parent, const Reproducer& reproducer, bool with_attributes);

}  // namespace clipcheck::detail
