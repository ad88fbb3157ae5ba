// Baselines, shards, saved failures, project files, the forms of a report, and the fuzzer's pool.
#include <pugixml.hpp>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Workflow : public Cli {
 protected:
  static std::string statuses(const json& report) {
    std::string text;
    for (const json& change : report["baseline"])
      text +=
          change["status"].get<std::string>() + ' ' + change["property"].get<std::string>() + ';';
    return text;
  }

  static constexpr const char* hostile =
      R"(--profile '{"name": "::error::</title><script>document.title=1</script> & | ]]>"}')";
};

TEST_F(Workflow, ABaselinePassesWhatIsKnownAndNothingElse) {
  const std::string known = "--baseline known.json";
  const auto run = [&](const char* name, const std::string& options, int status) {
    return report("verify --cases 1000 " + specimen(name) + ' ' + options, status);
  };
  EXPECT_EQ(run("relative-epsilon", "--write-baseline known.json", 0)["failures"], json::array());
  for (const char* seed : {"", " --seed 2"})
    EXPECT_THAT(statuses(run("relative-epsilon", known + seed, 0)),
                HasSubstr("known containment;"));
  EXPECT_THAT(statuses(run("guard-band", known, 1)), HasSubstr("worse containment;"));
  EXPECT_THAT(statuses(run("relative-epsilon+turns-hexagons", known, 1)),
              HasSubstr("new winding;"));
  // This is the textbook clipper, which is sound unless a limit on pixels is asked for.
  EXPECT_THAT(statuses(run("pixels-off", known, 0)), HasSubstr("fixed containment;"));
  write("known.json", R"({"clipcheck_baseline": 3})");
  EXPECT_THAT(shell("clipcheck verify " + known).err,
              HasSubstr("known.json:1: it has format version 3"));
}

TEST_F(Workflow, WithABaselineARunGoesOnPastAKnownCrash) {
  const std::string command = "verify --cases 600 " + specimen("crashes-on-nine");
  EXPECT_EQ(report(command + " --write-baseline known.json", 0)["cases"], 600);
  EXPECT_THAT(statuses(report(command + " --baseline known.json", 0)), "known no-crash;");
}

TEST_F(Workflow, ShardsMergeToTheReportOfOneRun) {
  for (const std::string& run :
       {"--cases 3000 " + specimen("t-in-sixteen-bits"),
        "--cases 50 " + specimen("crashes-on-nine"), std::string("--cases 1001"),
        std::string("--impl robust --exhaustive --cases 5000"),
        "--corpus \"$SOURCE/corpus/data/gl-triangles.jsonl\" " + specimen("no-far-wall")}) {
    write("shard.sh", "clipcheck verify " + run + " --shard $1/3 --json $1.json; true");
    must("parallel --will-cite bash shard.sh ::: 1 2 3");
    const int status = run.find("--plugin") != std::string::npos ? 1 : 0;
    EXPECT_EQ(
        json::diff(report("merge 3.json 1.json 2.json", status), report("verify " + run, status)),
        json::array())
        << run;
  }
}

// Each shard starts with no knowledge of the largest error so far.
TEST_F(Workflow, ShardsSplitProjectiveAnswersAsOneRunDoes) {
  const std::string run =
      R"(verify --impl liang-barsky --cases 6000 --families scenes --profile '{"projective": true, "scalar": "f32", "convention": "gl"}' --jobs 1)";
  must("for i in $(seq 20); do clipcheck " + run + " --shard $i/20 --json $i.shard; done");
  EXPECT_EQ(json::diff(report("merge *.shard", 0), report(run, 0)), json::array());
}

TEST_F(Workflow, MergeRefusesAMissingRepeatedOrMismatchedShard) {
  must(
      "v='clipcheck verify --impl robust --cases 100'; $v --shard 1/2 --json 1.json; $v --shard "
      "2/2 --json 2.json; $v --shard 2/2 --seed 5 --json seed.json;"
      "${v}0 --shard 2/2 --json cases.json; ${v/robust/batch} --shard 2/2 --json other.json; head "
      "-c 900 2.json > cut.json; echo '{\"clipcheck_report\": 1}' > bare.json");
  for (const auto& [files, cause] : {std::pair{"1.json", "shard 2 of 2 is missing"},
                                     {"1.json 2.json 1.json", "shard 1 is repeated"},
                                     {"1.json seed.json", "differ in seed"},
                                     {"1.json cases.json", "differ in shard cases"},
                                     {"1.json other.json", "differ in subjects"},
                                     {"1.json cut.json", "cut.json:"},
                                     {"bare.json", "not a whole report"}}) {
    const CommandResult outcome = shell(std::string("clipcheck merge ") + files);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST_F(Workflow, SavedFailuresAreReplayedFirstAndKeptOnce) {
  const std::string command = "verify --failures saved.jsonl " + specimen("eight-slots");
  EXPECT_EQ(report(command + " --cases 1", 0)["failed"], 0);
  EXPECT_GT(report(command, 1)["failed"], 0);
  const std::string saved = read("saved.jsonl");
  EXPECT_EQ(report(command + " --cases 1", 1)["failures"][0]["sources"], json({{"saved", 1}}));
  EXPECT_EQ(read("saved.jsonl"), saved);
}

TEST_F(Workflow, AProjectFileHoldsOptionsAndTheCommandLineWins) {
  must("clipcheck init python sub");
  write(
      "sub/clipcheck.json",
      R"({"clipcheck_project": 1, "exec": "python3 clipper.py", "cases": 150, "seconds": 1, "watertight": false,
    "family": ["grid", "apex"], "profile": {"name": "mine"}, "junit": "out.xml"})");
  const json found = report("verify --project sub/clipcheck.json --cases 120", 0);
  EXPECT_EQ(found["subjects"][0]["coverage"]["families"], json({{"apex", 60}, {"grid", 60}}));
  EXPECT_THAT(read("sub/out.xml"), HasSubstr("clipcheck.mine"));
  write("bad.json", R"({"clipcheck_project": 1, "casess": 5})");
  EXPECT_THAT(shell("clipcheck verify --project bad.json").err,
              HasSubstr("bad.json: there is no option \"casess\""));
}

TEST_F(Workflow, EachTemplatePassesAsInitSaysToRunItAndWithoutAttributes) {
  for (const std::string language : {"c", "c++", "python", "numpy", "rust", "go", "javascript"}) {
    EXPECT_THAT(must("clipcheck init " + language + " in-" + language +
                     " | sed -n 's/^    //p' | sed '$s/$/ --cases 2000 --watertight/' | bash -e"),
                HasSubstr("PASS: 2000 cases"))
        << language;
    EXPECT_THAT(
        must(
            "cd in-" + language +
            R"( && clipcheck verify --project clipcheck.json --cases 40 --profile '{"attributes": false}')"),
        HasSubstr("PASS: 40 cases"))
        << language;
  }
  EXPECT_EQ(report("verify --plugin in-c/clipper.so", 0)["cases"], 20000);
  EXPECT_THAT(shell("clipcheck init c in-c").err, HasSubstr("is there already"));
}

TEST_F(Workflow, JUnitHasATestForEachPropertyAndKeepsTextAsText) {
  EXPECT_EQ(shell("clipcheck verify --cases 300 --junit out.xml " + specimen("no-far-wall") + ' ' +
                  hostile)
                .status,
            1);
  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(read("out.xml").c_str()));
  EXPECT_THAT(document.select_node("//testsuite").node().attribute("name").value(),
              HasSubstr("</script> & | ]]>"));
  EXPECT_TRUE(document.select_node("//testcase[@name='containment']/failure"));
  EXPECT_TRUE(document.select_node("//testcase[@name='winding'][not(*)]"));
  EXPECT_EQ(document.child("testsuites").attribute("failures").as_uint(),
            document.select_nodes("//failure").size());
}

TEST_F(Workflow, TheGateScriptAnnotatesAndSummarisesUnderGitHubActions) {
  write("arguments", "--cases 300 --plugin-option no-far-wall " + std::string(hostile));
  const CommandResult outcome =
      shell(R"x(GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=summary.md CLIPCHECK_PROGRAM=clipcheck \
    CLIPCHECK_ARGUMENTS="--plugin '$PLUGINS/specimens.so' $(cat arguments)" "$SOURCE/ci/scripts/gate")x");
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(outcome.out, testing::StartsWith("::stop-commands::"));
  EXPECT_THAT(outcome.out, HasSubstr("\n::error title=clipcheck%3A %3A%3Aerror"));
  EXPECT_THAT(read("summary.md"), HasSubstr("&#60;script&#62;"));
  must("cd clipcheck-reports && test -s report.json -a -s junit.xml -a -s report.html");
}

TEST_F(Workflow, ThePageShowsItsPicturesInABrowserAndRunsNoScript) {
  EXPECT_EQ(shell("clipcheck verify --cases 300 --html page.html " + specimen("absolute-w") + ' ' +
                  hostile)
                .status,
            1);
  const std::string page = must(
      "HOME=$PWD chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
      "--user-data-dir=browser --dump-dom \"file://$PWD/page.html\"");
  for (const char* part :
       {"<title>clipcheck: fail</title>", "&lt;script&gt;", "shape-rendering", "behind the eye",
        "from the side", "replay", "The worst case", "What the cases covered"})
    EXPECT_THAT(page, HasSubstr(part));
  EXPECT_THAT(page, Not(testing::ContainsRegex("<script|src=|href=\"[^#]|nan,|inf,")));
}

TEST_F(Workflow, ShowDrawsTheVolumeAndTheAnswerWhereTheyAre) {
  write("cases.jsonl",
        "{\"vertices\": [[0,0,0,1]]}\n"
        R"({"id": "b", "vertices": [[0,0,0,1],[4,0,0,1]]})");
  must("clipcheck show cases.jsonl --id b --impl liang-barsky --out b.svg");
  // The screen's panel is 270 wide and runs from -1.32 to 1.32, so x = w is at 237.3.
  EXPECT_THAT(read("b.svg"), HasSubstr("d=\"M135 135 237.3 135\""));
  must(
      R"(tail -qn 6 "$SOURCE"/corpus/data/*.jsonl | while read -r line; do echo "$line" | clipcheck show - > one.html || exit; done)");
}

TEST_F(Workflow, AKilledSearchKeepsItsPoolAndItsFindings) {
  must("clipcheck fuzz --seconds 100 --pool pool " + specimen("no-far-wall") + R"( &
    for _ in $(seq 300); do [ -s pool/pool.jsonl ] && break; sleep 0.1; done; kill -9 $!)");
  EXPECT_GT(report("verify --corpus pool/findings.jsonl " + specimen("no-far-wall"), 1)["failed"],
            0);
  const std::size_t kept = json_lines(read("pool/pool.jsonl")).size() - 1;
  EXPECT_GT(report("fuzz --cases 300 --pool pool --impl robust", 0)["cases"], kept + 300);
}

TEST_F(Workflow, ASearchOfTheBuiltInClippersFindsNothing) {
  EXPECT_GT(report("fuzz --cases 10000 --jobs 1", 0)["fuzz"]["signatures"], 10000);
}

TEST_F(Workflow, ASearchGoesThroughTheLineProtocolAndPastCrashes) {
  EXPECT_THAT(properties_of(report(
                  R"(fuzz --cases 300 --exec 'python3 "$SOURCE/ci/tests/unruly.py" crash')", 1)),
              testing::ElementsAre("no-crash"));
}

TEST_F(Workflow, ARasteriserCanAnswerWithAnImage) {
  write("one.jsonl", R"({"id": 1, "vertices": [[-1,-1,0,1],[0.5,-1,0,1],[-1,0.75,0,1]]})");
  const auto judged = [&](const std::string& image, int status) {
    write(
        "image.jsonl",
        R"({"protocol": 1, "scalar": "f32", "primitives": ["triangle"], "output": "image", "image": [2, 2]} {"id": 1, )" +
            image + '}');
    return properties_of(report("verify --corpus one.jsonl --answers image.jsonl", status));
  };
  using testing::ElementsAre;
  EXPECT_THAT(judged(R"("coverage": [1,0,0,0], "depth": [0.5,1,1,1])", 0), ElementsAre());
  EXPECT_THAT(judged(R"("coverage": [1,0,0,0], "depth": [0.501,1,1,1])", 1),
              ElementsAre("pixel-depth"));
  EXPECT_THAT(judged(R"("coverage": [0,0,0,0])", 1), ElementsAre("no-holes"));
  EXPECT_THAT(judged(R"("coverage": [1,0,1,0])", 1), ElementsAre("no-stray-pixels"));
  EXPECT_THAT(judged(R"("coverage": [2,0,0,0])", 1), ElementsAre("no-double-hits"));
}

}  // namespace
}  // namespace clipcheck::test
