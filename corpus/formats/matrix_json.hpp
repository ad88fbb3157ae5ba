// Reads a matrix in the forms that engines and libraries print.
#pragma once

#include "formats/literal.hpp"

namespace clipcheck::detail {

/// Whether a value is meant as a matrix. Files also use keys such as "model" for names of their
/// own.
bool looks_like_a_matrix(const Json& value);

/// Why "model", "view" or "projection" is no factor of a case's matrix. It is empty if it is one.
std::string_view why_no_factor(const Json& object, std::string_view key);

/// Whether a case is a box or a sphere. Older files may use those keys for notes of their own,
/// beside another shape.
bool gives_a_solid(const Json& object);

/// The keys of a case that give its matrix, with the one that is applied last coming first. They
/// are "matrix" alone, or any of "projection", "view" and "model". A solid keeps its model apart.
std::vector<const char*> matrix_keys(const Json& object);

/// The sixteen entries of the matrix under a key, by rows, each as the file spells it. The object's
/// "layout" says how to read a list. Throws InputError.
std::vector<Json> matrix_entries(const Json& object, const char* key);

/// The same as finite numbers of a scalar type.
BasicMatrix<Literal> parse_matrix(const Json& object, const char* key, Scalar scalar);

}  // namespace clipcheck::detail
