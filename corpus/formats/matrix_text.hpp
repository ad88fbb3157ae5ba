// Reads the text that a library prints for a matrix. docs/reference/cameras.md shows each form.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clipcheck::detail {

struct MatrixText {
  /// The numbers as JSON spells them, with their trailing zeros. There is a list for each row or
  /// column that the text has, or one list if it does not group them.
  std::vector<std::vector<std::string>> lists;
  /// The text names a type whose library prints columns.
  bool is_by_columns = false;
};

/// Whether a text is meant as a matrix, even a damaged one, and is not a name or a note.
bool is_matrix_text(std::string_view text);

/// Does not check the shape. Throws InputError for a word that should be a number.
MatrixText parse_matrix_text(std::string_view text);

}  // namespace clipcheck::detail
