#include <gmock/gmock.h>

#include <fstream>

#include "answered.hpp"
#include "formats/case_reader.hpp"
#include "formats/numbers.hpp"
#include "formats/output_file.hpp"

namespace clipcheck::detail {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

// Each case with its answer, or the error.
std::string read(std::string_view text) try {
  CaseReader reader{TextReader("cases", text)};
  std::string out;
  while (const std::optional<Record> record = reader.next()) out += answered_case_text(*record);
  return out;
} catch (const InputError& error) {
  return error.what();
}

std::string point(std::string_view x, std::string_view scalar = "f64") {
  return fmt::format(R"({{"id": "p", "scalar": "{}", "vertices": [[{}, 0, 0, 2]]}})", scalar, x);
}

TEST(Reader, AStringIsExactAndANumberIsTheNearestFloat) {
  EXPECT_THAT(read(point(R"("0.2")")),
              HasSubstr(R"("vertices": [["1/5",0,0,2]], "exact": [["1/5",)"));
  EXPECT_THAT(read(point("0.2")), HasSubstr(R"("exact": [["3602879701896397/18014398509481984",)"));
  EXPECT_THAT(read(point("0.2", "f32")), HasSubstr(R"("rounded": [[0.20000000298023224,)"));
  EXPECT_EQ(parse_exact("0x1.8p-3"), Rational(3) / 16);
  EXPECT_EQ(parse_exact("-010/04"), Rational(-5) / 2);
  EXPECT_EQ(parse_exact(" +.5E1 "), 5);
}

TEST(Reader, ARowWhoseIdStartsLikeACommentIsACase) {
  const std::string names = "id,x0,y0,z0,w0\n";
  for (const std::string id : {"#605", "# 605", "//a"})
    EXPECT_THAT(read(names + id + ",0,0,0,1"), HasSubstr(R"("id": ")" + id)) << id;
  EXPECT_EQ(read(names + "# a comment, with 2 commas, and no case"), "");
  EXPECT_THAT(read("name,wkt,xmin,ymin,xmax,ymax\n#1,POINT(1 1),0,0,2,2"), HasSubstr("exact"));
}

TEST(Reader, ARowThatIsCommentedOutIsNotReadAndThatIsSaid) {
  testing::internal::CaptureStderr();
  EXPECT_EQ(read("x0,y0,z0,w0\n#0,0,0,1"), "");
  EXPECT_THAT(testing::internal::GetCapturedStderr(),
              HasSubstr("cases:2: this row starts as a comment"));
}

// 1 + 2^-24 is a tie; these digits are just above it, but round to it as a double.
TEST(Reader, DigitsAreRoundedOnceToF32) {
  EXPECT_THAT(read(point("1.00000005960464477539062500001", "f32")),
              HasSubstr("[[1.0000001192092896,"));
  EXPECT_THAT(read(point("1.000000059604644775390625", "f32")), HasSubstr("[[1,0,0,2]]"));
}

TEST(Reader, ANonFiniteCoordinateIsRejectedAndAnAttributeStaysNaN) {
  EXPECT_THAT(read(point(R"("-inf")")),
              HasSubstr(R"([["-inf",0,0,2]], "exact": [], "rounded": [])"));
  EXPECT_THAT(read(R"({"vertices": [[0,0,0,1]], "attributes": [["nan", 3]]})"),
              HasSubstr(R"("exact_attributes": [["nan","3"]])"));
}

TEST(Reader, ToDirect3DACullDistanceOfNaNMarksOnlyItsOwnVertex) {
  const auto is_kept = [](const std::string& convention, const std::string& role,
                          const std::string& other) {
    return read(R"({"vertices": [[0,0,0,1], [1,0,0,1]], "convention": ")" + convention +
                R"(", "roles": [")" + role + R"("], "attributes": [["nan"], [)" + other + "]]}")
               .find(R"("exact": [["0","0","0","1"],["1","0","0","1"]])") != std::string::npos;
  };
  EXPECT_TRUE(is_kept("d3d", "cull_distance", "0"));
  EXPECT_FALSE(is_kept("d3d", "cull_distance", "-1"));
  EXPECT_FALSE(is_kept("d3d", "clip_distance", "1"));
  EXPECT_FALSE(is_kept("vulkan", "cull_distance", "1"));
}

TEST(Reader, AHeaderGivesDefaultsAndTheLineGivesTheId) {
  EXPECT_THAT(
      read("{\"clipcheck_corpus\": 1.0, \"scalar\": \"f32\", \"convention\": \"metal\"}\n\n"
           R"({"vertices": [[0,0,-1,1]], "note": {"any": []}})"),
      HasSubstr(R"({"id": 3, "primitive": "point", "scalar": "f32", "convention": "metal")"));
}

TEST(Reader, FilesAsPeopleSaveThemGiveTheCleanResult) {
  const std::string line = point("1");
  const std::string clean = read(line + '\n' + line);
  std::string little = "\xff\xfe";
  std::string big;
  for (const char c : line + "\r\n" + line) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  const std::string shouted = R"({"ID": "p", "Scalar": "F64", "VERTICES": [[1,0,0,2]]})";
  for (const std::string& text :
       {"\xef\xbb\xbf" + line + "\r\n" + line + "\r\n", little, big, line + '\r' + line,
        "# one\n\n" + line + "\n  // two\n" + shouted,
        "[\n  " + line +
            ",\n  {\n    \"id\": \"p\",\n    \"vertices\": [\n[1, 0, 0, 2]]\n  }\n]\n"}) {
    EXPECT_EQ(read(text), clean) << printable(text);
  }
}

TEST(Reader, AnErrorNamesTheFileTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {R"({"vertices": [[0,0,0,1])", "cut off"},
      {R"({"vertices": [[0,0,0,1],,]})", "not valid JSON"},
      {"hello", "expected a JSON object"},
      {"{}", R"("vertices" is missing)"},
      {R"({"vertices": [[0,0,1]]})", "a list of 4 numbers"},
      {R"({"vertices": [[0,0]]})", R"(needs a "window")"},
      {R"({"vertices": [[0,0]], "window": [4,0,0,4]})", "not in the order"},
      {R"({"vertices": [[0,0,0,1]], "primitive": "line"})", "a line cannot have 1"},
      {R"({"vertices": [[0,0,0,1]], "convention": "glide"})", "not one of gl, vulkan"},
      {R"({"vertices": [[0,0,0,1]], "attributes": [[1],[2]]})", "one list for each"},
      {R"({"vertices": [[0,0,0,1]], "Vertices": []})", "given twice"},
      {point("null"), "null is not a number"},
      {point(R"("1/0")"), "divides by zero"},
      {point(R"("1e999999999")"), "beyond 5000"},
      {point('"' + std::string(20000, '7') + '"'), "more than 10000 digits"},
      {point("1e39", "f32"), "beyond the range of f32"},
      {point("3000000000", "i32"), "beyond the range of i32"},
      {point(std::string(100000, '[')), "nested more than 32"},
      {R"({"clipcheck_corpus": 99})", "format version 99"},
      {"{\0}"s, "not a text file"},
  };
  for (const auto& [line, cause] : errors) {
    EXPECT_THAT(read(point("1") + '\n' + line + '\n' + point("1")),
                testing::AllOf(testing::StartsWith("cases:2: "), HasSubstr(cause)));
  }
}

std::string in_window(std::string_view keys) {
  return read(fmt::format(R"({{"id": "a", "window": [0,0,4,4], {}}})", keys));
}

TEST(Reader, NumbersAndCommasAsPeopleTypeThemGiveTheCleanResult) {
  EXPECT_EQ(in_window("\"vertices\": [[1.5f, .5], [1., +1,], [\xe2\x88\x92"
                      "2, 007],],"),
            in_window(R"("vertices": [[1.5, 0.5], [1, 1], [-2, 7]])"));
  EXPECT_THAT(read(point("0.1f")), HasSubstr("[[0.10000000149011612,"));
  EXPECT_THAT(read("{\"id\": \"caf\xe9 \x80\", \"vertices\": [[0,0,0,1]]}"), HasSubstr("café €"));
}

TEST(Reader, EachWayToGiveAShapeGivesTheSameCase) {
  const std::string holed = in_window(R"("rings": [[[0,0],[9,0],[0,9]], [[1,1],[1,2],[2,1]]])");
  EXPECT_THAT(holed, HasSubstr(R"("exact_area": "31/2")"));
  for (const char* keys :
       {R"("rings": [[[0,0],[0,9],[9,0],[0,0]], [[1,1],[2,1],[1,2],[1,1]]])",
        R"("vertices": [0,0, 9,0, 0,9], "holes": [[{"x":1,"y":1},{"x":1,"y":2},{"x":2,"y":1}]])",
        R"-("wkt": "polygon m((0 0 5,9 0 5,0 9 5,0 0 5),(1 1 5,1 2 5,2 1 5,1 1 5))")-",
        R"("type": "Polygon", "coordinates": [[[0,0],[9,0],[0,9]], [[1,1],[1,2],[2,1]]])"})
    EXPECT_EQ(in_window(keys), holed) << keys;
  EXPECT_THAT(in_window(R"("type": "LineString", "vertices": [[1,1],[9,1],[1,3]])"),
              HasSubstr(R"("exact_parts": [[["1","1"],["4","1"]],[["4","9/4"],["1","3"]]])"));
  EXPECT_THAT(in_window(R"-("wkt": "POINT(0.1 2)")-"),
              HasSubstr(R"("exact_parts": [[["1/10","2"]]])"));
}

TEST(Reader, AHoleThatMeetsAPlaneBecomesANotchAndOneThatTouchesStaysAHole) {
  const std::string outer = R"("rings": [[[-9,-9],[9,-9],[9,9],[-9,9]], )";
  EXPECT_THAT(
      in_window(outer + "[[-1,1],[2,1],[2,2],[-1,2]]]"),
      testing::AllOf(HasSubstr(R"("exact_area": "14")"), testing::Not(HasSubstr("]],[[\""))));
  EXPECT_THAT(in_window(outer + "[[0,2],[2,3],[2,1]]]"),
              testing::AllOf(HasSubstr(R"("exact_area": "14")"), HasSubstr("]],[[\"")));
}

TEST(Reader, ACameraOfNinetyDegreesHasSlopesOfOneAndItsAspect) {
  EXPECT_THAT(
      read(R"({"camera": {"fov_y_degrees": 90, "aspect": 2, "near": 1, "handedness": "left"},
                      "vertices": [[-30,0,5],[30,0,5]]})"),
      HasSubstr(R"("exact": [["-10","0","5"],["10","0","5"]])"));
}

TEST(Reader, AShapeThatCannotBeReadNamesItsCause) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {R"("vertices": [1,2,3])", "needs 2 numbers for each vertex"},
      {R"("vertices": [[1 2]])", "missing before 2"},
      {R"("vertices": [[1/3, 2]])", "need double quotes"},
      {R"("vertices": [[1,2]], "matrix": [])", "leads to clip space"},
      {R"("vertices": [[1,2]], "holes": [4])", "4 is not a ring"},
      {R"("vertices": [[1,2]], "type": "MultiPolygon")", R"(needs "coordinates")"},
      {R"("vertices": [[9007199254740993,2]], "scalar": "i64")", "ends at 2^53"},
      {R"-("vertices": [[1,2]], "wkt": "POINT(1 2)")-", "give a shape one way"},
      {R"("wkt": "LINESTRING(1 2, 3 4")", "cut off"},
      {R"-("wkt": "LINESTRING(1,5 2)")-", "needs a number"},
      {R"-("wkt": "CIRCULARSTRING(1 2)")-", "needs POINT"}};
  for (const auto& [keys, cause] : errors)
    EXPECT_THAT(in_window(keys),
                testing::AllOf(testing::StartsWith("cases:1: "), HasSubstr(cause)));
}

TEST(Printable, EscapesWhatATerminalWouldObey) {
  EXPECT_EQ(printable("a\x1b[2J\xff\xc2\x9bé"), "a\\x1b[2J\\xff\\xc2\\x9bé");
}

TEST(OutputFile, LeavesTheOldFileUntilCommitted) {
  const std::string path = testing::TempDir() + "clipcheck-output-" + std::to_string(getpid());
  const auto contents = [&] {
    std::string word;
    std::ifstream(path) >> word;
    return word;
  };
  std::ofstream(path) << "old";
  OutputFile(path).write("abandoned");
  OutputFile file(path);
  file.write("new");
  EXPECT_EQ(contents(), "old");
  file.commit();
  EXPECT_EQ(contents(), "new");
  std::filesystem::remove(path);
  EXPECT_THROW(OutputFile("/no/such/folder/file"), InputError);
}

}  // namespace
}  // namespace clipcheck::detail
