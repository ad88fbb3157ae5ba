// Reads a table that has one row for each case. vertex_table.cpp has the other kind of table.
#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "formats/csv.hpp"
#include "formats/keys.hpp"
#include "formats/matrix_text.hpp"
#include "formats/numbers.hpp"
#include "formats/typed.hpp"
#include "formats/wkt.hpp"

namespace clipcheck::detail {
namespace {

// So many rows of titles may come before the names of the columns.
constexpr std::size_t most_title_rows = 20;
constexpr std::size_t most_columns = 4096;
constexpr std::array<std::string_view, 4> shape_columns{"vertices", "rings", "wkt", "geometry"};
constexpr std::string_view cell_separators = ",;\t|";

// QGIS has the first of these names for a column of WKT, and PostGIS has the second.
constexpr std::array<std::string_view, 4> wkt_columns{"wktgeom", "stastext", "geomwkt",
                                                      "geometrywkt"};

// Splits a row into cells. Returns nothing if the text ends inside quotes.
std::optional<std::vector<std::string>> split(std::string_view text, char separator) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < text.size() && cells.size() <= most_columns; ++i) {
    const char c = text[i];
    if (c == '"' && quoted && i + 1 < text.size() && text[i + 1] == '"') {
      cells.back() += text[i++];
    } else if (c == '"' && (quoted || trimmed(cells.back()).empty())) {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      // Several spaces are one separator.
      if (c != ' ' || !cells.back().empty()) cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  return quoted ? std::nullopt : std::optional(std::move(cells));
}

std::string column_name(std::string_view cell) {
  std::string name = lower_case(tidied(std::string(cell)));
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return name;
}

constexpr std::array<std::string_view, 4> side_columns{"xmin", "ymin", "xmax", "ymax"};

// Each key of a case can be a column, apart from `tile`. A table of map data often has its own.
bool can_be_column(const CaseKey& key) { return key.name != std::string_view("tile"); }

const CaseKey* key_of_column(const std::string& name) {
  for (const CaseKey& key : case_keys()) {
    if (can_be_column(key) && column_name(key.name) == name) return &key;
  }
  return nullptr;
}

KeyNames case_columns() {
  KeyNames names{"id", "tags"};
  for (const CaseKey& key : case_keys()) {
    if (can_be_column(key)) names.emplace_back(key.name);
  }
  names.insert(names.end(), side_columns.begin(), side_columns.end());
  return names;
}

bool is_case_column(const std::string& name) {
  return std::ranges::count(case_columns(), name, column_name) > 0;
}

// Whether the column is one that clipcheck writes, beside those of the case.
bool is_added_column(const std::string& name) {
  return name == "more" || name == "roundedcount" ||
         std::ranges::count(added_keys, name, column_name) > 0;
}

// Whether a cell is a number, a list, an object or WKT. A phrase that starts with a digit is none
// of those.
bool looks_like_geometry(std::string_view cell) {
  const bool is_number = cell.find_first_of("0123456789") < 4 && cell.find(' ') == cell.npos;
  return is_number || cell.starts_with('[') || cell.starts_with('{') || starts_wkt(cell);
}

// A spreadsheet's #N/A or #REF! must not be taken for a comment. If its row were skipped in a table
// of vertices, each later triangle would be made from the wrong rows.
bool starts_with_error_cell(std::string_view line) {
  const std::string_view cell = line.substr(0, line.find_first_of(",;\t| "));
  return cell == "#N/A" || (cell.size() < line.size() && line[cell.size()] != ' ' &&
                            cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?')));
}

template <class Whole>
std::optional<Whole> whole_number(std::string_view text) {
  Whole value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

Json words_of(std::string_view text) {
  Json words = Json::array();
  for (const std::string& word : split(text, ' ').value_or(std::vector<std::string>())) {
    if (!word.empty()) words.push_back(word);
  }
  return words;
}

// A cell that opens no bracket may be text, such as WKT in the column clip_polygon, or a name in a
// table's own column "model". The reader of that key says what to make of it.
Json value_or_text(std::string_view key, std::string_view cell) {
  try {
    return parse_typed_json(cell);
  } catch (const InputError&) {
    const bool may_be_a_note = key == "model" || key == "view" || key == "projection";
    const bool is_pasted_matrix = key == "matrix" && is_matrix_text(cell);
    if (cell.find_first_of("[{(") == 0 && !may_be_a_note && !is_pasted_matrix) throw;
    return cell;
  }
}

using Coordinates = std::map<std::size_t, std::array<Json, 4>>;

Json vertices_of(const Coordinates& given, std::string_view list) {
  Json vertices = Json::array();
  for (const auto& [number, position] : given) {
    if (number != given.begin()->first + vertices.size())
      throw InputError("the {} before number {} are empty", list, number);
    const auto end = std::ranges::find(position, Json());
    if (std::any_of(end, position.end(), [](const Json& x) { return !x.is_null(); })) {
      throw InputError("{}{} is empty", "xyzw"[end - position.begin()], number);
    }
    vertices.push_back(Json::array_t(position.begin(), end));
  }
  return vertices;
}

}  // namespace

CsvReader::CsvReader(TextReader text, NumberedLine above)
    : text_(std::move(text)), assembler_(parse_topology(text_.hints.topology)) {
  std::string first;
  for (NumberedLine line; text_.next(line.text);) {
    line.number = text_.line_number();
    if (first.empty()) first_line_ = line.number;
    if (first.empty()) first = line.text;
    if (!is_blank_or_comment(line.text) &&
        std::ranges::any_of(cell_separators, [&](char c) { return take_names(line, c); })) {
      report_columns(line.number);
      return;
    }
    if (take_names_above(line.text, above)) {
      report_columns(above.number);
      text_.put_back(std::move(line.text));
      return;
    }
    if (!trimmed(line.text).empty()) above = line;
    if (line.number - first_line_ == most_title_rows) break;
  }
  throw InputError(
      "{}:{}: expected a JSON object, or CSV with columns such as x0 and y0 or gl_Position.x, or "
      "WKT, not: {}{}",
      text_.name(), first_line_, printable(first, 40),
      json_decimal(first.substr(0, first.find_first_of(" \t,;")))
          ? "; above a table of numbers, put a line that names the columns, such as x y z w"
          : "");
}

// NumPy's savetxt writes the names as a comment, and puts spaces between the cells unless it is
// told otherwise. Any comment or title could look like that, so the next row must fit the names.
bool CsvReader::take_names_above(const std::string& row, NumberedLine above) {
  const auto is_value = [](const std::string& cell) {
    const std::string text = tidied(cell);
    return looks_like_geometry(text) || parse_non_finite(text).has_value();
  };
  const auto fits = [&](const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (trimmed(cells[i]).empty()) continue;
      if (i >= columns_.size() || (holds_geometry(i) && !is_value(cells[i]))) return false;
    }
    return true;
  };
  above.text.erase(0, above.text.find_first_not_of("#/ \t"));
  for (const char separator : std::string_view(",;\t| ")) {
    const std::vector<std::string> cells = split(row, separator).value_or(std::vector{row});
    if (std::ranges::count_if(cells, is_value) < 2) continue;
    // The names are typed by hand, so they may have another separator than the rows.
    for (const char in_names : {separator, ',', ' '}) {
      if (!take_names(above, in_names)) continue;
      separator_ = separator;
      // If the columns match exactly, a cell that is not a number is left for next() to report.
      if (in_names == separator && separator != ' ' && cells.size() == columns_.size()) return true;
      if (fits(cells)) return true;
    }
  }
  return false;
}

bool CsvReader::take_names(const NumberedLine& line, char separator) {
  separator_ = separator;
  columns_.clear();
  position_.clear();
  bool has_vertices = false;
  bool has_shape = false;
  for (const std::string& cell : split(line.text, separator).value_or(std::vector<std::string>())) {
    Column& column = columns_.emplace_back(Column{column_name(cell), tidied(cell)});
    column.key = key_of_column(column.name);
    const bool rounded = column.name.starts_with("rounded");
    const std::string_view rest = std::string_view(column.name).substr(rounded ? 7 : 0);
    has_shape |= std::ranges::count(shape_columns, column.name) != 0;
    column.axis = rest.empty() ? 4 : std::string_view("xyzw").find(rest[0]);
    const auto vertex = column.axis < 4 ? whole_number<std::size_t>(rest.substr(1)) : std::nullopt;
    if (!vertex) continue;
    column.vertex = *vertex;
    column.list = rounded ? "rounded" : "vertices";
    has_vertices |= !rounded && column.axis == 1;
  }
  for (Column& column : columns_) {
    if (has_vertices || has_shape || std::ranges::count(wkt_columns, column.name) == 0) continue;
    column.name = "wkt";
    column.key = key_of_column(column.name);
    has_shape = true;
  }
  // A table of vertices may have a column "box" of its own, so a position comes first.
  const bool has_solid = std::ranges::any_of(columns_, [](const Column& column) {
    return column.name == "box" || column.name == "sphere";
  });
  try {
    if (!has_vertices && !has_shape && (find_position() || !has_solid)) return !position_.empty();
  } catch (const InputError& error) {
    throw InputError("{}:{}: {}", text_.name(), line.number, error.what());
  }
  // A single column of WKT is a table too. We can be sure that there is only one column when the
  // last separator, '|', has also failed to split the line.
  const bool is_single = has_shape && columns_.size() == 1 && separator == '|';
  if (!is_single && columns_.size() < 2) return false;
  for (const Column& column : columns_) {
    if (column.name.empty() || std::ranges::count(columns_, column.name, &Column::name) == 1)
      continue;
    throw InputError("{}:{}: the column {} is given twice", text_.name(), line.number,
                     printable(column.name));
  }
  return true;
}

bool CsvReader::holds_geometry(std::size_t column) const {
  return !columns_[column].list.empty() ||
         std::ranges::count(shape_columns, columns_[column].name) > 0 ||
         std::ranges::count(position_, column) > 0;
}

void CsvReader::report_columns(std::size_t line) const {
  const std::string place = fmt::format("{}:{}", text_.name(), line);
  if (!position_.empty()) return report_position(place);
  const bool has_camera = std::ranges::count(columns_, "camera", &Column::name) > 0;
  for (const Column& column : columns_) {
    if (column.name.empty() || !column.list.empty() || is_case_column(column.name) ||
        is_added_column(column.name))
      continue;
    warn_of_ignored(column.as_typed,
                    column.name == "tile"
                        ? R"( as a column; a rasteriser's tile goes in the column "more", as JSON)"
                        : advice_on_case_key(column.as_typed, case_columns(), has_camera),
                    place, text_.warnings);
  }
}

// A row whose id is #605 starts like a comment. Such a line is read as a row if it has geometry in
// the right columns and the table's first column holds names. If the first column holds data, the
// row was commented out, and the user is warned.
bool CsvReader::is_passed_over(const std::string& line) const {
  if (!is_blank_or_comment(line) || starts_with_error_cell(line)) return false;
  const std::vector<std::string> cells = split(line, separator_).value_or(std::vector{line});
  bool has_geometry = false;
  for (std::size_t i = 1; i < std::min(cells.size(), columns_.size()); ++i)
    has_geometry |= holds_geometry(i) && looks_like_geometry(tidied(cells[i]));
  if (!has_geometry) return true;
  const std::string& first = columns_[0].name;
  if (position_.empty() && !holds_geometry(0) && (first == "id" || !is_case_column(first)))
    return false;
  text_.warnings.once("commented row",
                      fmt::format("{}:{}: this row starts as a comment does, so it is not read",
                                  text_.name(), text_.line_number()));
  return true;
}

std::vector<std::string> CsvReader::take_row(std::string line) {
  std::optional<std::vector<std::string>> cells = split(line, separator_);
  for (std::string more; !cells;) {
    if (!text_.next(more) || line.size() > max_line_bytes ||
        text_.line_number() - first_line_ > 100) {
      throw InputError("a quotation mark is never closed; is the file cut off?");
    }
    cells = split((line += '\n') += more, separator_);
  }
  for (std::string& cell : *cells) cell = tidied(std::move(cell));
  while (!cells->empty() && cells->back().empty()) cells->pop_back();
  if (cells->size() > columns_.size()) {
    throw InputError(
        "the row has {} cells and there are {} columns{}", cells->size(), columns_.size(),
        separator_ == ',' ? "; decimal commas need quotes, or semicolons between the cells" : "");
  }
  return std::move(*cells);
}

// A decimal is read as a JSON number is, to the nearest value. A fraction or a hex float is exact.
Json CsvReader::number(std::string_view cell) {
  std::string text(cell);
  if (text.starts_with("\xe2\x88\x92")) text.replace(0, 3, "-");
  if (text.starts_with('+')) text.erase(0, 1);
  if (text.find_first_not_of("0123456789.,eE+-") != std::string::npos && !json_decimal(text))
    return text;
  const std::size_t mark = text.find_first_of(".,");
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (mark != std::string::npos) {
    const bool like_thousands = mark > sign && mark <= sign + 3 && text[sign] != '0' &&
                                text.size() == mark + 4 &&
                                text.find_first_of("eEfF") == std::string::npos;
    if (mark != text.find_last_of(".,") ||
        (like_thousands && text[mark] == ',' && separator_ == ',' && decimal_mark_ == 0)) {
      throw InputError(
          "{} may have a thousands separator; write it without one, and with a decimal point",
          printable(cell));
    }
    if (std::exchange(decimal_mark_, text[mark]) == (text[mark] == '.' ? ',' : '.')) {
      throw InputError(
          "{} has another decimal mark than the numbers before it; is one a thousands separator?",
          printable(cell));
    }
    text[mark] = '.';
  }
  try {
    return parse_json(json_decimal(text).value_or(text));
  } catch (const JsonSyntaxError&) {
    throw InputError("{} is not a number in range", printable(cell));
  }
}

void CsvReader::add_case_key(Json& object, const CaseKey& key, std::string_view cell) {
  using Value = CaseKey::Value;
  if (key.group == FieldGroup::raster) {
    // A table may have its own column called "size" or "viewport", so other text is no error.
    const bool fits =
        key.value == Value::number ? json_decimal(cell).has_value() : cell.starts_with('[');
    if (fits) return void(object[key.name] = parse_typed_json(cell));
    warn_of_ignored(
        key.name,
        fmt::format(" where it is not a {}", key.value == Value::number ? "number" : "list"),
        fmt::format("{}:{}", text_.name(), first_line_), text_.warnings);
  } else if (key.value == Value::name) {
    object[key.name] = lower_case(cell);
  } else if (key.value == Value::flag) {
    object[key.name] = choice_of(cell, {"false", "true", "0", "1", "no", "yes"}, "it") % 2 == 1;
  } else if (key.value == Value::number) {
    object[key.name] = number(cell);
  } else if (key.value == Value::geometry && !cell.starts_with('{')) {
    object[key.name] = cell;
  } else if (key.name != std::string_view("wkt")) {
    object[key.name] = value_or_text(key.name, cell);
  }
}

void CsvReader::add_other_cell(Json& object, const std::string& name, std::string_view cell) {
  // The writer puts an apostrophe before text that a spreadsheet would take for something else.
  const std::string_view unguarded = cell.substr(cell.starts_with('\'') ? 1 : 0);
  if (name == "id") {
    const auto whole = whole_number<std::int64_t>(cell);
    object[name] = whole && std::to_string(*whole) == cell ? Json(*whole) : Json(unguarded);
  } else if (name == "outcome") {
    object[name] = lower_case(cell);
  } else if (name == "index" || name == "tolerance") {
    object[name] = number(cell);
  } else if (name == "tags") {
    object[name] = words_of(unguarded);
  } else if (name == "exact" || name == "core" || name == "corpus") {
    object[name] = parse_typed_json(cell);
  } else if (name == "roundedcount") {
    object.emplace("rounded", Json::array());
  } else if (name == "more") {
    const Json more = parse_json(cell);
    if (!more.is_object()) throw InputError("it is not a JSON object");
    object.update(more);
  } else if (const auto side = std::ranges::find(side_columns, name); side != side_columns.end()) {
    if (!object["window"].is_array()) object["window"] = Json::array();
    object["window"][static_cast<std::size_t>(side - side_columns.begin())] = number(cell);
  }
}

Json CsvReader::object_of(const std::vector<std::string>& cells) {
  Json object = Json::object();
  std::map<std::string, Coordinates> lists;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Column& column = columns_[i];
    try {
      if (cells[i].empty()) continue;
      if (!column.list.empty()) {
        lists[column.list][column.vertex][column.axis] = number(cells[i]);
      } else if (column.key != nullptr) {
        add_case_key(object, *column.key, cells[i]);
      } else {
        add_other_cell(object, column.name, cells[i]);
      }
    } catch (const InputError& error) {
      throw InputError("column {}: {}", printable(column.name), error.what());
    }
  }
  for (const auto& [list, given] : lists) object[list] = vertices_of(given, list);
  return object;
}

std::optional<Json> CsvReader::next() {
  if (waiting_) return std::exchange(waiting_, std::nullopt);
  for (std::string line; text_.next(line);) {
    if (is_passed_over(line)) continue;
    first_line_ = text_.line_number();
    try {
      const std::vector<std::string> cells = take_row(std::move(line));
      if (cells.empty()) continue;
      if (!position_.empty()) {
        if (std::optional<Json> primitive = add_vertex(cells)) return primitive;
        continue;
      }
      Json object = object_of(cells);
      if (!object.contains("corpus") || !object["corpus"].is_object()) return object;
      waiting_ = object;
      return object["corpus"];
    } catch (const InputError& error) {
      throw InputError("{}:{}: {}", text_.name(), first_line_, error.what());
    }
  }
  try {
    if (!after_gap_) assembler_.restart();
  } catch (const InputError& error) {
    throw InputError("{}:{}: {}", text_.name(), first_line_, error.what());
  }
  return std::nullopt;
}

}  // namespace clipcheck::detail
