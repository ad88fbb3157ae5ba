// Reads a table that has one row for each vertex, as RenderDoc's mesh viewer exports it.
#include <algorithm>
#include <map>

#include "formats/case_json.hpp"
#include "formats/csv.hpp"

namespace clipcheck::detail {
namespace {

// How likely it is that columns with this stem hold the position. A vertex shader's output ranks
// highest, because a table may also have a position in model space.
int rank_as_position(std::string_view stem) {
  const auto has = [&](std::string_view word) { return stem.find(word) != std::string_view::npos; };
  if (has("glposition") || has("svposition")) return 3;
  return stem.empty() ? 2 : has("pos") ? 1 : 0;
}

}  // namespace

bool CsvReader::find_position() {
  std::map<std::string, std::map<std::size_t, std::size_t>> vectors;  // the column of each axis
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const std::string& name = columns_[i].name;
    const std::size_t axis = name.empty() ? 4 : std::string_view("xyzw").find(name.back());
    if (axis < 4 && rank_as_position(name.substr(0, name.size() - 1)) > 0 &&
        !vectors[name.substr(0, name.size() - 1)].emplace(axis, i).second)
      throw InputError("the column {} is given twice", printable(columns_[i].as_typed));
  }
  std::erase_if(vectors,
                [](const auto& v) { return !v.second.contains(0) || !v.second.contains(1); });
  if (vectors.empty()) return false;
  const auto rank = [](const auto& v) { return rank_as_position(v.first); };
  const auto best = std::ranges::max_element(vectors, {}, rank);
  for (const auto& other : vectors) {
    if (other.first == best->first || rank(other) < rank(*best)) continue;
    throw InputError("both {} and {} may be the position; name its columns x, y, z and w",
                     printable(columns_[best->second[0]].as_typed),
                     printable(columns_[other.second.at(0)].as_typed));
  }
  for (const auto& [axis, column] : best->second) {
    if (axis != position_.size()) throw InputError("the position has a w and no z");
    position_.push_back(column);
  }
  return true;
}

std::optional<Json> CsvReader::add_vertex(const std::vector<std::string>& cells) {
  Json vertex = Json::array();
  for (const std::size_t column : position_) {
    const std::string cell = column < cells.size() ? cells[column] : "";
    // That is how RenderDoc shows the index that restarts a strip.
    if (vertex.empty() && (cell.starts_with("--") || lower_case(cell) == "restart")) {
      assembler_.restart();
      return std::nullopt;
    }
    if (cell.empty()) throw InputError("{} is empty", printable(columns_[column].as_typed));
    vertex.push_back(number(cell));
    // Check the number now. The primitive may end on a later line, and the error would name that
    // line.
    if (vertex.back().is_string()) parse_result(vertex.back(), Scalar::f64);
  }
  const std::optional<Json> vertices = assembler_.add(std::move(vertex));
  if (!vertices) return std::nullopt;
  return Json{{"vertices", *vertices}};
}

}  // namespace clipcheck::detail
