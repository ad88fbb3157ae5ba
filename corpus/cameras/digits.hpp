// Works out how much of a matrix was lost when it was printed.
#pragma once

#include "formats/json_fwd.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {

struct PrintedMatrix {
  Matrix entries{};
  Matrix doubt{};  ///< how far each entry may be from the number that was printed

  void transpose();
};

/// Reads the matrix under a key, in any form. Throws InputError.
PrintedMatrix read_printed_matrix(const Json& object, const char* key);

}  // namespace clipcheck::detail
