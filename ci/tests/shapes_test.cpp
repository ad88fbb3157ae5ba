// Polylines, rings and cameras: from files, through the commands, to a clipper and back.
#include <fstream>

#include "cli.hpp"
#include "clippers/start.hpp"
#include "formats/record.hpp"

namespace clipcheck::test {
namespace {

class Shapes : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    must(R"(cp -r "$SOURCE"/corpus/tests/files/* .)");
  }

  /// One key of each case that `clip` prints.
  [[nodiscard]] json clipped(const std::string& arguments, const char* key) const {
    json values = json::array();
    for (const json& line : json_lines(must("clipcheck clip " + arguments)))
      values.push_back(line.value(key, json()));
    return values;
  }

  // The clipper gives back the rings that it was sent, and for a camera one vertex: its field of
  // view, aspect and near plane. It skips all else.
  static void expect_echo(const detail::ClipperSpec& spec) {
    const std::unique_ptr<detail::ClipperUnderTest> clipper = detail::start(spec);
    const auto case_of = [](const char* text) {
      return detail::parse_case(detail::parse_json(text), {}).nearest;
    };
    const Case rings =
        case_of(R"({"window": [0,0,9,9], "rings": [[0,0, 9,0, 0,9], [1,1, 1,2, 2,1]]})");
    const detail::Answer answer = clipper->clip_one(rings);
    EXPECT_TRUE(answer.vertices == rings.vertices);
    EXPECT_EQ(answer.starts, std::vector<std::size_t>{3});
    EXPECT_TRUE(clipper->clip_one(case_of(R"({"vertices": [0,0,0,1]})")).skipped);
    const detail::Answer camera = clipper->clip_one(
        case_of(R"({"camera": {"x_slope": 2, "y_slope": 1, "near": 3}, "vertices": [0,0,0]})"));
    EXPECT_EQ(camera.vertices.at(0).position, (Vec4{90, 2, 3, 1}));
    EXPECT_FALSE(camera.skipped);
  }
};

class ReportedShape : public Shapes, public testing::WithParamInterface<std::string> {};

std::vector<std::string> shape_lines() {
  std::ifstream file(CLIPCHECK_SOURCE_DIR "/corpus/tests/files/shapes.jsonl");
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

// Each line of the file has its own expected answer, which `corpus check` compares with ours.
TEST_P(ReportedShape, HasItsExactAnswer) {
  write("one.jsonl", GetParam());
  must("clipcheck corpus check --cgal one.jsonl");
}

INSTANTIATE_TEST_SUITE_P(Each, ReportedShape, testing::ValuesIn(shape_lines()),
                         [](const auto& line) {
                           return identifier(json::parse(line.param)["id"]);
                         });

TEST_F(Shapes, ACorpusOfThemIsWrittenAndCheckedInJsonAndCsv) {
  must(
      R"(for f in shapes.jsonl volumes.jsonl shapes.wkt features.geojson; do for out in a.jsonl a.csv; do
    clipcheck corpus generate --from $f --window 0,0,4,4 --out $out && clipcheck corpus check --cgal $out || exit
  done; done)");
  EXPECT_THAT(
      shell(
          R"(sed 's/\["8", "5"\]/["8", "6"]/; s/"15"/"16"/' shapes.jsonl | clipcheck corpus check -)")
          .out,
      testing::AllOf(HasSubstr(R"("exact_parts" is wrong)"),
                     HasSubstr(R"("exact_area" is wrong)")));
}

TEST_F(Shapes, WholeFilesTakeTheirWindowFromTheCommandLine) {
  EXPECT_EQ(clipped("shapes.wkt --window 0,0,4,4", "exact_area"),
            json::parse(R"([null, null, "31/2", null, "16"])"));
  EXPECT_EQ(clipped("features.geojson --window -inf,0,4,4", "id"),
            json::parse(R"(["road", "1#2"])"));
  EXPECT_EQ(clipped("features.geojson --window -1,0,4,4", "exact_parts")[0],
            json::parse(R"([[["1","1"],["4","1"]], [["2","2"],["2","7/2"]]])"));
  EXPECT_THAT(shell("clipcheck clip shapes.wkt").err, HasSubstr("--window"));
  EXPECT_EQ(clipped("vertices.csv --convention vulkan", "convention"), json::array({"vulkan"}));
  EXPECT_EQ(
      report("verify --impl sutherland-hodgman --corpus vertices.csv --convention d3d", 0)["cases"],
      1);
}

// The whole polyline is in the closed window, and the answer lacks the segment along its edge.
TEST_F(Shapes, AnAnswerInWktIsJudged) {
  const std::string verify = "verify --corpus in-wkt.jsonl --answers ";
  const json failure = report(verify + "in-wkt.answers", 1)["failures"][0];
  EXPECT_EQ(failure["property"], "nothing-lost");
  EXPECT_EQ(failure["answer"]["vertices"], json::parse("[[0,5],[2,7]]"));
  write("whole.answers", R"-({"id": 1, "wkt": "LINESTRING (0 3, 0 5, 2 7)"})-");
  said(verify + "whole.answers", 0);
}

TEST_F(Shapes, ATableOfVerticesIsAssembledByItsTopology) {
  write("t.csv",
        "IDX,POSITION.x,POSITION.y,SV_Position.x,SV_Position.y\n0,7,7,0,0\n1,7,7,1,0\n2,7,7,0,1\n3,"
        "7,7,1,1\n");
  const auto as = [&](const std::string& topology) {
    return clipped("t.csv --window 0,0,4,4 --topology " + topology, "vertices").dump();
  };
  EXPECT_EQ(as("triangle-strip"), "[[[0,0],[1,0],[0,1]],[[0,1],[1,0],[1,1]]]");
  EXPECT_EQ(as("fan"), "[[[0,0],[1,0],[0,1]],[[0,0],[0,1],[1,1]]]");
  EXPECT_EQ(as("LineList"), "[[[0,0],[1,0]],[[0,1],[1,1]]]");
  EXPECT_THAT(shell("clipcheck clip t.csv --window 0,0,4,4").err,
              HasSubstr("t.csv:5: the last primitive has only 1"));
  write("t.csv", "x,y\n0,0\n1,0\n2,0\nRestart,Restart\n3,0\n4,0\n");
  EXPECT_EQ(as("line-strip"), "[[[0,0],[1,0]],[[1,0],[2,0]],[[3,0],[4,0]]]");
}

TEST_F(Shapes, TheLineProtocolCarriesPartsCamerasAndSkips) {
  write("echo.py", R"(import json, sys
print('{"protocol": 1, "scalar": "f64", "convention": "gl", "primitives": ["point"]}', flush=True)
for case in map(json.loads, sys.stdin):
    answer = {"parts": [[]] + case["rings"]} if "rings" in case else {"skip": True}
    if "camera" in case:
        answer = {"vertices": [[case["camera"][key] for key in ("fov_y_degrees", "aspect", "near")]]}
    print(json.dumps(answer), flush=True))");
  expect_echo({.kind = detail::ClipperSpec::Kind::exec,
               .target = "python3 " + (folder / "echo.py").string()});
}

TEST_F(Shapes, APluginGetsAndGivesPartsCamerasAndSkips) {
  write("echo.c", R"(#include <string.h>
#include "clipcheck/plugin.h"
const char* clipcheck_profile(const char* option) {
  return "{\"protocol\": 1, \"scalar\": \"f64\", \"convention\": \"gl\", \"primitives\": [\"point\"]}";
}
size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  out[0] = (clipcheck_vertex){{in->camera.fov_y_degrees, in->camera.aspect, in->camera.near_plane}};
  if (strcmp(in->convention, "view") == 0) return 1;
  if (strcmp(in->primitive, "rings") != 0) return CLIPCHECK_SKIP;
  memcpy(out, in->vertices, in->count * sizeof *out);
  for (size_t i = 0; i <= in->part_count; ++i) clipcheck_begin_part(in, in->starts[i]);
  return in->count;
})");
  must(R"(cc -std=c99 -shared -fPIC -I "$SOURCE/ci/include" echo.c -o echo.so)");
  expect_echo({.kind = detail::ClipperSpec::Kind::plugin, .target = folder / "echo.so"});
}

}  // namespace
}  // namespace clipcheck::test
