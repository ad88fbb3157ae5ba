// Looks for a common slip in the matrices of a case in which nothing is visible.
#pragma once

#include <string>
#include <vector>

#include "formats/json_fwd.hpp"

namespace clipcheck::detail {

/// A slip is named only if some of the primitive would be visible without it.
struct MatrixHint {
  std::vector<std::string> transposed{};  ///< the keys whose matrices look transposed
  bool has_gl_depth = false;              ///< the depth may start at -w, and not at 0
};

struct Record;

/// `object` is what the record was read from.
MatrixHint hint_on_matrix(const Record& record, const Json& object);

}  // namespace clipcheck::detail
