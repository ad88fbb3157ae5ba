// How the picture is judged: reach, stated scenes, cracks, gross errors and inconclusive cases.
#include "cli.hpp"
#include "clipcheck/properties/profile.hpp"

namespace clipcheck::test {
namespace {

using testing::ElementsAre;

class Scenes : public Cli {
 protected:
  // Judges one saved answer to one case.
  [[nodiscard]] json judged(const json& input, json answer, const std::string& options,
                            int status) const {
    answer["id"] = input.value("id", json(1));
    write("case.jsonl", input.dump());
    write("answer.jsonl", answer.dump());
    return report("verify --corpus case.jsonl --answers answer.jsonl " + options, status);
  }
};

TEST_F(Scenes, AReportLeadsWithTheReach) {
  EXPECT_THAT(must("clipcheck verify " + specimen("from-outside-end")),
              HasSubstr(")\n  reach        within 1 pixel in scenes up to 10,000 units "
                        "(textbook clipper: 10,000; robust clipper: any size)\n"));
  EXPECT_THAT(must("clipcheck verify --impl robust --cases 100"),
              HasSubstr("not measured: too few"));
  EXPECT_THAT(must("clipcheck verify --impl robust --family grid"),
              HasSubstr("not measured: this run has no scenes"));
}

TEST_F(Scenes, ShardsThatEachPassFailTogether) {
  const std::string run = "verify " + specimen("far-plane-pulled-in");
  must("for i in $(seq 32); do clipcheck " + run + " --shard $i/32 --json $i.part || exit; done");
  const json whole = report(run, 1);
  EXPECT_THAT(properties_of(whole), ElementsAre("reach"));
  EXPECT_EQ(json::diff(report("merge *.part", 1), whole), json::array());
}

TEST_F(Scenes, AShardsOwnVerdictOnItsScenesIsNotCountedTwice) {
  const std::string run = "verify --cases 6000 " + specimen("t-stops-short");
  must("! clipcheck " + run + " --shard 1/2 --json 1.part && ! clipcheck " + run +
       " --shard 2/2 --json 2.part");
  EXPECT_EQ(json::diff(report("merge 1.part 2.part", 1), report(run, 1)), json::array());
}

TEST_F(Scenes, AStatedSceneGatesOnItsPixelLimit) {
  const auto broken = [&](const std::string& name, const std::string& scene, int status) {
    return properties_of(report(
        "verify --cases 3000 --family apex,wide --near 0.1 " + specimen(name) + scene, status));
  };
  EXPECT_THAT(broken("from-outside-end", " --far 5000 --scene-size 2000 --reversed-z", 0),
              ElementsAre());
  EXPECT_THAT(broken("t-stops-short", " --far 5000 --scene-size 2000 --reversed-z", 1),
              ElementsAre("pixel-error"));
  EXPECT_THAT(broken("from-outside-end", " --scene-size 1e5", 1), ElementsAre("pixel-error"));
  EXPECT_THAT(broken("from-outside-end", " --scene-size 1e5 --max-pixel-error 100", 0),
              ElementsAre());
  EXPECT_THAT(shell("clipcheck verify --near 2 --far 1").err, HasSubstr("--far must be beyond"));
  EXPECT_THAT(shell("clipcheck verify --scene-size 9 " + specimen("rasteriser")).err,
              HasSubstr("vertices in clip space"));
}

TEST_F(Scenes, CracksWarnUnlessWatertightIsAsked) {
  const json found = report("verify --cases 2000 " + specimen("cuts-in-ring-order"), 0);
  EXPECT_THAT(read(".out"), Not(HasSubstr("WARNING")));
  EXPECT_THAT(must("clipcheck verify --verbose --cases 2000 " + specimen("cuts-in-ring-order")),
              HasSubstr("WARNING no-cracks"));
  EXPECT_EQ(shell(found["subjects"][0]["warnings"].at(0)["replay"]).status, 1);
}

TEST_F(Scenes, EachOfTheWrongAnswersFails) {
  const std::vector<json> all = json_lines(must(R"(cat "$SOURCE/ci/tests/wrong-answers.jsonl")"));
  EXPECT_EQ(all.size(), 5);
  for (const json& input : all) {
    for (const char* options : {"", R"(--profile '{"bridges": true}')"})
      EXPECT_EQ(judged(input, input["wrong"], options, 1)["failed"], 1) << input["id"];
  }
}

// The triangle fills the screen. It is so large that the tolerance for rounding is 190 times its w.
TEST_F(Scenes, NoPairOfKeysSwitchesThePixelLimitOff) {
  const json huge =
      json::parse(R"({"scalar": "f32", "vertices": [[-1e8,-1e8,0,1],[1e8,-1e8,0,1],[0,1e8,0,1]]})");
  const json half = json::parse(R"({"vertices": [[-1,-1,0,1],[0,-1,0,1],[0,1,0,1],[-1,1,0,1]]})");
  const std::vector<std::string> keys{R"("guard_band": 2)",        R"("min_w": 1e-5)",
                                      R"("bridges": true)",        R"("slack": -1e-6)",
                                      R"("relative_slack": 1e-6)", R"("unclipped": ["far"])",
                                      R"("after_divide": true)",   R"("drops_degenerate": true)"};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const json failure =
          judged(huge, half, "--max-pixel-error 1 --profile '{" + keys[i] + ", " + keys[j] + "}'",
                 1)["failures"]
              .at(0);
      EXPECT_EQ(failure["property"], "pixel-error") << keys[i] << keys[j];
      EXPECT_NEAR(failure["pixels"].get<double>(), 960, 200);
    }
  }
  EXPECT_EQ(judged(huge, half, "", 2)["subjects"][0]["inconclusive_reasons"],
            json({{"precision", 1}}));
}

TEST_F(Scenes, ACaseThatIsNotJudgedSaysWhy) {
  write("cases.jsonl",
        R"({"vertices": [[0,0,0,1],[1,0,0,1],[1,1,1,1],[0,1,0,1]]} {"vertices": [[1e300,0,0,1]]})");
  const json found = report("verify --impl sutherland-hodgman --corpus cases.jsonl", 2);
  EXPECT_EQ(found["subjects"][0]["inconclusive_reasons"],
            json({{"not-flat", 1}, {"out-of-range", 1}}));
  EXPECT_THAT(read(".out"), HasSubstr("1 inconclusive: the polygon is not flat"));
}

// The first release wrote the sample, for the clipper that leaves out the far plane.
TEST_F(Scenes, AFirstEditionBaselineKeepsItsCasesAndStillGates) {
  const std::string known =
      R"( --cases 500 --baseline "$SOURCE/corpus/tests/samples/baseline-1.json")";
  EXPECT_EQ(report("verify " + specimen("no-far-wall") + known, 0)["generator"], 1);
  EXPECT_THAT(read(".out"), HasSubstr("The baseline is from an earlier release"));
  EXPECT_EQ(report("verify " + specimen("clamps-depth") + known, 1)["baseline"][0]["status"],
            "worse");
  // A run of a later edition has other cases, so the baseline says nothing about it.
  const std::string merge = "merge run.json" + known.substr(known.find(" --baseline"));
  must("! clipcheck verify --cases 500 --json run.json " + specimen("no-far-wall"));
  EXPECT_EQ(report(merge, 2)["edition"], Demands{}.edition);
  must("! clipcheck verify --cases 500 --edition 1 --json run.json " + specimen("no-far-wall"));
  EXPECT_EQ(report(merge, 0)["edition"], 1);
}

}  // namespace
}  // namespace clipcheck::test
