// Puts a case to the frustum test and the screen bounds of impls/. The case is a solid with a
// matrix.
#pragma once

#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

Answer frustum_test(const Case& input);
Answer bounds_on_screen(const Case& input);
Answer range_of_depth(const Case& input);

}  // namespace clipcheck::detail
