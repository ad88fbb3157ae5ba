// Reads a table that has one row for each vertex, as RenderDoc's mesh viewer exports it. What this
// file assumes of that export is from RenderDoc's BufferViewer.cpp, and its earlier
// BufferViewer.cs.
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "formats/case_json.hpp"
#include "formats/csv.hpp"
#include "formats/keys.hpp"

namespace clipcheck::detail {
namespace {

// RenderDoc starts each row with the number of the vertex and its index.
constexpr std::size_t index_column = 1;
constexpr std::size_t first_output_column = 2;

// The name of a vector, and the column of each of its axes.
using ColumnVectors = std::map<std::string, std::map<std::size_t, std::size_t>>;

struct VectorComponent {
  std::string stem;
  std::size_t axis;  // over 3 if the column is not a component
};

VectorComponent component_named(const std::string& name, std::string_view axes) {
  if (name.empty()) return {"", axes.size()};
  // A spreadsheet keeps the # that NumPy puts before the first name, and may quote or move it.
  const std::size_t start = name.size() > 1 && name[0] == '#' ? 1 : 0;
  return {name.substr(start, name.size() - 1 - start), axes.find(name.back())};
}

// How likely it is that columns with this stem hold the position. A vertex shader's output ranks
// highest, because a table may also have a position in model space.
int rank_as_position(std::string_view stem) {
  const auto has = [&](std::string_view word) { return stem.find(word) != std::string_view::npos; };
  if (has("glposition") || has("svposition")) return 3;
  return stem.empty() ? 2 : has("pos") ? 1 : 0;
}

// Whether the name leaves no doubt, even if a table that was made by hand has it further right.
bool is_surely_position(const VectorComponent& column) {
  std::string_view stem = column.stem;
  if (stem.ends_with('.')) stem.remove_suffix(1);
  stem.remove_prefix(stem.rfind('.') + 1);
  return column.axis == 0 && (stem.empty() || stem == "glposition" || stem == "svposition");
}

// RenderDoc moves a shader's position in front of its other outputs, whatever its name is.
bool starts_with_position(const std::vector<VectorComponent>& columns) {
  if (columns.size() < first_output_column + 4) return false;
  const std::span outputs = std::span(columns).subspan(first_output_column);
  for (std::size_t k = 0; k < 4; ++k) {
    if (outputs[k].axis != k || outputs[k].stem != outputs[0].stem) return false;
  }
  return is_surely_position(outputs[0]) || std::ranges::none_of(outputs, is_surely_position);
}

// Returns the columns of the vector that is most likely the position, or none if no name suggests
// it. The errors quote `names`.
std::vector<std::size_t> position_by_name(const std::vector<VectorComponent>& columns,
                                          const std::vector<std::string>& names) {
  ColumnVectors vectors;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto& [stem, axis] = columns[i];
    if (axis < 4 && rank_as_position(stem) > 0 && !vectors[stem].emplace(axis, i).second)
      throw InputError("the column {} is given twice", printable(names[i]));
  }
  std::erase_if(vectors,
                [](const auto& v) { return !v.second.contains(0) || !v.second.contains(1); });
  if (vectors.empty()) return {};
  const auto rank = [](const auto& v) { return rank_as_position(v.first); };
  const auto best = std::ranges::max_element(vectors, {}, rank);
  for (const auto& other : vectors) {
    if (other.first == best->first || rank(other) < rank(*best)) continue;
    throw InputError("both {} and {} may be the position; name its columns x, y, z and w",
                     printable(names[best->second[0]]), printable(names[other.second.at(0)]));
  }
  std::vector<std::size_t> position;
  for (const auto& [axis, column] : best->second) {
    if (axis != position.size()) throw InputError("the position has a w and no z");
    position.push_back(column);
  }
  return position;
}

}  // namespace

// Early versions wrote "Vertex,Index,SV_POSITION 0", where later ones write "VTX, IDX,
// SV_POSITION.x".
CsvReader::Exporter CsvReader::exporter_of_columns() const {
  if (columns_.size() <= first_output_column) return Exporter::unknown;
  const auto starts = [&](std::string_view vertex, std::string_view index) {
    return columns_[0].name == vertex && columns_[index_column].name == index;
  };
  if (starts("vtx", "idx")) return Exporter::renderdoc;
  return starts("vertex", "index") && columns_[first_output_column].as_typed.ends_with(" 0")
             ? Exporter::early_renderdoc
             : Exporter::unknown;
}

bool CsvReader::find_position() {
  exporter_ = exporter_of_columns();
  std::vector<VectorComponent> components;
  std::vector<std::string> names;
  for (const Column& column : columns_) {
    components.push_back(
        component_named(column.name, exporter_ == Exporter::early_renderdoc ? "0123" : "xyzw"));
    names.push_back(column.as_typed);
  }
  if (exporter_ != Exporter::unknown && starts_with_position(components)) {
    for (std::size_t k = 0; k < 4; ++k) position_.push_back(first_output_column + k);
  } else {
    position_ = position_by_name(components, names);
  }
  if (position_.empty() && exporter_ != Exporter::unknown)
    throw InputError(
        "{} does not start a position of four columns; in RenderDoc, export the vertex shader's "
        "output, and not its input",
        printable(names[first_output_column]));
  return !position_.empty();
}

void CsvReader::report_position(const std::string& place) const {
  std::vector<std::string> taken;
  for (const std::size_t column : position_) taken.push_back(printable(columns_[column].as_typed));
  const bool is_export = exporter_ != Exporter::unknown;
  text_.warnings.note_once(
      "position",
      fmt::format("{}: the position is in the columns {}{}", place, fmt::join(taken, ", "),
                  is_export
                      ? "; the others are not read. By default, RenderDoc rounds it to 5 decimals"
                      : ""));
  // An export has every output of the shader, which the user did not choose.
  if (is_export) return;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (!holds_geometry(i) && !columns_[i].name.empty())
      warn_of_ignored(columns_[i].as_typed, " in a table of vertices", place, text_.warnings);
  }
}

CsvReader::RowKind CsvReader::kind_of_row(const std::vector<std::string>& cells) const {
  const auto cell = [&](std::size_t i) { return i < cells.size() ? cells[i] : ""; };
  const std::string x = cell(position_[0]);
  if (exporter_ == Exporter::early_renderdoc) {
    if (cell(index_column) == "-1") return RowKind::restart;
    if (cell(index_column) == "-" || x == "-") return RowKind::out_of_bounds;
  }
  // In a Markdown table, --- is the rule under the names.
  if (exporter_ == Exporter::renderdoc && separator_ != '|' && x == "---")
    return RowKind::out_of_bounds;
  if (x == "..." || x == "\xe2\x80\xa6") return RowKind::gap;
  return x.starts_with("--") || lower_case(x) == "restart" ? RowKind::restart : RowKind::vertex;
}

Json CsvReader::vertex_of(const std::vector<std::string>& cells) {
  Json vertex = Json::array();
  for (const std::size_t column : position_) {
    const std::string cell = column < cells.size() ? cells[column] : "";
    if (cell.empty()) throw InputError("{} is empty", printable(columns_[column].as_typed));
    vertex.push_back(number(cell));
    // Check the number now. The primitive may end on a later line, and the error would name that
    // line.
    if (vertex.back().is_string()) parse_result(vertex.back(), Scalar::f64);
  }
  return vertex;
}

std::optional<Json> CsvReader::add_vertex(const std::vector<std::string>& cells) {
  const auto warn = [&](std::string_view text) {
    text_.warnings.once(text, fmt::format("{}:{}: {}", text_.name(), first_line_, text));
  };
  const RowKind kind = kind_of_row(cells);
  if (kind == RowKind::gap) {
    warn("\"...\" stands for rows that were left out, so their primitives are not read");
    after_gap_ = true;
    return std::nullopt;
  }
  if (after_gap_)
    throw InputError(
        "rows were left out at the \"...\" above, so it is not known which primitive this vertex "
        "is in");
  if (kind == RowKind::restart) {
    assembler_.restart();
    return std::nullopt;
  }
  // A vertex without a position still takes its place, or later primitives would get the wrong
  // rows.
  if (kind == RowKind::out_of_bounds)
    warn(
        "this vertex is out of bounds and has no position; each primitive with such a vertex is "
        "left out");
  const std::optional<Json> vertices =
      assembler_.add(kind == RowKind::vertex ? vertex_of(cells) : Json());
  if (!vertices || std::ranges::any_of(*vertices, [](const Json& v) { return v.is_null(); }))
    return std::nullopt;
  return Json{{"vertices", *vertices}};
}

}  // namespace clipcheck::detail
