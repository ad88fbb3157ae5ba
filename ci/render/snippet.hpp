// A case as source code, to paste into a test of the clipper.
#pragma once

#include <pugixml.hpp>

#include "verdict/report.hpp"

namespace clipcheck::detail {

/// Adds the case in the clipper's own language and in C. If the replay command does not show the
/// language, it adds every language. Only the first is unfolded.
void add_snippets(pugi::xml_node parent, const Reproducer& reproducer, bool with_attributes);

}  // namespace clipcheck::detail
