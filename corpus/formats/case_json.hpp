// Cases and answers in the JSON of docs/reference/formats.md.
#pragma once

#include "clipcheck/oracle/clip.hpp"
#include "formats/json.hpp"

namespace clipcheck::detail {

constexpr std::size_t max_vertices = 10000;
constexpr std::size_t max_parts = 1000;
constexpr std::size_t max_attributes = 64;

/// On the count of a case's numbers times the square of the longest one's digits.
constexpr double max_work = 1e10;

/// What a corpus header supplies to cases that leave it out.
struct CaseDefaults {
  Scalar scalar = Scalar::f64;
  Convention convention = Convention::gl;
};

/// A case as a file gives it.
struct Record {
  Json id;
  Case nearest;  ///< each number at the nearest value of the scalar type

  /// Present if a string gave a number that the scalar type does not hold. A number that is not
  /// finite stands as zero here.
  std::optional<ExactCase> exact{};
  bool finite = true;                       ///< whether every coordinate and distance is
  std::vector<bool> attribute_is_finite{};  ///< by column
};

/// Throws InputError, which names the key and the cause.
Record parse_case(const Json& object, const CaseDefaults& defaults);

Record record_of(Json id, const Case& input);

/// The case with zero for each number that is not finite.
Case finite_part(const Record& record);

/// The exact answer. A primitive with a non-finite coordinate is rejected.
ExactAnswer answer_of(const Record& record);

Json case_json(const Case& input);
Json case_json(const Record& record);

/// Adds `exact` and `rounded`, and the same for attributes. A column that has a non-finite input is
/// "nan" throughout. A polyline or rings also get `exact_parts`, and rings `exact_area`.
void add_answer(Json& object, const Record& record, const ExactAnswer& whole);

/// `vertices`, and `starts` and `attributes` if there are any.
Json vertices_json(const std::vector<Vertex>& vertices, Convention convention,
                   const std::vector<std::size_t>& starts = {});

/// A number that a clipper or a corpus gives as a result. Null is NaN. Throws InputError.
double parse_result(const Json& value, Scalar scalar);

/// A list of such positions.
std::vector<Vertex> parse_positions(const Json& list, Scalar scalar, Convention convention);

}  // namespace clipcheck::detail
