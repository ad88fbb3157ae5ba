// Writes a corpus as a table. A key that has no column goes into the cell "more", as JSON.
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/csv.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array plain_columns{"index",      "primitive", "scalar",
                                   "convention", "outcome",   "tolerance"};

std::size_t input_slots(CsvShape shape) { return shape.polygons ? 8 : 3; }
// Each of the six planes can add one vertex.
std::size_t answer_slots(CsvShape shape) { return input_slots(shape) + 6; }

std::string csv_quoted(std::string_view text) {
  if (text.find_first_of(",;\"\r\n\t") == std::string_view::npos) return std::string(text);
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

// Puts an apostrophe before text that does not start with a letter. Without it, a spreadsheet could
// take the text for a formula or a number, and our reader could take it for a comment.
std::string guarded(const std::string& text) {
  const bool safe =
      !text.empty() && (std::isalpha(static_cast<unsigned char>(text[0])) != 0 || text[0] == '_');
  return csv_quoted(safe ? text : '\'' + text);
}

}  // namespace

std::string csv_names(CsvShape shape) {
  std::string row = fmt::format("id,tags,{}{}", fmt::join(plain_columns, ","),
                                shape.windows ? ",xmin,ymin,xmax,ymax" : "");
  for (std::size_t i = 0; i < 4 * input_slots(shape); ++i)
    row += fmt::format(",{}{}", "xyzw"[i % 4], i / 4);
  row += ",rounded_count";
  for (std::size_t i = 0; i < 4 * answer_slots(shape); ++i)
    row += fmt::format(",rounded_{}{}", "xyzw"[i % 4], i / 4);
  return row + ",exact,core,more,corpus\n";
}

std::string csv_row(Json record, CsvShape shape, const Json& header) {
  const bool first = record["index"] == 0;
  const auto take = [&](const char* key) {
    Json value = std::move(record[key]);
    record.erase(key);
    return value;
  };
  const Json id = take("id");
  std::string row =
      (id.is_string() ? guarded(text_of(id)) : dump(id)) + ',' +
      guarded(fmt::format("{}", fmt::join(take("tags").get<std::vector<std::string>>(), " ")));
  const auto add = [&](const Json& value) {
    (row += ',') += value.is_null() ? "" : csv_quoted(text_of(value));
  };
  const auto add_four = [&](const Json& numbers) {
    for (std::size_t k = 0; k < 4; ++k) add(k < numbers.size() ? numbers[k] : Json());
  };
  const auto spread = [&](const char* key, std::size_t slots) {
    const Json list = record.contains(key) && record[key].size() <= slots ? take(key) : Json();
    for (std::size_t i = 0; i < slots; ++i) add_four(i < list.size() ? list[i] : Json());
  };
  for (const char* key : plain_columns) add(take(key));
  if (shape.windows) add_four(take("window"));
  spread("vertices", input_slots(shape));
  add(record.contains("rounded") ? Json(record["rounded"].size()) : Json());
  spread("rounded", answer_slots(shape));
  add(take("exact"));
  add(take("core"));
  add(record.empty() ? Json() : record);
  add(first ? header : Json());
  return row + '\n';
}

}  // namespace clipcheck::detail
