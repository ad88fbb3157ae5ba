// Reads and writes cases as the rows of a table. docs/reference/formats.md lists the columns.
#pragma once

#include "formats/assembler.hpp"
#include "formats/case_keys.hpp"
#include "formats/json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

struct NumberedLine {
  std::string text;
  std::size_t number = 0;
};

/// Turns each row into the object that JSON Lines would have for it. In a table that has one row
/// for each vertex, it gives one object for each primitive, with the line number of its last
/// vertex.
class CsvReader {
 public:
  /// Reads up to the row of column names. They may also be in the comment `above` the first line.
  /// Throws InputError, as next() does.
  explicit CsvReader(TextReader text, NumberedLine above = {});

  std::optional<Json> next();
  [[nodiscard]] std::size_t line() const { return first_line_; }

 private:
  enum class Exporter { unknown, renderdoc, early_renderdoc };
  enum class RowKind { vertex, restart, out_of_bounds, gap };

  struct Column {
    std::string name, as_typed;
    std::string list{};  // "vertices" or "rounded", if it is a coordinate
    std::size_t vertex = 0, axis = 0;
    const CaseKey* key = nullptr;  // if it has the name of one
  };

  bool take_names(const NumberedLine& line, char separator);
  bool take_names_above(const std::string& row, NumberedLine above);
  [[nodiscard]] bool holds_geometry(std::size_t column) const;
  void report_columns(std::size_t line) const;
  [[nodiscard]] bool is_passed_over(const std::string& line) const;
  std::vector<std::string> take_row(std::string line);
  Json number(std::string_view cell);
  void add_case_key(Json& object, const CaseKey& key, std::string_view cell);
  void add_other_cell(Json& object, const std::string& name, std::string_view cell);
  Json object_of(const std::vector<std::string>& cells);

  // These are for a table of vertices, and are in vertex_table.cpp.
  [[nodiscard]] Exporter exporter_of_columns() const;
  bool find_position();
  void report_position(const std::string& place) const;
  [[nodiscard]] RowKind kind_of_row(const std::vector<std::string>& cells) const;
  Json vertex_of(const std::vector<std::string>& cells);
  std::optional<Json> add_vertex(const std::vector<std::string>& cells);

  TextReader text_;
  Assembler assembler_;
  std::vector<std::size_t> position_;  // the columns of x, y, ..., if a row is a vertex
  Exporter exporter_ = Exporter::unknown;
  bool after_gap_ = false;  // RenderDoc has left rows out
  char separator_ = ',';
  char decimal_mark_ = 0;  // '.' or ',', once a number has had one
  std::vector<Column> columns_;
  std::size_t first_line_ = 0;
  std::optional<Json> waiting_;  // a case whose row also held the corpus header
};

/// What a table has columns for. The rest of a record goes into one cell, as JSON.
struct CsvShape {
  bool polygons = false;
  bool windows = false;
};

std::string csv_names(CsvShape shape);

/// The corpus header goes into a cell of the first row, so that the file stays a plain table.
std::string csv_row(Json record, CsvShape shape, const Json& header);

}  // namespace clipcheck::detail
