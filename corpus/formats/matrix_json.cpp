#include "formats/matrix_json.hpp"

#include "formats/matrix_text.hpp"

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

// The lists of a text, as a JSON file would have given them.
Json lists_of(const MatrixText& text) {
  Json lists = Json::array();
  std::size_t count = 0;
  for (const std::vector<std::string>& numbers : text.lists) {
    Json& list = lists.emplace_back(Json::array());
    for (const std::string& number : numbers) list.push_back(parse_json(number));
    count += numbers.size();
  }
  const auto has_shape = [&](std::size_t outer, std::size_t inner) {
    return lists.size() == outer &&
           std::ranges::all_of(lists, [&](const Json& list) { return list.size() == inner; });
  };
  // GLM's mat4x3 is an affine matrix, as four columns of three.
  if (text.is_by_columns && has_shape(4, 3)) {
    for (std::size_t k = 0; k < 4; ++k) lists[k].push_back(k == 3 ? 1 : 0);
  }
  if (has_shape(1, 16)) return lists[0];
  if (has_shape(4, 4) || (!text.is_by_columns && has_shape(3, 4))) return lists;
  if (count == 16) throw InputError("the text has 16 numbers, but not in four lists of four");
  throw InputError("the text has {} numbers, and a matrix has 16, or 12 in {}", count,
                   text.is_by_columns ? "four columns of three" : "three rows of four");
}

}  // namespace

bool looks_like_a_matrix(const Json& value) {
  if (value.is_string()) return is_matrix_text(value.get_ref<const std::string&>());
  if (value.is_object()) return value.contains("elements");
  // A list that is within a row of sixteen is taken for a matrix, although it may be a damaged one.
  const bool is_about_sixteen = value.size() >= 12 && value.size() <= 20;
  return value.is_array() && !value.empty() && (is_about_sixteen || value[0].is_array());
}

bool gives_a_solid(const Json& object) {
  const auto is_given = [&](const char* key) { return gives(object, key); };
  return (is_given("box") || is_given("sphere")) &&
         std::ranges::none_of(std::array{"vertices", "rings", "rectangle", "wkt", "geometry"},
                              is_given);
}

std::string_view why_no_factor(const Json& object, std::string_view key) {
  if (key == "model" && gives_a_solid(object))
    return object.contains(key) && looks_like_a_matrix(object[key]) ? "" : "it is not a matrix";
  if (gives(object, "matrix"))
    return R"("matrix" is the whole product; if it is only the projection, call it "projection")";
  if (!object.contains(key) || !looks_like_a_matrix(object[key])) return "it is not a matrix";
  if (gives(object, "window") || gives(object, "clip_polygon")) return "the case is 2D";
  const Json camera = object.value("camera", Json());
  if (key == "projection" && camera.is_object()) return R"(the "camera" gives the lens)";
  if (key == "view" && (gives(camera, "view") || gives(camera, "eye")))
    return R"(the "camera" gives the pose)";
  return {};
}

std::vector<const char*> matrix_keys(const Json& object) {
  if (gives(object, "matrix")) return {"matrix"};
  std::vector<const char*> keys;
  for (const char* key : {"projection", "view", "model"}) {
    if (why_no_factor(object, key).empty()) keys.push_back(key);
  }
  if (gives_a_solid(object)) std::erase(keys, std::string_view("model"));
  return keys;
}

std::vector<Json> matrix_entries(const Json& object, const char* key) {
  Json given = object.value(key, Json());
  bool has_own_order = given.is_object() && is_list_of(16, given.value("elements", Json()));
  if (has_own_order) given = Json(given["elements"]);
  if (given.is_string()) {
    with_key(object, key, [&](const Json& value) {
      const MatrixText text = parse_matrix_text(value.get_ref<const std::string&>());
      given = lists_of(text);
      has_own_order = text.is_by_columns;
    });
  }
  const bool by_columns = has_own_order || choice_of(object.value("layout", Json("rows")),
                                                     {"rows", "columns"}, "\"layout\"") == 1;
  std::vector<Json> entries;
  if (is_list_of(16, given)) {
    if (!has_own_order && !object.contains("layout"))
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
