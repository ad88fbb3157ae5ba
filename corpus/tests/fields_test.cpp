// Checks that every form of a case agrees with the one description of its fields.
#include <gmock/gmock.h>

#include <set>

#include "formats/case_keys.hpp"
#include "formats/case_reader.hpp"

namespace clipcheck::detail {
namespace {

// Between them, these have each field. They are as the writer gives them, and must stay so, because
// a baseline holds a hash of this text.
constexpr std::array written_cases{
    R"({"id": 1, "primitive": "point", "scalar": "f64", "convention": "frustum", "z_min": "-1/5", )"
    R"("planes": [[1,0,-0.0,1e+16]], "vertices": [[0.5,"nan",-0.5]]})",
    R"({"id": 2, "primitive": "point", "scalar": "f32", "convention": "view", "camera": {"x_slope": 2, )"
    R"("y_slope": 1, "near": 0.25, "far": null, "handedness": "left"}, "vertices": [[0,0,1]]})",
    R"({"id": 3, "primitive": "polyline", "scalar": "i32", "window": ["-inf",0,4,"inf"], )"
    R"("half_open": true, "vertices": [[0,0],[1,1],[2,2]], "starts": [2]})",
    R"({"id": 4, "primitive": "rings", "scalar": "f64", "window": [0,0,"1/3","inf"], )"
    R"("rings": [[[0,0],[1,0],[0,1]],[[2,0],[3,0],[2,1]]], "outer": [0,1]})",
    R"({"id": 5, "primitive": "point", "scalar": "f64", "convention": "gl", "depth_clamp": true, )"
    R"("projective": true, "vertices": [[0,0,0,1]], "attributes": [[7]], "roles": ["smooth"], )"
    R"("provoking": "last", "viewport": [0,0,8,8], "size": 2})",
    R"({"id": 6, "primitive": "point", "scalar": "f64", "convention": "gl", )"
    R"("vertices": [[0,0,0,1]], "tile": [1,2,3,4]})",
    R"({"id": 7, "primitive": "point", "scalar": "f64", "convention": "clip_polygon", )"
    R"("clip_polygon": [[0,0],[4,0],[0,4]], "vertices": [[1,1]]})",
    R"({"id": 8, "primitive": "point", "scalar": "f64", "convention": "clip_box", )"
    R"("clip_box": {"min": [0,0,0], "max": [1,2,3]}, "vertices": [[1,1,1]]})"};

std::string rewritten(std::string_view file) {
  return case_text(CaseReader(TextReader("file", file)).next().value());
}

TEST(CaseFields, AreWrittenAsTheyAreRead) {
  std::set<std::string> seen;
  for (const char* line : written_cases) {
    EXPECT_EQ(rewritten(line), line);
    const Json object = parse_json(line);
    for (const auto& item : object.items()) seen.insert(item.key());
  }
  const Case any;
  for_each_field(any, [&](auto field, const auto& /*value*/) {
    EXPECT_THAT(seen, testing::Contains(field.key)) << "give written_cases a case with this key";
  });
}

TEST(CaseFields, CanBeColumnsOfATable) {
  for (const char* line : written_cases) {
    const Json object = parse_json(line);
    if (object.contains("tile")) continue;
    std::string columns, cells;
    for (const auto& item : object.items()) {
      columns += item.key() + ';';
      cells += '"';
      for (const char c : text_of(item.value())) cells.append(c == '"' ? 2 : 1, c);
      cells += "\";";
    }
    EXPECT_EQ(rewritten(columns + '\n' + cells), line);
  }
}

}  // namespace
}  // namespace clipcheck::detail
