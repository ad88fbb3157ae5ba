// Pixel mode as a user meets it: its findings, images of real size, and the rasteriser of `init`.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Pixels : public Cli {
 protected:
  /// Builds the rasteriser of `init` after an edit, and returns the arguments that verify it.
  [[nodiscard]] std::string edited_rasteriser(const std::string& edit) const {
    copy_template("rasteriser.c", edit);
    must(R"(cc -O2 -shared -fPIC -I "$SOURCE/ci/include" rasteriser.c -o edited.so)");
    return "verify --level visible --plugin ./edited.so ";
  }
};

// It fills the quarter of the screen where x and y are positive.
constexpr const char* quarter_behind_the_eye =
    R"({"id": "quarter", "vertices": [[0,0,0,1], [3,0,0,-1], [0,3,0,-1]]})";

TEST_F(Pixels, DroppingWhatCrossesTheEyePlaneIsOneFindingOfLostPixels) {
  const json found =
      report("verify --level visible --cases 300 " + specimen("drops-at-eye-plane"), 1);
  EXPECT_THAT(properties_of(found), testing::ElementsAre("no-holes"));
  EXPECT_EQ(found["failures"][0]["harm"], "visible");
  EXPECT_GT(found["failures"][0]["most_pixels"], 32 * 32 / 2);
}

TEST_F(Pixels, EveryFormOfReportSaysWhetherASizeIsACountOrADistance) {
  write("case.jsonl", quarter_behind_the_eye);
  for (const auto& [name, measure, words, other_words] :
       {std::array{"drops-at-eye-plane", "count", "pixels are wrong", "pixels off"},
        std::array{"any-behind-rejects", "distance", "pixels off", "pixels are wrong"}}) {
    write("r.txt",
          shell("clipcheck verify --corpus case.jsonl --json r.json --junit r.xml --html r.html " +
                specimen(name))
              .out);
    for (const char* file : {"r.txt", "r.json", "r.xml", "r.html"}) {
      EXPECT_THAT(read(file), HasSubstr(std::string(words) + " for ordinary input")) << file;
      EXPECT_THAT(read(file), Not(HasSubstr(other_words))) << file;
    }
    const json found = json::parse(read("r.json"));
    EXPECT_EQ(found["failures"][0]["measure"], measure);
    EXPECT_EQ(found["subjects"][0]["measure"], measure);
  }
}

TEST_F(Pixels, ARegressionIsMeasuredAsACountOfPixels) {
  write("case.jsonl", quarter_behind_the_eye);
  must("clipcheck " + edited_rasteriser("") +
       R"(--profile '{"image": [32, 32]}' --corpus case.jsonl --write-baseline known.json)");
  const CommandResult worse =
      shell("clipcheck " + edited_rasteriser("s/for (int y = target->bottom;/for (int y = 24;/") +
            R"(--profile '{"image": [32, 32]}' --corpus case.jsonl --baseline known.json)");
  EXPECT_THAT(worse.out, testing::ContainsRegex("has[ \n]+128[ \n]+wrong[ \n]+pixels"));
  EXPECT_THAT(worse.out, Not(HasSubstr("pixels off")));
}

TEST_F(Pixels, AWrongTieRuleForLevelEdgesNeedsTheFamilyOfPixelCentres) {
  const std::string run = "verify --level visible " + specimen("level-ties-to-both");
  EXPECT_THAT(properties_of(report(run + " --cases 1500", 1)), testing::ElementsAre("no-cracks"));
  EXPECT_EQ(report(run + " --cases 1500 --family generic,inside,grid,on-wall,corner,sliver,mesh",
                   0)["failed"],
            0);
  for (const char* image : {"[30, 20]", "[1920, 1080]"}) {
    EXPECT_THAT(
        broken_in(report(
            run + R"( --family pixel-centres --cases 100 --profile '{"image": )" + image + "}'",
            1)),
        testing::ElementsAre("no-cracks"));
  }
}

TEST_F(Pixels, EdgeFunctionsOf32BitsFailAtRealSizeAndASmallImageSaysThatItCannotTell) {
  const std::string run =
      "verify --level visible --cases 500 " + specimen("edge-functions-of-32-bits");
  const json failure = report(run, 1)["failures"][0];
  EXPECT_EQ(failure["harm"], "visible");
  EXPECT_EQ(failure["case"]["tile"].size(), 4);
  EXPECT_THAT(must("clipcheck " + run + R"( --profile '{"image": [32, 32]}')"),
              HasSubstr("only 32 by 32 was checked"));
}

TEST_F(Pixels, TheRasteriserOfInitPassesAsInitSaysToRunIt) {
  EXPECT_THAT(
      must("clipcheck init pixels | sed -n 's/^    //p' | sed '$s/$/ --cases 3000/' | bash -e"),
      HasSubstr("PASS: 3000 cases, 0 failed"));
  EXPECT_EQ(report("verify --project clipcheck.json --family pixel-centres,horizon --cases 500",
                   0)["failed"],
            0);
  EXPECT_GT(report(edited_rasteriser("s/const long long edge =/const int edge =/") + "--cases 100",
                   1)["failed"],
            0);
}

TEST_F(Pixels, APluginMayDrawAllOfALargeImage) {
  write("case.jsonl", quarter_behind_the_eye);
  const std::string run = edited_rasteriser(
      R"(s/^  draw_triangle(&target/  target = (Target){target.width, target.height, 0, 0, target.width, target.height, out, 0};\n&/)");
  // The largest image that is judged whole, and one that is not.
  for (const char* image : {"[256, 256]", "[400, 300]"})
    EXPECT_EQ(
        report(run + R"(--corpus case.jsonl --profile '{"image": )" + image + "}'", 0)["passed"], 1)
        << image;
}

TEST_F(Pixels, ACoverageListIsRelativeToTheTileAndFragmentsToTheImage) {
  write(
      "answers.jsonl",
      R"({"protocol": 1, "scalar": "f32", "primitives": ["triangle"], "output": "image", "image": [1920, 1080]})"
      "\n"
      R"({"id": 1, "coverage": [0, 0, 0, 1]})"
      "\n"
      // The floats (960, 540, 1, 0.5), and (961, 540, 1, 0.5), which is beside the tile.
      R"({"id": 2, "stride": 4, "fragments": "AABwRAAAB0QAAIA/AAAAPwBAcEQAAAdEAACAPwAAAD8="})"
      "\n");
  const std::string rest =
      R"(, "tile": [959, 539, 2, 2], "vertices": [[0,0,0,1], [1,0,0,1], [0,1,0,1]]})"
      "\n";
  write("cases.jsonl", R"({"id": 1)" + rest + R"({"id": 2)" + rest);
  EXPECT_EQ(report("verify --corpus cases.jsonl --answers answers.jsonl", 0)["passed"], 2);
}

TEST_F(Pixels, AnImageOver4096IsRefused) {
  EXPECT_THAT(
      shell("clipcheck verify " + specimen("rasteriser") + R"( --profile '{"image": [4097, 8]}')")
          .err,
      HasSubstr("from 1 to 4096"));
}

}  // namespace
}  // namespace clipcheck::test
