// CGAL is optional. cgal.cpp is the only file that depends on whether the build has it, so turning
// it on or off recompiles nothing else.
#pragma once

#include <string>

#include "clipcheck/oracle/clip.hpp"

namespace clipcheck::detail {

using ObjectionFunction = std::string (*)(const Case&, const ExactAnswer&);

/// Returns cgal_objection(), or null if clipcheck was built without CGAL.
ObjectionFunction cgal_if_built();

}  // namespace clipcheck::detail
