// Well-known text, the geometry format of GEOS, PostGIS and Shapely.
#pragma once

#include "formats/json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

/// The same geometry in GeoJSON, with each number as a string of its digits, and no measures.
/// Throws InputError.
Json parse_wkt(std::string_view text);

bool starts_wkt(std::string_view line);

/// Gives each geometry of a file, which may take several lines, as a case with the key `wkt`.
class WktReader {
 public:
  explicit WktReader(TextReader text) : text_(std::move(text)) {}

  std::optional<Json> next();
  [[nodiscard]] std::size_t line() const { return first_line_; }

 private:
  TextReader text_;
  std::size_t first_line_ = 0;
};

}  // namespace clipcheck::detail
