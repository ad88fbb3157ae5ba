// Files as other programs write them, and what the reader says of the parts that it does not read.
#include <gmock/gmock.h>

#include <filesystem>

#include "answered.hpp"
#include "formats/case_reader.hpp"
#include "formats/geometry_answer.hpp"

namespace clipcheck::detail {
namespace {

using testing::AllOf;
using testing::HasSubstr;

struct FileReading {
  std::vector<Json> cases;  // each with its exact answer
  std::string said;         // on standard error
  std::string error;

  [[nodiscard]] Json each(const char* key) const {
    Json values = Json::array();
    for (const Json& one : cases) values.push_back(one.at(key));
    return values;
  }
};

// This takes the route of `verify`, which tries the fast path first.
FileReading read_whole(TextReader text) {
  FileReading reading;
  testing::internal::CaptureStderr();
  try {
    CaseReader reader(std::move(text));
    while (const std::function<Record()> parse = reader.next_unparsed())
      reading.cases.push_back(parse_json(answered_case_text(parse())));
  } catch (const InputError& error) {
    reading.error = error.what();
  }
  reading.said = testing::internal::GetCapturedStderr();
  return reading;
}

FileReading read_text(std::string_view text, FileHints hints = {}) {
  TextReader reader("f", text);
  reader.hints = std::move(hints);
  return read_whole(std::move(reader));
}

std::string user_file(const std::string& name) {
  return CLIPCHECK_SOURCE_DIR "/corpus/tests/files/" + name;
}

// The part of the triangle (0,0) (2,0) (0,2) with x <= 1 and y <= 1 is the unit square, because the
// long side passes through (1,1).
const char* const unit_square =
    R"([[["0","0","0","1"],["1","0","0","1"],["1","1","0","1"],["0","1","0","1"]]])";

// The far plane z = 1 cuts both edges to the vertex with z = 3 a third of the way along.
TEST(UserFiles, IdWithHash) {
  const FileReading file = read_whole(TextReader(user_file("id-with-hash.csv")));
  EXPECT_EQ(file.each("id"), parse_json(R"(["#605", "bug 12"])"));
  EXPECT_EQ(file.each("exact"), parse_json(R"([
    [["0","0","0","1"],["1/6","0","1","1"],["1/6","1/3","1","1"],["0","1/2","0","1"]],
    [["0","0","0","1"],["1/2","0","0","1"],["0","1/2","0","1"]]])"));
  EXPECT_EQ(file.said, "");
}

TEST(UserFiles, NumpySavetxt) {
  const FileReading file = read_whole(TextReader(user_file("numpy-savetxt.csv")));
  EXPECT_EQ(file.each("exact"), parse_json(unit_square));
  EXPECT_THAT(file.said, HasSubstr(".csv:1: the position is in the columns x, y, z, w\n"));
}

// Each vertex has |x|, |y| and |z| under w, so nothing is cut.
TEST(UserFiles, Renderdoc2015) {
  const FileReading file = read_whole(TextReader(user_file("renderdoc-2015.csv")));
  EXPECT_EQ(file.each("rounded"), parse_json(R"([[[21068.14, 5816.704, 10, 23142.94],
    [20858.9, 4756.113, 10, 23399.84], [20412, 4794.409, 10, 23885.11]]])"));
  EXPECT_THAT(file.said, HasSubstr("SV_POSITION 0, SV_POSITION 1, SV_POSITION 2, SV_POSITION 3"));
}

TEST(UserFiles, RenderdocUnnamedPosition) {
  const FileReading file = read_whole(TextReader(user_file("renderdoc-unnamed-position.csv")));
  EXPECT_EQ(file.each("exact"), parse_json(unit_square));
  EXPECT_THAT(file.said, AllOf(HasSubstr("columns _sig20._child0.x, "), HasSubstr("5 decimals")));
}

// The line from (1,1) to (9,2) rises by 3/8 on its way to x = 4.
TEST(UserFiles, GeojsonSequence) {
  const FileReading file =
      read_whole(TextReader(user_file("sequence.geojsons"), FileHints{"0,0,4,4"}));
  EXPECT_EQ(file.each("exact"), parse_json(R"([[["1","1"],["4","11/8"]]])"));
  EXPECT_EQ(file.said, "");
}

TEST(UserFiles, AnswerInWkt) {
  const Case input = CaseReader(TextReader(user_file("in-wkt.jsonl"))).next().value().nearest;
  const Json object = ObjectReader(TextReader(user_file("in-wkt.answers"))).next().value();
  const Answer answer = parse_geometry_answer(object, input);
  EXPECT_EQ(vertices_json(answer.vertices, Convention::window, answer.starts),
            parse_json(R"({"vertices": [[0,5],[2,7]]})"));
}

TEST(UserFiles, AGeometryAnswerMarksHolesByDirectionAndLinesEncloseNothing) {
  const auto answer_to = [](const char* shape, const char* given) {
    const Json object = parse_json(fmt::format(R"({{"window": [0,0,4,4], {}}})", shape));
    const Answer answer = parse_geometry_answer(parse_json(given), parse_case(object, {}).nearest);
    return dump(vertices_json(answer.vertices, Convention::window, answer.starts));
  };
  const char* rings = R"("rings": [[[0,0],[9,0],[0,9]]])";
  const char* holed = R"-({"wkt": "POLYGON((0 0,0 4,4 0,0 0),(1 1,2 1,1 2,1 1))"})-";
  EXPECT_EQ(answer_to(rings, holed),
            R"({"vertices": [[0,0],[4,0],[0,4],[1,1],[1,2],[2,1]], "starts": [3]})");
  EXPECT_EQ(answer_to(rings, R"-({"wkt": "LINESTRING(0 4,4 4,4 0)"})-"),
            R"({"vertices": [[0,4],[4,4],[4,0],[4,4]]})");
  EXPECT_EQ(answer_to(rings, R"({"wkt": "POLYGON EMPTY"})"), R"({"vertices": []})");
  EXPECT_EQ(answer_to(R"("vertices": [[0,0],[0,4],[4,0]])",
                      R"({"type": "Polygon", "coordinates": [[[0,0,7],[0,4,7],[4,0,7],[0,0,7]]]})"),
            R"({"vertices": [[0,0],[0,4],[4,0]]})");
  const Json in_polygon =
      parse_json(R"({"clip_polygon": [[0,0],[4,0],[0,4]], "vertices": [[1,1]]})");
  EXPECT_EQ(parse_geometry_answer(parse_json(R"-({"wkt": "POINT Z(1 1 7)"})-"),
                                  parse_case(in_polygon, {}).nearest)
                .vertices.at(0)
                .position,
            (Vec4{1, 1, 0, 1}));
  EXPECT_THROW(answer_to(rings, R"-({"wkt": "POINT(1 1)", "attributes": [[1]]})-"), InputError);
}

TEST(UserFiles, NamesInACommentNeedARowThatFitsThem) {
  for (const char* text : {"# x y z w\n0 0 0 1\n2.0e+00  0 0 1\n0 2 0 1\n# footer",
                           "\"# x\",\"y\",\"z\",\"w\"\n0,0,0,1\n2,0,0,1\n0,2,0,1",
                           "# frame 7\n# x,y,z,w\n0 0 0 1\n2 0 0 1\n0 2 0 1",
                           "A title\n#x;y;z;w\n0,0;0;0;1\n2;0;0;1\n0;2;0;1",
                           "# x0,y0,z0,w0,x1,y1,z1,w1,x2,y2,z2,w2\n0,0,0,1,2,0,0,1,0,2,0,1",
                           "# w,z,y,x\nx,y,z,w\n0,0,0,1\n2,0,0,1\n0,2,0,1",
                           "# x y plot\nFrame 12 1999\nx,y,z,w\n0,0,0,1\n2,0,0,1\n0,2,0,1"})
    EXPECT_EQ(read_text(text).each("exact"), parse_json(unit_square)) << text;
  EXPECT_THAT(read_text("# x,y,z,w\n0,n/a,0,1").error, HasSubstr(R"(f:2: "n/a" is not a number)"));
}

TEST(UserFiles, AColumnOfWktMayHaveTheNameThatQgisGivesIt) {
  const FileReading file =
      read_text("wkt_geom\tx\ty\nLineString (1 1, 9 2)\t5\t1.5", {.window = "0,0,4,4"});
  EXPECT_EQ(file.each("exact"), parse_json(R"([[["1","1"],["4","11/8"]]])"));
}

TEST(UserFiles, AFeatureMayHaveAnyNumberOfProperties) {
  std::string keys = R"("Name": 1, "name": 2)";
  for (int i = 0; i < 300; ++i) keys += fmt::format(R"(, "p{}": [{}])", i, i);
  const auto with = [&](const char* key) {
    return read_text(fmt::format(R"({{"type": "Feature", "{0}": {{"inner": {{{1}}}, {1}}},
      "window": [0,0,4,4], "geometry": {{"type": "Point", "coordinates": [1,2]}}}})",
                                 key, keys));
  };
  EXPECT_EQ(with("properties").each("exact"), parse_json(R"([[["1","2"]]])"));
  EXPECT_NE(with("camera").error, "");
}

// Each row is a vertex with this x, or else it has this text in all its cells but the first.
FileReading read_export(const std::vector<std::string>& rows, const char* topology) {
  std::string text = "VTX, IDX, out.x, out.y, out.z, out.w\n";
  for (const std::string& x : rows)
    text += x.size() == 1 ? "0, 0, " + x + ", 0, 0, 9\n"
                          : fmt::format("0, {0}, {0}, {0}, {0}, {0}\n", x);
  return read_text(text, {.topology = topology});
}

TEST(VertexTable, AVertexThatIsOutOfBoundsKeepsItsPlace) {
  const FileReading list = read_export({"1", "---", "2", "3"}, "lines");
  EXPECT_EQ(list.each("vertices"), parse_json("[[[2,0,0,9],[3,0,0,9]]]"));
  EXPECT_THAT(list.said, HasSubstr("f:3: this vertex is out of bounds"));
  // The fourth triangle of a strip is reversed, and the first one after a restart is not.
  EXPECT_EQ(read_export({"1", "2", "---", "3", "4", "5"}, "strip").each("vertices"),
            parse_json("[[[4,0,0,9],[3,0,0,9],[5,0,0,9]]]"));
  EXPECT_EQ(read_export({"1", "2", "3", "Restart", "3", "4", "5"}, "strip").each("vertices")[1],
            parse_json("[[3,0,0,9],[4,0,0,9],[5,0,0,9]]"));
}

TEST(VertexTable, AGapMayEndTheTableAndNoVertexMayFollowIt) {
  const FileReading ended = read_export({"1", "2", "3", "...", "..."}, "lines");
  EXPECT_EQ(ended.cases.size(), 1);
  EXPECT_EQ(ended.error, "");
  EXPECT_THAT(ended.said, HasSubstr(R"(f:5: "..." stands for rows that were left out)"));
  EXPECT_THAT(read_export({"1", "...", "2"}, "lines").error, HasSubstr("f:4: rows were left out"));
}

TEST(VertexTable, AnEarlyExportMarksRestartsAndMissingVerticesInItsOwnWay) {
  const FileReading file = read_text(
      "Vertex,Index,p 0,p 1,p 2,p 3\n0,0,1,0,0,9\n1,1,2,0,0,9\n2,-1,0,0,0,0\n3,2,3,0,0,9\n"
      "4,3,4,0,0,9\n5,-,1,0,0,9\n6,77,-,-,-,-",
      {.topology = "line-strip"});
  EXPECT_EQ(file.each("vertices"), parse_json("[[[1,0,0,9],[2,0,0,9]], [[3,0,0,9],[4,0,0,9]]]"));
}

TEST(VertexTable, OnlyABuiltInNameOutranksTheFirstOutput) {
  const auto x_of = [](const char* second) {
    const char* table = "VTX,IDX,a.x,a.y,a.z,a.w,{0}.x,{0}.y,{0}.z,{0}.w\n0,0,1,0,0,9,2,0,0,9";
    return read_text(fmt::format(fmt::runtime(table), second), {.topology = "points"})
        .each("vertices")[0][0][0];
  };
  EXPECT_EQ(x_of("last_SV_Position"), 1);
  EXPECT_EQ(x_of("gl_PerVertex.gl_Position"), 2);
  EXPECT_THAT(read_text("VTX, IDX, in.x, in.y, in.z\n0,0,1,2,3").error, HasSubstr("not its input"));
}

// The warnings about two copies of a point that has these keys, without their common start.
std::string warnings_of_keys(const std::string& keys) {
  const std::string line = R"({"vertices": [[0,0,0,1]], )" + keys + "}\n";
  std::string said = read_text(line + line).said;
  constexpr std::string_view start = "clipcheck: warning: f:1: ";
  for (std::size_t at = 0; (at = said.find(start)) != std::string::npos;)
    said.erase(at, start.size());
  return said;
}

TEST(UnreadKeys, EachGetsOneWarningWithAnyAdviceThatFits) {
  const std::vector<std::pair<std::string, std::string>> warnings{
      {R"("colour": 1, "frame": [2])", "\"colour\" is ignored\n\"frame\" is ignored"},
      {R"("conventon": "d3d")", R"("conventon" is ignored; did you mean "convention"?)"},
      {R"("min": [0,0,0])", R"("min" is ignored; it belongs inside "clip_box")"},
      {R"("camera": {}, "eye": [0,0,0])", R"("eye" is ignored; it belongs inside "camera")"},
      {R"("camera": {}, "zfar": 9)", R"("zfar" is ignored; did you mean "far", inside "camera"?)"},
      {R"("type": "sprite")", R"("type" is ignored, because the case is not GeoJSON)"},
      {R"("properties": {})", R"("properties" is ignored)"}};
  for (const auto& [keys, warning] : warnings) EXPECT_EQ(warnings_of_keys(keys), warning + '\n');
}

TEST(UnreadKeys, AMatrixThatIsNotAppliedOrLooksSwappedIsNamed) {
  const std::string shift = "[[1,0,0,5],[0,1,0,0],[0,0,1,0],[0,0,0,1]]";
  const std::string swapped = "[[1,0,0,0],[0,1,0,0],[0,0,1,0],[5,0,0,1]]";
  const std::string camera = R"("camera": {"fov_y_degrees": 60, "aspect": 1, "near": 1, "far": 9)";
  const auto read = [](const std::string& keys) {
    return read_text(R"({"vertices": [[1,2,3]], )" + keys + "}");
  };
  const FileReading twice = read(camera + R"(}, "projection": )" + shift);
  EXPECT_THAT(twice.said, HasSubstr(R"("projection" is ignored, because the "camera")"));
  EXPECT_EQ(twice.each("vertices"), parse_json("[[[1,2,3]]]"));
  EXPECT_THAT(read(camera + R"(, "view": )" + shift + R"(}, "view": )" + shift).said,
              HasSubstr(R"("view" is ignored, because the "camera")"));
  EXPECT_THAT(read(R"("projection": )" + shift + R"(, "view": )" + swapped).said,
              HasSubstr(R"(the last row of "view")"));
  EXPECT_THAT(
      read(R"("projection": )" + shift + R"(, "view": [[0,0,0,0],[0,0,0,0],[0,0,0,0]])").error,
      HasSubstr(R"("view" gives no view volume)"));
  EXPECT_THAT(read(R"("camera": {"fov_y_degrees": 1.05, "aspect": 1, "near": 1, "far": 9})").said,
              HasSubstr("is it in radians?"));
  EXPECT_THAT(
      read_text(R"({"window": [0,0,4,4], "vertices": [[1,1]], "model": )" + shift + "}").said,
      HasSubstr(R"("model" is ignored, because the case is 2D)"));
  EXPECT_EQ(read_text("x0,y0,z0,w0,model\n0,0,0,1,[draft] teapot").cases.size(), 1);
}

TEST(UnreadKeys, AColumnGetsOneWarningToo) {
  EXPECT_THAT(read_text("x0,y0,z0,w0,tile,size,Colour,Note,_n,source\n"
                        "0,0,0,1,3/4/5,big,red,a,b,c\n0,0,0,1,3/4/6,big,red,a,b,c")
                  .said,
              testing::MatchesRegex("[^\n]*f:1: \"tile\" is ignored[^\n]*\n"
                                    "[^\n]*f:1: \"Colour\" is ignored\n"
                                    "[^\n]*f:2: \"size\" is ignored where it is not a number\n"));
  EXPECT_THAT(read_text("x,y,z,w,convention\n0,0,0,1,d3d", {.topology = "points"}).said,
              HasSubstr(R"("convention" is ignored in a table of vertices)"));
}

TEST(UnreadKeys, NotesAndForeignMembersAreQuiet) {
  EXPECT_EQ(warnings_of_keys(R"("source": "a", "Note": "b", "_expect": {"x": 1})"), "");
  const FileReading file = read_text(
      R"-({"type": "FeatureCollection", "name": "roads", "crs": {}, "precision": 6, "features": [
           {"type": "Feature", "bbox": [], "geometry": {"type": "Point", "coordinates": [1,2]}}]}
         {"wkt": "POINT(1 2)", "properties": {"lanes": 2}})-",
      {.window = "0,0,4,4"});
  EXPECT_EQ(file.cases.size(), 2);
  EXPECT_EQ(file.said, "");
}

TEST(UnreadKeys, WhatClipcheckWritesIsQuiet) {
  for (const char* folder : {"/corpus/data", "/corpus/tests/samples"}) {
    for (const auto& entry :
         std::filesystem::directory_iterator(CLIPCHECK_SOURCE_DIR + std::string(folder))) {
      if (entry.path().extension() != ".jsonl" && entry.path().extension() != ".csv") continue;
      testing::internal::CaptureStderr();
      CaseReader reader{TextReader(entry.path().string())};
      for (int i = 0; i < 200 && reader.next();) ++i;
      EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
    }
  }
}

}  // namespace
}  // namespace clipcheck::detail
