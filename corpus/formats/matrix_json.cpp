#include "formats/matrix_json.hpp"

namespace clipcheck::detail {
namespace {

std::vector<Json> transposed_entries(const std::vector<Json>& entries) {
  std::vector<Json> swapped(16);
  for (std::size_t i = 0; i < 16; ++i) swapped[i] = entries[i % 4 * 4 + i / 4];
  return swapped;
}

bool is_list_of(std::size_t size, const Json& list) {
  return list.is_array() && list.size() == size && std::ranges::none_of(list, &Json::is_structured);
}

}  // namespace

bool looks_like_a_matrix(const Json& value) {
  if (value.is_object()) return value.contains("elements");
  return value.is_array() && !value.empty() && (value.size() == 16 || value[0].is_array());
}

std::vector<const char*> matrix_keys(const Json& object) {
  if (gives(object, "matrix")) return {"matrix"};
  std::vector<const char*> keys;
  for (const char* key : {"projection", "view", "model"}) {
    if (object.contains(key) && looks_like_a_matrix(object[key])) keys.push_back(key);
  }
  return keys;
}

std::vector<Json> matrix_entries(const Json& object, const char* key) {
  const Json given = object.value(key, Json());
  if (given.is_object() && is_list_of(16, given.value("elements", Json())))
    return transposed_entries(given["elements"]);
  const bool by_columns =
      choice_of(object.value("layout", Json("rows")), {"rows", "columns"}, "\"layout\"") == 1;
  std::vector<Json> entries;
  if (is_list_of(16, given)) {
    if (!object.contains("layout"))
      throw InputError(R"(a list of sixteen needs "layout": "rows" or "columns")");
    entries = given.get<std::vector<Json>>();
  } else if (given.is_array() &&
             std::ranges::all_of(given, [](const Json& row) { return is_list_of(4, row); })) {
    for (const Json& row : given) entries.insert(entries.end(), row.begin(), row.end());
    if (entries.size() == 12 && !by_columns) entries.insert(entries.end(), {0, 0, 0, 1});
  }
  if (entries.size() != 16)
    throw InputError(
        "\"{}\" is not four lists of four numbers, three rows of four, or one list of sixteen",
        key);
  return by_columns ? transposed_entries(entries) : entries;
}

BasicMatrix<Literal> parse_matrix(const Json& object, const char* key, Scalar scalar) {
  const std::vector<Json> entries = matrix_entries(object, key);
  BasicMatrix<Literal> matrix;
  with_key(object, key, [&](const Json& /*value*/) {
    for (std::size_t i = 0; i < 16; ++i) {
      if (!(matrix[i / 4][i % 4] = parse_number(entries[i], scalar)).finite())
        throw InputError("it is not finite");
    }
  });
  return matrix;
}

}  // namespace clipcheck::detail
