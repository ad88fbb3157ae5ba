// What clip and show say of one case. Most tests run the command's steps in this process.
#include <fmt/format.h>

#include "account/placed_answer.hpp"
#include "cli.hpp"
#include "formats/case_reader.hpp"
#include "render/account_forms.hpp"

namespace clipcheck::test {
namespace {

using testing::AllOf;

struct Told {
  json line;
  std::string text;
};

Told told_of(const detail::Record& record, const detail::Json& object,
             std::optional<detail::ScreenSize> image) {
  const detail::Display display = detail::display_of(record, object, image);
  return {json::parse(detail::placed_case_text(record, display)),
          detail::account_text(detail::account_of(record, object, display))};
}

// `keys` are the members of a case, without the braces.
Told told(const std::string& keys, std::optional<detail::ScreenSize> image = {}) {
  detail::CaseReader reader{detail::TextReader("f", '{' + keys + '}')};
  const detail::Record record = reader.next().value();
  return told_of(record, reader.object(), image);
}

// The expected numbers are from independent fractions. A pose's axes are rounded, hence the margin.
bool is_same_ring(const json& got, const json& expected) {
  const auto is_close = [](const json& a, const json& b) {
    return std::ranges::equal(
        a, b, [](double x, double y) { return std::abs(x - y) <= 1e-15 * std::abs(y); });
  };
  std::vector<json> ring(got.begin(), got.end());
  for (std::size_t turns = ring.size() > 2 ? ring.size() : 0; turns > 0; --turns) {
    if (std::ranges::equal(ring, expected, is_close)) return true;
    std::rotate(ring.begin(), ring.begin() + 1, ring.end());
  }
  return std::ranges::equal(ring, expected, is_close);
}

void expect_as_reported(const std::string& id) {
  detail::CaseReader reader{
      detail::TextReader(CLIPCHECK_SOURCE_DIR "/ci/tests/cameras-and-windows.jsonl")};
  detail::Record record = reader.next().value();
  while (record.id != id) record = reader.next().value();
  const json line = told_of(record, reader.object(), {}).line;
  const json expected = json::parse(detail::dump(reader.object().at("_expect")));
  for (const auto& item : expected.items()) {
    if (item.key() == "area") {
      EXPECT_EQ(round_to(Scalar::f64, Rational(line.at("exact_area").get<std::string>())),
                item.value().get<double>());
    } else {
      EXPECT_PRED2(is_same_ring, line.at(item.key()), item.value());
    }
  }
}

TEST(ReportedCases, BoxEdgeBehindAPinhole) { expect_as_reported("box-edge-behind-a-pinhole"); }
TEST(ReportedCases, CameraWithAPose) { expect_as_reported("camera-with-a-pose"); }
TEST(ReportedCases, TriangleInAnyBox) { expect_as_reported("triangle-in-any-box"); }
TEST(ReportedCases, TwoHexagons) { expect_as_reported("two-hexagons"); }
TEST(ReportedCases, TenLinesIn2d) { expect_as_reported("ten-lines-in-2d"); }

// A field of view of 90 degrees, with the near plane at 1 and the far one at 3.
const std::string gl_matrix = R"("matrix": [[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]], )";
const std::string reversed_matrix =
    R"("convention": "d3d", "matrix": [[1,0,0,0],[0,1,0,0],[0,0,0.5,1.5],[0,0,-1,0]], )";
const std::string through_the_near_plane = R"("vertices": [[0.5,0.25,-2],[0.5,0.25,1]])";

TEST(PlacedAnswer, AMatrixGivesWorldSpaceAndLeavesTheAttributesAlone) {
  const json line = told(gl_matrix + through_the_near_plane +
                         R"(, "attributes": [[0,7],[3,9]], "roles": ["smooth","flat"])")
                        .line;
  EXPECT_EQ(line["rounded_world"], json::parse("[[0.5,0.25,-2],[0.5,0.25,-1]]"));
  EXPECT_EQ(line["vertices"], json::parse("[[0.5,0.25,1,2],[0.5,0.25,-5,-1]]"));
  EXPECT_EQ(line["rounded_attributes"], json::parse("[[0,7],[1,7]]"));
  EXPECT_FALSE(line.contains("rounded_pixels"));
}

// The model drops z, as a shadow does. The side x = 1 is a third of the way along.
TEST(PlacedAnswer, ASingularMatrixGivesWorldSpaceToo) {
  EXPECT_EQ(told(R"("model": [[1,0,0,0],[0,1,0,0],[0,0,0,0]], "vertices": [[0,0,5],[3,0,6]])")
                .line["rounded_world"],
            json({{0, 0, 5}, {1, 0, 16.0 / 3}}));
}

TEST(PlacedAnswer, APointAtInfinityKeepsItsW) {
  EXPECT_EQ(told(gl_matrix + R"("vertices": [[0,0,-2,1],[0,0,-1,0]])").line["rounded_world"],
            json::parse("[[0,0,-2,1],[0,0,-1.5,0.5]]"));
}

// The point is three quarters of the way along both x and y.
TEST(PlacedAnswer, PixelsCountAsEachApiCountsThem) {
  const auto pixel = [](const std::string& keys) {
    return told(keys + R"(, "vertices": [[1,1,0,2]])", {{80, 40}}).line["rounded_pixels"][0];
  };
  EXPECT_EQ(pixel(R"("convention": "gl")"), json({60, 30}));
  EXPECT_EQ(pixel(R"("convention": "vulkan")"), json({60, 30}));
  for (const char* api : {"d3d", "metal", "webgpu"})
    EXPECT_EQ(pixel(fmt::format(R"("convention": "{}")", api)), json({60, 10}));
  EXPECT_EQ(pixel(R"("viewport": [100,200,8,4])"), json({106, 203}));
  EXPECT_EQ(pixel(R"("convention": "vulkan", "viewport": [0,40,80,-40])"), json({60, 10}));
  EXPECT_EQ(told(R"("vertices": [[0,0,0,0]])", {{8, 8}}).line["rounded_pixels"],
            json::parse("[null]"));
}

TEST(PlacedAnswer, ACamerasPixelsCountFromTheTop) {
  const auto pixel = [](const std::string& lens) {
    return told(R"("vertices": [[1,1,-2]], "camera": {"near": 1, "far": 9, "width": 80, )"
                R"("height": 40, )" +
                    lens + '}',
                {{7, 7}})
        .line["rounded_pixels"][0];
  };
  EXPECT_EQ(pixel(R"("x_slope": 1, "y_slope": 1)"), json({60, 10}));
  EXPECT_EQ(pixel(R"("x_slope": 1, "y_slope": 1, "flip_y": true)"), json({60, 10}));
  const std::string sides = R"("left": 0, "right": 4, "bottom": 0, "top": 2)";
  EXPECT_EQ(pixel(sides), json({10, 30}));
  EXPECT_EQ(pixel(sides + R"(, "orthographic": true)"), json({20, 20}));
}

TEST(PlacedAnswer, AnAreaIsNeverNegative) {
  const auto area = [](const std::string& vertices) {
    return told(R"("window": [0,0,1,1], "vertices": )" + vertices).line.value("exact_area", "none");
  };
  EXPECT_EQ(area("[[0,0],[0,1],[1,0]]"), "1/2");
  EXPECT_EQ(area("[[5,5],[5,6],[6,5]]"), "0");
  EXPECT_EQ(area("[[0,0],[1,1]]"), "none");
}

TEST(Account, IsAShortTable) {
  EXPECT_EQ(told(gl_matrix + through_the_near_plane, {{80, 40}}).text,
            "case 1 (line): cut by the near plane\n"
            "  vertex  world space      where\n"
            "  0       (0.5, 0.25, -2)  inside\n"
            "  1       (0.5, 0.25, 1)   behind the eye\n"
            "  corner  world space      pixel       from\n"
            "  0       (0.5, 0.25, -2)  (50, 22.5)  vertex 0\n"
            "  1       (0.5, 0.25, -1)  (60, 25)    edge 0-1 at the near plane\n"
            "  The viewport is 80 by 40, and pixels count from the bottom left.\n");
}

TEST(Account, NamesPlanesAsTheUserKnowsThem) {
  const std::string pinhole =
      R"("camera": {"fx": 1, "fy": 1, "cx": 1, "cy": 1, "width": 2, "height": 2, "near": 1}, )";
  const std::vector<std::array<std::string, 2>> cases{
      {reversed_matrix + through_the_near_plane, "cut by the near plane\n"},
      {reversed_matrix + R"("vertices": [[0,0,-2],[0,0,-9]])", "cut by the far plane\n"},
      {R"("vertices": [[0,0,0,1],[0,0,2,1]])", "If you use reversed Z, swap"},
      {pinhole + R"("vertices": [[0,0,2],[0,9,2]])", "cut by the bottom plane\n"},
      {R"("convention": "vulkan", "vertices": [[0,0,0,1],[0,9,0,1]])", "cut by the bottom plane\n"},
      {R"("clip_polygon": [[0,0],[0,4],[4,0]], "vertices": [[1,1],[9,1]])", "by window edge 1\n"},
      {R"("planes": [[0,1,5],[1,0,0]], "vertices": [[1,1],[-1,1]])", "cut by user plane 1\n"},
      {R"("clip_box": {"min": [0,0,0], "max": [2,2,2]}, "vertices": [[1,1,1],[1,1,9]])",
       "cut by the max z plane\n"},
      {R"("vertices": [[0,0,0,1],[1,0,0,1]], "attributes": [[0,1],[0,-1]],
          "roles": ["smooth","clip_distance"])",
       "cut by the clip distance in attribute 1\n"},
      // The second vertex is above the top too, but the line has left the window by then.
      {R"("window": [0,0,4,4], "vertices": [[1,1],[99,5]])", "cut by the right plane\n"}};
  for (const auto& [keys, words] : cases) EXPECT_THAT(told(keys).text, HasSubstr(words)) << keys;
}

TEST(Account, SaysWhatBecomesOfEachKindOfCase) {
  const std::string window = R"("window": [0,0,4,4], )";
  const std::vector<std::array<std::string, 2>> cases{
      {window + R"("vertices": [[4,4]])", "kept whole"},
      {window + R"("half_open": true, "vertices": [[4,1]])", "it is outside the right plane"},
      {window + R"("vertices": [[4,1],[6,1],[6,2]])", "only touches the right plane"},
      {window + R"("vertices": [[1,1],[5,1],[6,1]])", "cut by the right plane"},
      {window + R"("vertices": [[3,9],[9,3]])", "misses the volume"},
      {window + R"("vertices": [[1,1],["nan",3]])", "a vertex is not finite"},
      {window + R"("rings": [[[1,1],[2,2],[3,3]]])", "enclose no area"},
      {window + R"("vertices": [[1,1],[99,1],[1,99]])", "the interior at the right and top planes"},
      {window + R"("primitive": "polyline", "vertices": [[1,1],[9,1],[9,2],[1,2]])",
       "(4, 2)    1     edge 2-3 at the right plane"},
      {gl_matrix + R"("vertices": [[0,0,1],[0,1,2]])", "every vertex is behind the eye"},
      {R"("projective": true, "vertices": [[0,0,0,-1],[0.5,0,0,-1]])", "kept whole"},
      {R"("vertices": [[0,0,0,1]], "attributes": [[-1]], "roles": ["cull_distance"])",
       "the cull distance in attribute 0"},
      {R"("vertices": [[0,0,0,1],[1,0,0,1],[0,1,0,1]])", "run counter-clockwise"},
      {R"("convention": "vulkan", "vertices": [[0,0,0,1],[1,0,0,1],[0,1,0,1]])", "run clockwise"}};
  for (const auto& [keys, words] : cases) EXPECT_THAT(told(keys).text, HasSubstr(words)) << keys;
}

// Every second vertex of the zigzag is above the window.
TEST(Account, StaysShortForALargeCase) {
  std::string vertices = "[0,0]";
  for (int i = 1; i < 2000; ++i) vertices += fmt::format(",[{},{}]", i, 1 + i % 2 * 2);
  const std::string text =
      told(R"("window": [0,0,2000,2], "primitive": "polyline", "vertices": [)" + vertices + ']')
          .text;
  EXPECT_LT(std::ranges::count(text, '\n'), 25);
  EXPECT_THAT(text, AllOf(HasSubstr("1000 of 2000"), HasSubstr("in 1000 parts")));
}

TEST(Account, HintsAtASlipOnlyIfItHidesThePrimitive) {
  const std::string lens = R"("projection": [[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]], )";
  const std::string swapped_view = R"("view": [[1,0,0,0],[0,1,0,0],[0,0,1,0],[5,0,-2,1]], )";
  EXPECT_THAT(told(lens + swapped_view + R"("vertices": [[-5,0,0]])").text,
              HasSubstr(R"(Hint: "view" looks transposed)"));
  EXPECT_THAT(told(lens + swapped_view + R"("vertices": [[9,0,0]])").text, Not(HasSubstr("Hint")));
  EXPECT_THAT(told(lens + R"("convention": "vulkan", "vertices": [[0,0,-1.25]])").text,
              HasSubstr("Hint: it is visible in OpenGL"));
  EXPECT_THAT(told(lens + R"("vertices": [[0,0,-0.5]])").text, Not(HasSubstr("Hint")));
}

class OneCase : public Cli {};

TEST_F(OneCase, ClipAndShowGiveTheSameAccount) {
  write("a.json", R"({"id": "<b>", )" + reversed_matrix + through_the_near_plane + '}');
  const std::string text = must("clipcheck clip a.json --text --viewport 80x40");
  EXPECT_THAT(text, HasSubstr("(60, 15)"));
  EXPECT_EQ(must("clipcheck show a.json --viewport 80x40 --out a.svg"), text);
  EXPECT_THAT(
      must("clipcheck show a.json"),
      AllOf(testing::StartsWith("<!DOCTYPE"), HasSubstr("&lt;b&gt; (line): cut by the near"),
            Not(HasSubstr("<b>")), Not(HasSubstr("pixels count"))));
}

TEST_F(OneCase, WhatClipPrintsPassesAsACorpus) {
  must(R"(clipcheck clip --viewport 8x8 "$SOURCE"/corpus/tests/files/windows.jsonl > a.jsonl)");
  EXPECT_THAT(must("clipcheck corpus check a.jsonl"),
              AllOf(testing::StartsWith("PASS"), HasSubstr(R"("rounded_pixels" was not checked)")));
}

TEST_F(OneCase, APictureNumbersTheEdgesOfAWindow) {
  write("a.json", R"({"clip_polygon": [[0,0],[4,1],[3,5]], "vertices": [[1,1],[9,2],[2,9]]})");
  must("clipcheck show a.json --out a.svg");
  EXPECT_THAT(read("a.svg"), AllOf(HasSubstr(">edge 0<"), HasSubstr(">edge 2<")));
}

}  // namespace
}  // namespace clipcheck::test
