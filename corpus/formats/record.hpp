// A case as a file gives it, with its id and its exact numbers, and the exact answer to it.
#pragma once

#include "clipcheck/oracle/clip.hpp"
#include "formats/case_json.hpp"
#include "formats/json.hpp"
#include "model/json_writer.hpp"

namespace clipcheck::detail {

/// What a corpus header supplies to cases that leave it out.
struct CaseDefaults {
  Scalar scalar = Scalar::f64;
  Convention convention = Convention::gl;
};

struct Record {
  Json id;
  Case nearest;  ///< each number at the nearest value of the scalar type

  /// Present only if a string gave a number that the scalar type does not hold. A number that is
  /// not finite stands as zero here.
  std::optional<ExactCase> exact{};
  bool finite = true;  ///< every coordinate, clip distance and cull distance is finite
  std::vector<bool> attribute_is_finite{};  ///< for each attribute, whether it is at every vertex

  /// A whole phrase for each known key that this case has no use for, such as `"z_min" is ignored,
  /// because the convention is not frustum`. CaseReader warns once of each.
  std::vector<std::string> unread{};
};

/// Throws InputError, which names the key and the cause.
Record parse_case(const Json& object, const CaseDefaults& defaults);

Record record_of(Json id, const Case& input);

/// The same case with its vertices in the space of its volume, and no matrix. A solid keeps its
/// own.
Record without_matrix(Record record);

/// The case with zero for each number that is not finite.
Case finite_part(const Record& record);

/// The exact answer. A primitive with a non-finite coordinate is rejected. A solid has no vertices
/// for an answer.
ExactAnswer answer_of(const Record& record);

/// The area of an answer, if the case is 2D and has one. A polygon's is never negative.
std::optional<Rational> exact_area_of(const Case& input, const ExactAnswer& answer);

/// Writes the keys of the case, without `id`. A number that needs it is written as a fraction.
void write_case(JsonWriter& out, const Record& record);

/// Writes `exact` and `rounded`, and the same two for attributes. An attribute that is not finite
/// at some input vertex is "nan" throughout. A polyline or rings also get `exact_parts`, and rings
/// get `exact_area`. A solid gets its summary in place of all these.
void write_answer(JsonWriter& out, const Record& record, const ExactAnswer& answer);

/// The same, for an answer that is one ring or one segment.
void write_answer(JsonWriter& out, const Record& record, std::span<const ExactVertex> vertices);

/// One JSON object, with the members that `write_members` gives to a JsonWriter.
std::string object_text(auto write_members) {
  std::string text;
  JsonWriter out(text, write_number);
  out.object([&] { write_members(out); });
  return text;
}

/// The id and the case, as the text of an object and as a value.
std::string case_text(const Record& record);
Json case_json(const Record& record);

/// Writes the id, the case without its matrix, and its exact answer.
void write_answered_case(JsonWriter& out, const Record& record, const ExactAnswer& answer);

/// Adds what write_answer writes to an object.
void add_answer(Json& object, const Record& record, const ExactAnswer& answer);

}  // namespace clipcheck::detail
