// How solids and summaries are shown: their pictures, their accounts, and the forms of a report.
#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

// The near plane is at 1 and the far one at 9, and the sides have a slope of 1.
constexpr const char* square_camera =
    R"("scalar": "f32", "matrix": [[1,0,0,0], [0,1,0,0], [0,0,-1.25,-2.25], [0,0,-1,0]])";

// Its far face is at x / w from 1/8 to 1/4. Its inner face meets the near plane at x / w = 1/2.
constexpr const char* box_past_the_eye = R"("box": {"min": [0.5,-0.25,-4], "max": [1,0.25,2]})";

constexpr const char* visible_part_path = "[@fill = '#a9c9f5']";
constexpr const char* lost_part_path = "[@fill = '#f08a8a']";
constexpr const char* answer_bounds_path = "[@stroke-dasharray = '7 3']";

class CullingPage : public Cli {
 protected:
  void write_case(const std::string& volume, const std::string& solid) const {
    write("case.json", fmt::format("{{{}, {}}}", volume, solid));
  }

  static std::string culler(const std::string& name) {
    return "--plugin $PLUGINS/cullers.so --plugin-option " + name;
  }

  void show(const std::string& volume, const std::string& solid, const std::string& options = "") {
    write_case(volume, solid);
    load(must("clipcheck show case.json " + options));
  }

  void load(const std::string& text) { ASSERT_TRUE(page_.load_string(text.c_str())); }

  [[nodiscard]] std::vector<std::string> texts(const std::string& path) const {
    std::vector<std::string> all;
    for (const pugi::xpath_node& found : page_.select_nodes(path.c_str()))
      all.push_back(pugi::xpath_query(".").evaluate_string(found));
    return all;
  }

  /// The panels count from 1, in the order in which they are drawn.
  static std::string panel(int place) { return fmt::format("(//g/svg)[{}]", place); }

  /// The least x and y and the greatest of some paths in a panel, with y up. A panel runs from
  /// -radius to radius.
  [[nodiscard]] std::array<double, 4> extent(int place, const std::string& which,
                                             double radius = 1.28) const {
    std::array<double, 4> box{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const std::string& path : texts(panel(place) + "/path" + which + "/@d")) {
      std::istringstream numbers(path.substr(1));
      for (double x = 0, y = 0; numbers >> x >> y;) {
        x = (x / 135 - 1) * radius;
        y = (1 - y / 135) * radius;
        box = {std::min(box[0], x), std::min(box[1], y), std::max(box[2], x), std::max(box[3], y)};
      }
    }
    return box;
  }

  static auto is_about(std::array<double, 4> box) {
    return testing::Pointwise(testing::DoubleNear(0.003), box);
  }

  [[nodiscard]] std::string told(const std::string& volume, const std::string& solid,
                                 const std::string& options = "") const {
    write_case(volume, solid);
    return said("clip --text case.json " + options, 0);
  }

 private:
  pugi::xml_document page_;
};

TEST_F(CullingPage, TheScreenShowsTheVisiblePartTheAnswerAndWhatItLoses) {
  show(square_camera, box_past_the_eye, culler("bounds-drop-corners-behind"));
  EXPECT_THAT(extent(3, visible_part_path), is_about({0.125, -0.25, 1, 0.25}));
  EXPECT_THAT(extent(3, answer_bounds_path), is_about({0.125, -0.0625, 0.25, 0.0625}));
  EXPECT_THAT(extent(3, lost_part_path)[2], testing::DoubleNear(1, 0.003));
  EXPECT_THAT(texts("//text"), testing::Contains("exact: x from 0.125 to 1, y from -0.25 to 0.25"));

  show(square_camera, box_past_the_eye, culler("bounds-by-cut-edges"));
  EXPECT_THAT(extent(3, answer_bounds_path), is_about({0.125, -0.25, 1, 0.25}));
  EXPECT_THAT(texts(std::string("//path") + lost_part_path), testing::IsEmpty());
}

TEST_F(CullingPage, AFlagIsStampedAndADepthRangeIsGivenBesideTheExactOne) {
  show(square_camera, R"("box": {"min": [-20,-1,-3], "max": [20,1,-2]})",
       culler("needs-a-corner-inside"));
  EXPECT_THAT(texts(panel(3) + "/text"), testing::Contains("culled"));
  EXPECT_THAT(extent(3, lost_part_path), is_about({-1, -0.5, 1, 0.5}));

  show(square_camera, R"("box": {"min": [0,5,-3], "max": [1,6,-2]})",
       culler("skips-the-top-plane"));
  EXPECT_THAT(texts(panel(3) + "/text"), testing::Contains("kept"));
  EXPECT_THAT(texts(panel(2) + "/text[@fill = '#c4161c']"), testing::ElementsAre("top"));

  show(square_camera, box_past_the_eye, culler("depths-drop-corners-behind"));
  EXPECT_THAT(texts("//text"), testing::IsSupersetOf({"exact: depth from -1 to 0.6875",
                                                      "the answer: depth from 0.6875 to 0.6875"}));
}

// The second camera is the first, turned a quarter round and moved, and its box has gone with it.
TEST_F(CullingPage, TheViewsAreInTheCamerasOwnSpace) {
  show(square_camera, box_past_the_eye);
  const std::array from_above = extent(1, visible_part_path, 1);
  const std::array from_the_side = extent(2, visible_part_path, 1);
  const std::vector<std::string> names = texts("//g/svg/text");
  // It is 1/2 wide and 1/2 high, and it is visible from a distance of 1 to 4.
  EXPECT_NEAR((from_above[3] - from_above[1]) / (from_above[2] - from_above[0]), 6, 0.1);
  EXPECT_NEAR((from_the_side[2] - from_the_side[0]) / (from_the_side[3] - from_the_side[1]), 6,
              0.1);
  show(R"("matrix": [[0,0,1,0], [0,1,0,0], [1.25,0,0,-14.75], [1,0,0,-10]])",
       R"("box": {"min": [8,-0.25,0.5], "max": [14,0.25,1]})");
  EXPECT_THAT(extent(1, visible_part_path, 1), is_about(from_above));
  EXPECT_THAT(extent(2, visible_part_path, 1), is_about(from_the_side));
  EXPECT_EQ(texts("//g/svg/text"), names);
}

TEST_F(CullingPage, EveryKindOfVolumeShowsItsPlanesAndTheVisiblePart) {
  const std::vector<std::pair<const char*, std::vector<std::string>>> volumes{
      {R"("convention": "d3d", "matrix": [[1,0,0,0], [0,1,0,0], [0,0,0,2], [0,0,-1,0]])",
       {"near", "left", "right"}},
      {R"("matrix": [[0.25,0,0,0], [0,0.25,0,0], [0,0,-0.25,-1.5], [0,0,0,1]])",
       {"near", "far", "left", "right"}},
      {R"("matrix": [[2,0,1,0], [0,1,0,0], [0,0,-2,-6], [0,0,-1,0]])", {"far", "left", "right"}},
      {R"("camera": {"near": 1, "far": 6, "x_slope": 1, "y_slope": 1, "clip_plane": [0.1,0.1,-1,-3]})",
       {"near", "far"}},
      {R"("convention": "planes", "planes": [[1,0.5,0,0], [-1,0.5,0.25,2]])",
       {"plane 0", "plane 1"}}};
  for (const auto& [volume, planes] : volumes) {
    show(volume, R"("sphere": {"center": [0,0,-4], "radius": 2})");
    EXPECT_THAT(texts(panel(1) + "/text"), testing::IsSupersetOf(planes)) << volume;
    EXPECT_THAT(texts(std::string("//g/svg/path") + visible_part_path), testing::SizeIs(3))
        << volume;
  }
}

// A tangent from the eye to the first sphere has a slope of 3/4.
TEST_F(CullingPage, ASphereIsRoundAndASpeckGetsACloseUp) {
  show(square_camera, R"("sphere": {"center": [0,0,-5], "radius": 3})");
  EXPECT_THAT(extent(3, visible_part_path), is_about({-0.75, -0.75, 0.75, 0.75}));
  EXPECT_THAT(texts("//text[. = 'close up']"), testing::IsEmpty());
  for (const char* solid : {R"("sphere": {"center": [5,1,-5], "radius": 0.0001})",
                            R"("sphere": {"center": [0,-1000002,-5], "radius": 1000000})"}) {
    show(square_camera, solid);
    const auto [left, low, right, high] = extent(2, visible_part_path, 1);
    EXPECT_GT(std::max(right - left, high - low), 0.5) << solid;
  }
}

TEST_F(CullingPage, ExtremeNumbersLeaveNoNanInThePicture) {
  for (const char* solid : {R"("box": {"min": [-1e308,-1e308,-1e308], "max": [1e308,1e308,1e308]})",
                            R"("sphere": {"center": [0,0,0], "radius": 0})",
                            R"("sphere": {"center": [1e308,0,0], "radius": 1.7e308})"}) {
    show(R"("matrix": [[1e300,0,0,0], [0,1,0,0], [0,0,-1.25,-2.25], [0,0,-1,0]])", solid);
    EXPECT_THAT(texts("//path/@d"), testing::Each(Not(testing::ContainsRegex("nan|inf")))) << solid;
  }
}

TEST_F(CullingPage, TheBoundsOfAShapeAreARectangleAndNoVertex) {
  show(R"("scalar": "f32")", R"("vertices": [[0,0,0,1], [1,0,0,2], [0,3,0,4]])",
       culler("bounds-of-a-clipped-triangle"));
  EXPECT_THAT(extent(1, answer_bounds_path, 1.32), is_about({0, 0, 0.5, 0.75}));
  EXPECT_THAT(texts(panel(1) + "/circle"), testing::SizeIs(3));
  EXPECT_THAT(texts("//text"), Not(testing::Contains("difference")));
}

TEST_F(CullingPage, TheAccountSaysWhereASolidLies) {
  const std::vector<std::array<const char*, 2>> solids{
      {R"("sphere": {"center": [0,0,-5], "radius": 3})", "visible, and wholly inside"},
      {R"("sphere": {"center": [0,0,-10], "radius": 1})", "but only touches the far plane"},
      // Its centre is 1.414 from the right plane, so only its cube would reach that.
      {R"("sphere": {"center": [7,0,-5], "radius": 1.41})", "all of it is outside the right plane"},
      {R"("sphere": {"center": [7,0,-5], "radius": 1.42})", "visible, and crosses the right plane"},
      {R"("box": {"min": [9.5,-1,-12], "max": [12,1,-8]})", "no one plane has all of it outside"},
      {R"("box": {"min": [-1,-1,2], "max": [1,1,3]})", "All of it is behind the eye."},
      {R"("model": [[1,0,0,0], [0,1,0,20], [0,0,1,-5], [0,0,0,1]],
          "box": {"min": [-1,-1,-1], "max": [1,1,1]})",
       "outside the top plane\n  model space"}};
  for (const auto& [solid, words] : solids)
    EXPECT_THAT(told(square_camera, solid), HasSubstr(words));
  EXPECT_THAT(told(R"("matrix": [[1,0,0,0], [0,1,0,0], [0,0,-1.002,-1], [0,0,-0.2002,0]])",
                   R"("box": {"min": [-1,-1,-6], "max": [1,1,-5]})"),
              HasSubstr("\"matrix\" looks transposed"));
}

TEST_F(CullingPage, TheAccountGivesTheBoundsInPixelsWhicheverWayTheRowsRun) {
  const char* solid = R"("box": {"min": [0.5,0.5,-4], "max": [1,1,-2]})";
  EXPECT_THAT(told(square_camera, solid, "--viewport 800x160"),
              testing::AllOf(HasSubstr("x / w from 0.125 to 0.5, y / w from 0.125 to 0.5"),
                             HasSubstr("z / w from 0.125 to 0.6875"),
                             HasSubstr("from (450, 90) to (600, 120)")));
  for (const auto& [convention, pixels] :
       {std::pair{"vulkan", "[[450,90],[600,120]]"}, {"d3d", "[[450,40],[600,70]]"}}) {
    EXPECT_THAT(
        must(std::string("clipcheck clip case.json --viewport 800x160 --convention ") + convention),
        HasSubstr(pixels));
  }
}

TEST_F(CullingPage, OptionsThatMeanNothingForASolidAreSaidToBeIgnored) {
  EXPECT_THAT(told(square_camera, box_past_the_eye, "--topology lines --window 0,0,1,1"),
              testing::AllOf(HasSubstr("--topology is ignored"), HasSubstr("--window is ignored")));
  EXPECT_THAT(
      told(R"("convention": "planes", "planes": [[1,0,0,0]])", box_past_the_eye, "--viewport 8x8"),
      HasSubstr("--viewport is ignored"));
}

// The program has the same fault as the culler, and ends with status 0 if it shows.
TEST_F(CullingPage, ThePastedCaseCompilesAndShowsTheFault) {
  said("verify --jobs 1 --cases 100 --html page.html " + culler("planes-not-normalised"), 1);
  load(read("page.html"));
  write("a.c", "int main(void) {\n" + texts("//details[contains(summary, 'C or')]/pre").at(0) + R"(
    for (int i = 0; i < 6; ++i) {
      float distance = 0;
      for (int k = 0; k < 4; ++k)
        distance += (matrix_rows[3][k] + (i % 2 ? 1 : -1) * matrix_rows[i / 2][k]) *
                    (k < 3 ? center[k] : 1);
      if (distance < -radius) return !expected_visible;
    }
    return expected_visible;
  })");
  EXPECT_EQ(shell("cc -std=c99 -pedantic-errors a.c -o a && ./a").status, 0) << read("a.c");

  show(
      R"("camera": {"near": 1, "far": 9, "x_slope": 1, "y_slope": 1})",
      std::string(R"("model": [[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,0,1]], )") + box_past_the_eye);
  write("a.py", texts("//details[contains(summary, 'Python')]/pre").at(0) +
                    "print(far_distance, model_rows[3], box_max, expected_bounds, "
                    "expected_depth_range)");
  EXPECT_EQ(must("python3 a.py"),
            "9.0 [0.0, 0.0, 0.0, 1.0] [1.0, 0.25, 2.0] [0.125, -0.25, 1.0, 0.25] [1.0, 4.0]\n");
}

// The box is not visible, and no one plane rejects it.
TEST_F(CullingPage, WasteIsInEveryFormOfTheReportAndItsFindingNamesNoCase) {
  write_case(square_camera, R"("box": {"min": [9.5,-1,-12], "max": [12,1,-8]})");
  for (const bool has_limit : {false, true}) {
    const CommandResult run = shell(
        "rm -f summary.md; GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=summary.md clipcheck verify "
        "--corpus case.json --html page.html --junit junit.xml " +
        culler("p-vertex") + (has_limit ? " --max-waste 0.5" : ""));
    EXPECT_EQ(run.status, has_limit ? 1 : 0) << run.err;
    EXPECT_EQ(run.out.find("too much waste") != std::string::npos, has_limit);
    for (const std::string& form :
         {run.out, read("page.html"), read("junit.xml"), read("summary.md")}) {
      EXPECT_THAT(form, HasSubstr("it keeps 100.0% of 1 invisible case"));
      EXPECT_EQ(form.find("the limit is 50.0%") != std::string::npos, has_limit) << form;
      EXPECT_THAT(form, Not(HasSubstr("one of them is")));
    }
  }
}

}  // namespace
}  // namespace clipcheck::test
