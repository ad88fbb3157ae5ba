// Clip polygons, boxes, planes, cameras and matrices in case files.
#include <gmock/gmock.h>

#include "answered.hpp"
#include "formats/case_reader.hpp"
#include "golden/corpus_writer.hpp"

namespace clipcheck::detail {
namespace {

using testing::HasSubstr;

std::vector<Record> records_in(TextReader text) {
  std::vector<Record> records;
  CaseReader reader(std::move(text));
  while (std::optional<Record> record = reader.next()) records.push_back(std::move(*record));
  return records;
}

std::vector<Record> window_samples() {
  return records_in(TextReader(CLIPCHECK_SOURCE_DIR "/corpus/tests/files/windows.jsonl"));
}

Json exact_answer_json(const Record& record) {
  return parse_json(answered_case_text(record))["exact"];
}

// The error that a text gives, or else its warnings.
std::string complaints_about(const std::string& text) {
  testing::internal::CaptureStderr();
  std::string error;
  try {
    records_in(TextReader("f", text));
  } catch (const InputError& caught) {
    error = caught.what();
  }
  return testing::internal::GetCapturedStderr() + error;
}

// The edge y = (x + 7) / 8 meets the side y = 17 - 4 x at x = 43/11, and the edge y = 8 x - 7 meets
// the side y = 5 x / 3 at x = 21/19.
TEST(WindowFiles, ATriangleInATriangle) {
  const Json ring = exact_answer_json(window_samples()[0]);
  EXPECT_THAT(ring, testing::UnorderedElementsAreArray(parse_json(
                        R"([["1","1"], ["43/11","15/11"], ["3","5"], ["21/19","35/19"]])")));
}

// With s = sqrt(3), the window's long sides are y = (x +- 2) / s. The square takes from the
// window's area of 8 the trapezium left of x = -1/2, which is 4 - 2 / s. It also takes the triangle
// above y = 3/2, whose height is h = (s - 1) / 2 and whose area is 2 h^2 / s.
TEST(WindowFiles, ASquareInARotatedRectangle) {
  const double s = std::sqrt(3.0);
  const double h = (s - 1) / 2;
  EXPECT_NEAR(round_to(Scalar::f64, twice_area(answer_of(window_samples()[1]).vertices) / 2),
              8 - (4 - 2 / s) - 2 * h * h / s, 1e-14);
}

TEST(WindowFiles, ASegmentInEachOtherVolume) {
  const Json expected = parse_json(R"([
    [["0","2/3","2/3"], ["1","4/3","4/3"]],
    [["1","0","1"], ["2","0","2"]],
    [["1","1"], ["3","3"]],
    [["1/2","0","1","2"], ["1/2","0","-1","1"]],
    [["0","0","2"], ["3","0","2"]],
    [["1","0","0"], ["2","0","0"]],
    [["1","0","-9"], ["1","0","-3"]],
    [["0","0","0"], ["4","0","0"]]])");
  const std::vector<Record> records = window_samples();
  ASSERT_EQ(records.size(), expected.size() + 2);
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_EQ(exact_answer_json(records[i + 2]), expected[i]) << "line " << i + 3;
}

TEST(WindowFiles, EachFormSurvivesJsonAndCsv) {
  for (const Record& record : window_samples()) {
    const CorpusPlan plan = plan_for({Entry{record, {"a"}}}, Json::object());
    const std::string table =
        csv_names(plan.shape) + csv_row(golden_json({record, {"a"}}, 0), plan.shape, plan.header);
    for (const std::string& text : {case_text(record), table}) {
      EXPECT_EQ(complaints_about(text), "");
      const Record again = records_in(TextReader("f", text)).at(0);
      EXPECT_EQ(case_text(again), case_text(record));
      EXPECT_EQ(exact_answer_json(again), exact_answer_json(record)) << text;
    }
  }
}

// Each volume ends at x = 3 on the line y = 1.
TEST(WindowFiles, AsPeopleTypeThem) {
  const auto in_window = [](const std::string& window) {
    return R"({"vertices": [[1,1],[9,1]], "clip_polygon": )" + window + '}';
  };
  for (const std::string& text : std::vector<std::string>{
           in_window("[[0,0],[4,0],[0,4],[0,0]]"), in_window("[0,0, 0,4, 4,0]"),
           in_window(R"([{"x":0,"y":0},{"x":4,"y":0},{"x":0,"y":4}])"),
           in_window("[[[0,0],[4,0],[0,4],[0,0]]]"), in_window("[[[0,0]],[[4,0]],[[0,4]]]"),
           in_window(R"-("POLYGON((0 0, 4 0, 0 4, 0 0))")-"),
           in_window(R"({"type": "Polygon", "coordinates": [[[0,0,7],[4,0,7],[0,4,7],[0,0,7]]]})"),
           in_window(R"({"center": {"x":1,"y":1}, "size": {"width": 9, "height": 4},
                         "angle_degrees": 90})"),
           R"-({"clip_polygon": [[0,0],[4,0],[0,4]], "wkt": "LINESTRING Z(1 1 5, 9 1 5)"})-",
           R"({"planes": [[-1,0,3]], "vertices": [1,1, 9,1]})",
           R"({"planes": [{"point": [3,0], "normal": [-2,0]}], "vertices": [1,1, 9,1]})",
           R"({"planes": [[-1,0,3]], "vertices": [{"x":1,"y":1,"id":0}, {"x":9,"y":1,"id":1}]})",
           "x0,y0,x1,y1,clip_polygon\n1,1,9,1,\"[[0,0],[4,0],[0,4]]\"",
           "wkt;Clip Polygon\nLINESTRING(1 1, 9 1);POLYGON((0 0, 4 0, 0 4, 0 0))",
           "x0,y0,x1,y1,xmin,ymin,xmax,ymax,model,view\n1,1,9,1,0,0,3,3,teapot,from above"}) {
    TextReader reader("f", text);
    // A case's own volume comes before the option.
    if (text.find("olygon") != std::string::npos) reader.hints.window = "0,0,2,2";
    EXPECT_EQ(exact_answer_json(records_in(std::move(reader)).at(0)),
              parse_json(R"([["1","1"],["3","1"]])"))
        << text;
  }
}

TEST(WindowFiles, AModelDoesNotSetTheOptionForAWindowAside) {
  TextReader text("f", R"({"model": [[1,0,0,0],[0,1,0,0],[0,0,1,0]], "vertices": [[1,1],[9,1]]})");
  text.hints.window = "0,0,3,3";
  EXPECT_EQ(exact_answer_json(records_in(std::move(text)).at(0)),
            parse_json(R"([["1","1"],["3","1"]])"));
}

// (1/3, 1/5) is on the line from (0, 0) to (5, 3), and the nearest doubles are inside that line.
TEST(WindowFiles, NoCorpusIsWrittenWithAWindowThatRoundingSpoils) {
  const auto with_corner = [](const std::string& corner) {
    const std::string window = "[[0,0]," + corner + ",[5,3],[0,1]]";
    return records_in(TextReader("f", R"({"vertices": [[0,0]], "clip_polygon": )" + window + '}'))
        .at(0);
  };
  EXPECT_THROW(require_roundable(with_corner(R"(["1/3","1/5"])"), "f:1"), InputError);
  EXPECT_NO_THROW(require_roundable(with_corner(R"(["1/3","1/7"])"), "f:1"));
}

TEST(WindowFiles, TextIsNotTakenForOneLongNumber) {
  std::string corners = "0 0";
  std::string vertices = "[0,0]";
  for (int x = 1; x < 1000; ++x) {
    corners += fmt::format(", {} {}", x, x * x);
    vertices += fmt::format(",[{},1]", x);
  }
  const std::string start = R"({"primitive": "polyline", "vertices": [)" + vertices + "], ";
  EXPECT_EQ(complaints_about(start + R"("clip_polygon": "POLYGON(()" + corners + ", 0 0))\"}"), "");
  EXPECT_EQ(
      records_in(TextReader("f", start + R"("window": [0,0,4,4], "view": "frame12345"})")).size(),
      1);
}

TEST(WindowFiles, EachSlipIsNamed) {
  std::string parabola = "[0,0]";
  for (int x = 1; x <= 1000; ++x) parabola += fmt::format(",[{},{}]", x, x * x);
  const std::string triangle = R"("clip_polygon": [[0,0],[4,0],[0,4]])";
  const std::string unit = "[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]";
  const std::string camera = R"("camera": {"x_slope": 1, "y_slope": 1, "near": 1})";
  const std::vector<std::array<std::string, 2>> slips{
      {R"("clip_polygon": [[0,0],[4,0],[1,1],[0,4]])", "not convex at corner 2"},
      {R"("clip_polygon": [[0,0],[1,1],[2,2]])", "it has no area"},
      {R"("clip_polygon": [)" + parabola + ']', "1001 sides, and the most is 1000"},
      {R"("clip_polygon": [[[0,0],[9,0],[0,9]], [[1,1],[2,1],[1,2]]])", "it has 2 rings"},
      {R"("clip_polygon": [[0,0],[4,2],30])", "give a rectangle as an object"},
      {R"("clip_box": [0,0,0,1,1,1])", "with the keys min, max"},
      {R"("clip_box": {"min": [0,0], "max": [1,1]})", R"(in 2D, give "window")"},
      {R"("view": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0])", "or one list of sixteen"},
      {R"("planes": [1,0,0,0])", "such as [[1,0,0,0]]"},
      {R"("matrix": [[1,0,0,0],[0,0,0,0],[0,0,1,0],[0,0,0,1]])", "gives no view volume"},
      {triangle + R"(, "window": [0,0,1,1])", R"(this has "clip_polygon" and "window")"},
      {triangle + ", " + camera, R"(this has "camera" and "clip_polygon")"},
      {R"("matrix": )" + unit + R"(, "view": )" + unit, R"(warning: f:1: "view" is ignored)"},
      {R"("camera": {"x_slope": 1, "y_slope": 1, "near": 1, "fov_x_degrees": 100})",
       R"("fov_x_degrees" is ignored)"},
      {R"("camera": {"left": 0, "right": 1, "bottom": 0, "top": 1, "near": 1, "aspect": 2})",
       R"("aspect" is ignored)"},
      {R"("camera": {"x_slope": 1, "y_slope": 1, "near": 1, "view": )" + unit +
           R"(}, "layout": "columns", "model": )" + unit,
       R"("layout" does not reach)"},
      {camera + R"(, "planes": [{"point": [0,0,0], "normal": [0,0,1]}], "view": )" + unit,
       R"(after "view" has moved them)"},
      {R"("camera": {"x_slope": 1, "y_slope": 1, "near": 1, "layout": "rows"})",
       R"(the camera's "layout" is ignored)"},
      {R"("viewMatrix": )" + unit, R"(did you mean "view"?)"},
      {camera + R"(, "eye": [0,0,1])", R"("eye" is ignored; it belongs inside "camera")"},
      {R"("convention": "box", "min": [0,0,0])",
       R"("min" is ignored; it belongs inside "clip_box")"},
      {R"("convention": "box", "max": [1,1,1])",
       R"("max" is ignored; it belongs inside "clip_box")"}};
  for (const auto& [keys, words] : slips)
    EXPECT_THAT(complaints_about(R"({"vertices": [[0,0,0]], )" + keys + '}'), HasSubstr(words));
  EXPECT_THAT(complaints_about("1 2 3 4\n5 6 7 8"), HasSubstr("a line that names the columns"));
  EXPECT_EQ(complaints_about(R"({"vertices": [[0,0,0]], "camera": {"x_slope": 2, "y_slope": 1, )"
                             R"("fov_y_degrees": 90, "aspect": 2, "near": 1}})"),
            "");
}

}  // namespace
}  // namespace clipcheck::detail
