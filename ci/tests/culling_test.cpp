// Solids and summaries through the commands: clip, corpora, saved answers, baselines and shards.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Culling : public Cli {
 protected:
  static std::string culler(const std::string& name) {
    return " --plugin $PLUGINS/cullers.so --plugin-option " + name;
  }
};

TEST_F(Culling, ClipGivesTheAnswersThatTheCasesExpect) {
  const std::string file = "$SOURCE/corpus/tests/files/solids.jsonl";
  const std::vector<json> cases = json_lines(must("cat " + file));
  const std::vector<json> answers = json_lines(must("clipcheck clip " + file));
  ASSERT_EQ(answers.size(), 7);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    for (const auto& [key, value] : cases[i]["_expect"].items())
      EXPECT_EQ(answers[i].at(key), value) << cases[i]["id"] << ' ' << key;
  }
}

TEST_F(Culling, ATableNeedsOnlyAColumnForTheSolid) {
  write("one.csv", "id;box\na;{\"min\": [0, 0, 0], \"max\": [3, 0.5, 1]}\n");
  EXPECT_EQ(json::parse(must("clipcheck clip one.csv"))["exact_area"], "1/2");
}

TEST_F(Culling, ABadSolidIsRefusedWithItsLineAndCause) {
  const std::string lens = R"("camera": {"near": 1, "x_slope": 1, "y_slope": 1})";
  const std::string ball = R"("sphere": {"center": [0,0,0], "radius": 1})";
  for (const auto& [keys, cause] : std::vector<std::pair<std::string, std::string>>{
           {lens + R"(, "sphere": {"center": [0,0,0], "radius": -1})", "radius"},
           {lens + R"(, "sphere": {"centre": [0,0,0], "radius": 1})", "centre"},
           {lens + R"(, "box": {"min": [1,0,0], "max": [0,1,1]})", "min"},
           {lens + R"(, "box": {"min": [0,0,0], "max": [1,1,1]}, )" + ball, "not both"},
           {lens + R"(, "primitive": "box", )" + ball, "cannot have"}}) {
    write("bad.jsonl", "\n{" + keys + "}\n");
    EXPECT_THAT(said("clip bad.jsonl", 2),
                testing::AllOf(HasSubstr("bad.jsonl:2"), HasSubstr(cause)));
  }
}

TEST_F(Culling, ACorpusIsCheckedKeyByKey) {
  for (const std::string file : {"cases.csv", "cases.jsonl"}) {
    must("clipcheck corpus generate --primitives box,oriented-box,sphere --cases 60 --out " + file);
    EXPECT_THAT(must("clipcheck corpus check --cgal " + file), HasSubstr("PASS: 60 records"));
  }
  const std::vector<json> lines =
      json_lines(must("clipcheck corpus generate --from $SOURCE/corpus/tests/files/solids.jsonl"));
  const json damage{{"visible", false},           {"outcome", "either"},
                    {"exact_area", "1"},          {"exact_bounds", {"0", "0", "1", "1"}},
                    {"rounded_bounds", nullptr},  {"rounded_depth_range", {-1, 0.5}},
                    {"core_bounds", {0, 0, 1, 1}}};
  for (const auto& [key, value] : damage.items()) {
    json record = lines.at(1);
    record[key] = value;
    write("one.jsonl", record.dump());
    EXPECT_THAT(said("corpus check one.jsonl", 1), HasSubstr('"' + key + "\" is wrong"));
  }
  EXPECT_THAT(said("corpus generate --primitives box --out cases.h", 2),
              HasSubstr("no box or sphere"));
}

TEST_F(Culling, TheShippedCorpusCatchesTheWellKnownMistakes) {
  const std::string verify = "verify --corpus $SOURCE/corpus/data/solids.jsonl";
  EXPECT_GT(report(verify + culler("p-vertex"), 0)["passed"], 100);
  for (const char* name :
       {"needs-a-corner-inside", "divides-before-outcodes", "near-plane-of-vulkan",
        "bounds-drop-corners-behind", "planes-not-normalised"})
    EXPECT_GT(report(verify + culler(name), 1)["failed"], 0) << name;
}

TEST_F(Culling, SavedAnswersNeedNoProfile) {
  write("answer.py", R"(
import json, sys
for case in map(json.loads, list(sys.stdin)[1:]):
    bounds = case["rounded_bounds"]
    print(json.dumps({"id": case["id"], "bounds": bounds and [x + float(sys.argv[1]) for x in bounds]})))");
  const std::string file = "$SOURCE/corpus/data/solids.jsonl";
  must("python3 answer.py 0 <" + file + " >right; python3 answer.py 0.01 <" + file + " >wrong");
  EXPECT_EQ(report("verify --answers right --corpus " + file, 0)["cases"],
            json_lines(must("cat " + file)).size() - 1);
  EXPECT_THAT(broken_in(report("verify --answers wrong --corpus " + file, 1)),
              testing::Contains("bounds-contain"));
  write("both", R"({"visible": true, "bounds": [0, 0, 1, 1]})");
  EXPECT_THAT(said("verify --answers both --corpus " + file, 2), HasSubstr("choose one"));
}

TEST_F(Culling, ABaselineKnowsOneFaultAndNotAnother) {
  const std::string verify = R"(verify --cases 1000 --profile '{"name": "mine"}')";
  must("clipcheck " + verify + culler("skips-the-far-plane") + " --write-baseline known.json");
  EXPECT_THAT(said(verify + culler("skips-the-far-plane") + " --baseline known.json", 0),
              HasSubstr("outside-culled"));
  EXPECT_THAT(said(verify + culler("tests-the-n-vertex") + " --baseline known.json", 1),
              HasSubstr("visible-kept"));
}

TEST_F(Culling, ABaselineKeepsItsLimitOnWaste) {
  const std::string verify =
      R"(verify --cases 1000 --profile '{"name": "mine", "primitives": ["box"], "convention": "gl", "excludes": []}')";
  must("clipcheck " + verify + culler("separating-axes") +
       " --max-waste 0.04 --write-baseline known.json");
  EXPECT_THAT(properties_of(report(verify + culler("p-vertex") + " --baseline known.json", 1)),
              testing::ElementsAre("waste"));
}

TEST_F(Culling, ACaseWithACameraGoesToACullerThatTakesAMatrix) {
  write(
      "one.jsonl",
      R"({"camera": {"near": 1, "x_slope": 1, "y_slope": 1, "eye": [0, 0, 3], "target": [0, 0, 0], "up": [0, 1, 0]}, "box": {"min": [-9, 0, 0], "max": [9, 1, 1]}})");
  EXPECT_EQ(report("verify --corpus one.jsonl" + culler("p-vertex"), 0)["passed"], 1);
  EXPECT_EQ(report("verify --corpus one.jsonl" + culler("needs-a-corner-inside"), 1)["failed"], 1);
}

TEST_F(Culling, WhatIsOnlyForClippersIsRefusedOrChangesNoVerdict) {
  const std::string verify = "verify --cases 300" + culler("needs-a-corner-inside");
  EXPECT_THAT(said(verify + " --level visible --max-pixel-error 5000 --watertight", 1),
              testing::AllOf(HasSubstr("--max-pixel-error is not checked"),
                             HasSubstr("--watertight is not checked")));
  EXPECT_THAT(said(verify + " --reversed-z", 2), HasSubstr("are for clippers"));
  EXPECT_THAT(said(verify + R"( --profile '{"up_to_scale": true}')", 2),
              HasSubstr("not for a culler"));
}

TEST_F(Culling, ShardsAddUpToTheWasteOfOneRunAndTheMergeAppliesTheLimit) {
  const std::string verify = "verify --cases 2000 --max-waste 0.01" + culler("p-vertex");
  const json whole = report(verify, 1);
  EXPECT_THAT(properties_of(whole), testing::ElementsAre("waste"));
  said(verify + " --allow waste", 0);
  must("for i in 1 2; do clipcheck " + verify + " --shard $i/2 --json $i.json || exit; done");
  const json merged = report("merge 1.json 2.json", 1);
  EXPECT_EQ(merged["subjects"][0].at("waste"), whole["subjects"][0].at("waste"));
  EXPECT_THAT(said("verify --cases 300 --max-waste 0.5 --impl liang-barsky", 2),
              HasSubstr("no waste was measured"));
}

TEST_F(Culling, FuzzFindsAFaultAndSavesACaseThatReplays) {
  const std::string faulty = culler("bounds-drop-corners-behind");
  said("fuzz --cases 2000 --failures found.jsonl" + faulty, 1);
  EXPECT_THAT(properties_of(report("verify --corpus found.jsonl" + faulty, 1)),
              testing::Contains("bounds-contain"));
  said("fuzz --cases 4000" + culler("bounds-by-cut-edges"), 0);
}

}  // namespace
}  // namespace clipcheck::test
