// Reads well-known text (WKT), the geometry format of GEOS, PostGIS and Shapely.
#pragma once

#include "formats/json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

/// Converts a geometry to GeoJSON. Each number becomes a string of its digits, so that it stays
/// exact, and measures are dropped. Throws InputError.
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
