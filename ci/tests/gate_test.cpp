// Ways in which a faulty clipper might wrongly pass the gate, and the files of earlier releases.
#include <pugixml.hpp>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

using testing::StartsWith;

class Gate : public Cli {
 protected:
  // Builds the C template after an edit, and returns the arguments that verify it.
  std::string built(const std::string& edit) const {
    copy_template("clipper.c", edit);
    must(R"(cc -O1 -shared -fPIC -I "$SOURCE/ci/include" clipper.c -o clipper.so)");
    return "verify --plugin clipper.so ";
  }

  // The same for the Python template, with a line put in before it answers.
  std::string scripted(const std::string& line) const {
    copy_template("clipper.py",
                  "s/^    attributes = case.*/    import os, time\\n    " + line + "\\n&/");
    return "verify --exec 'python3 clipper.py' ";
  }

  static std::string before_the_cuts(const std::string& code) {
    return "s/  int count = 3;/  " + code + "\\n&/\n";
  }

  static constexpr const char* cuts_short = "s/const float t = /&0.999F * /\n";
  static constexpr const char* drops_nine = "s/  return count;/  return count == 9 ? 0 : count;/\n";
  const std::string any_behind = "ring[0][3] < 0 || ring[1][3] < 0 || ring[2][3] < 0";
  const std::string triangle = R"({"id": "t", "vertices": [[0,0,0,1],[0.5,0,0,1],[0,0.5,0,1]]})";
  const std::string segment = R"({"id": "l", "vertices": [[0,0,0,1],[0.5,0,0,1]]})";
};

TEST_F(Gate, AFailedGateFailsAgainWithItsSavedFailures) {
  said(built(cuts_short) + "--cases 3000 --write-baseline known.json --failures saved.jsonl", 0);
  const std::string options = "--baseline known.json --failures saved.jsonl";
  said(built(cuts_short) + options, 0);
  const std::string run = built(std::string(cuts_short) + drops_nine) + options;
  for (int time = 0; time < 2; ++time) EXPECT_THAT(said(run, 1), HasSubstr("FAILED nothing-lost"));
  said(built(cuts_short) + options, 0);
}

TEST_F(Gate, AFailedGateDoesNotWriteOverItsBaseline) {
  const std::string options = "--cases 500 --baseline known.json --write-baseline ./known.json";
  said(built(cuts_short) + options, 0);
  const std::string run = built(std::string(cuts_short) + drops_nine) + options;
  for (int time = 0; time < 2; ++time) EXPECT_THAT(said(run, 1), HasSubstr("is left as it was"));
  said(built("") + options, 0);
  said(built(cuts_short) + options, 1);
}

TEST_F(Gate, ABaselineThatReplacesItselfKeepsItsCases) {
  const std::string options = "--baseline known.json --write-baseline known.json ";
  const std::string run = built(cuts_short) + options;
  said(run + "--cases 500", 0);
  write("one.jsonl", triangle);
  const auto recorded = [&] { return json::parse(read("known.json"))["subjects"][0]["record"]; };
  const json before = recorded();
  for (const std::string& other :
       {run + "--family inside", run + "--corpus one.jsonl", run + "--cases 5",
        "fuzz --cases 20 --plugin clipper.so --level visible " + options}) {
    said(other, 0);
    EXPECT_EQ(recorded(), before) << other;
  }
  said(run + "--cases 600", 0);
  EXPECT_EQ(json::parse(read("known.json"))["run"]["cases"], 600);
}

TEST_F(Gate, ABaselineThatReplacesItselfKeepsItsLevel) {
  const std::string gate = "verify --cases 2000 --baseline known.json ";
  const std::string replacing = gate + "--write-baseline known.json ";
  const std::string old = specimen("no-far-wall");
  const std::string harmlessly_worse = specimen("no-far-wall+drops-tiny");
  said(replacing + old, 0);
  said(replacing + "--level visible " + old, 0);
  said(gate + "--level visible " + harmlessly_worse, 0);
  EXPECT_THAT(said(replacing + "--level visible " + harmlessly_worse, 1),
              HasSubstr("judged at that file's level"));
  said(gate + harmlessly_worse, 1);
  EXPECT_THAT(said(replacing + "--allow containment " + old, 0), HasSubstr("the same --allow"));
}

// The known fault drops large scenes, so the baseline lists the reach.
TEST_F(Gate, OtherRoundingIsNoRegressionOfAKnownReach) {
  const std::string known = before_the_cuts("if (" + any_behind + ") return 0;");
  said(built(known) + "--write-baseline known.json", 0);
  ASSERT_THAT(read("known.json"), HasSubstr(R"("property": "reach")"));
  const std::string options = "--level visible --baseline known.json";
  for (const char* same :
       {"s/in.k. + t . .*;/(1 - t) * in[k] + t * out[k];/",
        "s/int plane = 0; plane < 6; ++plane/int plane = 5; plane >= 0; --plane/"})
    said(built(known + same) + options, 0);
}

TEST_F(Gate, AKnownReachThatGetsWorseIsShownByTheSceneThatIsNamed) {
  const auto short_by = [&](int ulps) {
    return built("s/const float t = /&(1 - " + std::to_string(ulps) + " * 0x1p-24F) * /");
  };
  said(short_by(8) + "--write-baseline known.json", 0);
  ASSERT_THAT(read("known.json"), HasSubstr(R"("property": "reach")"));
  const json lead = report(short_by(20) + "--baseline known.json", 1)["failures"].at(0);
  EXPECT_EQ(lead["property"], "reach");
  EXPECT_THAT(lead["change"].get<std::string>(), StartsWith("case " + lead["index"].dump() + ' '));
}

TEST_F(Gate, SavedAnswersAreComparedOnlyWithSavedAnswers) {
  must(
      "clipcheck corpus generate --scalar f64 --primitives triangle --attributes 4 --cases 100 "
      "--out cases.jsonl");
  const std::string live =
      scripted("if case[\"vertices\"][0][0] > 0: return json.dumps({\"vertices\": []})") +
      "--corpus cases.jsonl ";
  const std::string saved = "verify --answers answers.jsonl --corpus cases.jsonl ";
  must("tail -n +2 cases.jsonl | python3 clipper.py > answers.jsonl");
  said(saved + "--write-baseline saved.json", 0);
  said(saved + "--baseline saved.json", 0);
  EXPECT_THAT(said(live + "--baseline saved.json", 2),
              HasSubstr("the baseline is of saved answers"));
  said(live + "--write-baseline live.json", 0);
  EXPECT_THAT(said(saved + "--baseline live.json", 2), HasSubstr("this run is of saved answers"));
}

TEST_F(Gate, NoOptionMakesTheComparisonWeaker) {
  said(built(cuts_short) + "--cases 2000 --write-baseline known.json", 0);
  write("one.jsonl", triangle);
  const std::string run = built(cuts_short + before_the_cuts("if (" + any_behind + ") return 0;")) +
                          "--baseline known.json ";
  for (const char* option : {"--cases 1999", "--seed random", "--watertight", "--corpus one.jsonl"})
    EXPECT_THAT(said(run + option, 1), HasSubstr("worse than in the baseline")) << option;
  const std::string text = said(run + R"(--profile '{"slack": 1e-9}')", 2);
  EXPECT_THAT(text, StartsWith("NO VERDICT"));
  EXPECT_THAT(text, HasSubstr(R"(differ from the baseline's: {"slack": 1e-09})"));
  EXPECT_THAT(said("fuzz --cases 100" + run.substr(run.find(' ')), 1),
              HasSubstr("in the baseline"));
}

TEST_F(Gate, ACorpusMayGrowAndBeReorderedButMayNotLoseACase) {
  must(R"(clipcheck corpus generate --primitives triangle --cases 400 | tail -n +2 > cases.jsonl
          tac cases.jsonl > turned.jsonl; tail -n +2 cases.jsonl > fewer.jsonl)");
  write("one.jsonl", triangle + '\n');
  must("cat one.jsonl turned.jsonl > more.jsonl");
  said(built(cuts_short) + "--corpus cases.jsonl --write-baseline known.json", 0);
  const std::string known = "--baseline known.json ";
  said(built(cuts_short) + known + "--corpus more.jsonl --cases 5", 0);
  EXPECT_THAT(said("verify --plugin clipper.so " + known + "--corpus fewer.jsonl", 2),
              HasSubstr("1 of the baseline's 400 cases"));
  EXPECT_THAT(said("verify --plugin clipper.so " + known, 2), HasSubstr("--corpus"));
  EXPECT_THAT(
      said(built(std::string(cuts_short) + drops_nine) + known + "--corpus - < more.jsonl", 1),
      testing::ContainsRegex("change +case [0-9]+ .id \"many-corners"));
}

TEST_F(Gate, SkippingTheCasesThatFailedFixesNothing) {
  const std::string behind = "if min(v[3] for v in case[\"vertices\"]) < 0: return json.dumps(";
  said(scripted(behind + "{\"vertices\": []})") + "--cases 500 --write-baseline known.json", 0);
  const std::string text =
      said(scripted(behind + "{\"skip\": True})") + "--baseline known.json", 1);
  EXPECT_THAT(text, HasSubstr("FAILED still-answered"));
  EXPECT_THAT(text, Not(HasSubstr("fixed")));
}

// A mirrored follow-up can be skipped though its own case is answered.
TEST_F(Gate, AKnownFaultMayShowInCasesAndFollowUpsThatWereSkipped) {
  const std::string corner = R"(x, y = case["vertices"][0][:2]\n    )";
  const std::string skips = R"(if x < -1 and y < 0: return json.dumps({"skip": True})\n    )";
  const std::string drops = R"(if x < -1: return json.dumps({"vertices": []}))";
  said(scripted(corner + skips + drops) + "--cases 500 --write-baseline known.json", 0);
  said(scripted(corner + drops) + "--baseline known.json", 0);
}

TEST_F(Gate, TooFewCasesWithinTheTimeLimitGiveNoVerdict) {
  const std::string run = scripted("time.sleep(0.3)") + "--jobs 1 --seconds 1 ";
  EXPECT_THAT(said(run, 2), StartsWith("NO VERDICT: the time limit left"));
  for (const char* shard : {"--shard 1/2 --json 1.json", "--shard 2/2 --json 2.json"})
    said(run + shard, 2);
  said("merge 1.json 2.json", 2);
  EXPECT_THAT(said(run + "--write-baseline known.json", 2), HasSubstr("No baseline was written"));
  EXPECT_FALSE(std::filesystem::exists(folder / "known.json"));
  said("fuzz" + run.substr(run.find(' ')), 2);
}

TEST_F(Gate, AllowingNaNForEveryCutTriangleGivesNoVerdict) {
  const std::string run = built(before_the_cuts("int cut = 0;") +
                                "s/      ++n;/& cut = 1;/\ns/  return count;/  if (cut) ring[0][0] "
                                "= __builtin_nanf(\"\");\\n&/");
  EXPECT_THAT(said(run + "--cases 2000 --allow finite-output", 2), HasSubstr("a pass needs half"));
}

TEST_F(Gate, ACorpusThatTheClipperMostlyDoesNotTakeGivesNoVerdict) {
  std::string text = R"({"vertices": [[5,0,0,1],[6,0,0,1],[5,1,0,1]]})";
  for (int i = 0; i < 999; ++i) text += '\n' + segment;
  write("cases.jsonl", text);
  EXPECT_THAT(said(built(before_the_cuts("return 0;")) + "--corpus cases.jsonl", 2),
              HasSubstr("only 1 of the 1,000 cases"));
  // Some of the built-in clippers take no triangles, which says nothing about the others.
  write("cases.jsonl", triangle);
  said("verify --corpus cases.jsonl", 0);
}

TEST_F(Gate, ACorpusThatIsShorterThanItsHeaderSaysGivesNoVerdict) {
  write("cases.jsonl",
        R"({"clipcheck_corpus": 1, "cases": 2000})" + ('\n' + triangle) + '\n' + segment);
  write("answers.jsonl", triangle + '\n' + segment);
  for (const char* run : {"verify --impl robust", "verify --answers answers.jsonl",
                          "verify --impl robust --shard 1/1", "fuzz --impl robust --cases 10"})
    EXPECT_THAT(said(run + std::string(" --corpus cases.jsonl"), 2), HasSubstr("lacks 1,998"))
        << run;
}

TEST_F(Gate, AClipperThatTheBaselineLacksIsNamed) {
  const std::string run = "verify --baseline known.json";
  said("verify --impl robust --cases 300 --write-baseline known.json", 0);
  EXPECT_THAT(said(run + " --impl robust", 0), testing::Not(HasSubstr("no clipper of this name")));
  EXPECT_THAT(said(run, 0), HasSubstr("no clipper of this name"));
}

TEST_F(Gate, OwnCasesThatFailWithoutARecordAreNamedAndCounted) {
  const std::string clipper = specimen("no-far-wall");
  said("verify --cases 300 --write-baseline known.json " + clipper, 0);
  write("mine.jsonl", R"({"id": "bug 7", "vertices": [[0,0,0,1],[0.5,0,3,1],[0,0.5,0,1]]})");
  const std::string gate = "verify --baseline known.json " + clipper;
  EXPECT_THAT(said(gate, 0), testing::Not(HasSubstr("no record")));
  EXPECT_THAT(said(gate + " --failures mine.jsonl", 0), HasSubstr("1 saved case failed"));
  EXPECT_THAT(said(gate + " --corpus mine.jsonl", 0),
              testing::AllOf(HasSubstr("1 corpus case failed"), HasSubstr("id bug 7 breaks")));
  said("verify --corpus mine.jsonl --write-baseline known.json " + clipper, 0);
  EXPECT_THAT(said(gate + " --corpus mine.jsonl", 0), testing::Not(HasSubstr("bug 7")));
}

TEST_F(Gate, ASecondAnswerToOneCaseIsAnError) {
  write("cases.jsonl", triangle + '\n' + segment);
  const std::string start =
      R"({"protocol": 1, "scalar": "f64", "primitives": ["triangle"]})" + ('\n' + triangle);
  const std::string run = "verify --corpus cases.jsonl --answers answers.jsonl";
  write("answers.jsonl", start + '\n' + R"({"id": "t", "vertices": []})");
  for (const char* option : {"", " --shard 1/1"})
    EXPECT_THAT(said(run + option, 2),
                testing::ContainsRegex("answers.jsonl:3: this answer is to no case.*id is t"));
  write("answers.jsonl", start + '\n' + segment);
  said(run, 0);
}

TEST_F(Gate, AMisspeltKeyInAnAnswerIsAnErrorAndAnyOtherAWarning) {
  write("cases.jsonl", R"({"vertices": [[0,0,0,1]], "attributes": [[1]]})");
  const std::string run = "verify --corpus cases.jsonl --answers answers.jsonl";
  write("answers.jsonl", R"({"vertices": [[0,0,0,1]], "atributes": [[9]]})");
  EXPECT_THAT(said(run, 2), HasSubstr(R"(answers.jsonl:1: an answer has no key "atributes"; did)"));
  write("answers.jsonl", R"({"vertices": [[0,0,0,1]], "attributes": [[1]], "micros": 3})");
  EXPECT_THAT(said(run, 0), HasSubstr(R"(the key "micros" of an answer is not read)"));
}

TEST_F(Gate, ARowWhoseIdStartsWithAHashIsChecked) {
  write("cases.csv",
        "id,x0,y0,z0,w0,x1,y1,z1,w1,x2,y2,z2,w2\n#605,0,0,0,1,0.5,0,3,1,0,0.5,0,1\n"
        "bug 12,0,0,0,1,0.5,0,0,1,0,0.5,0,1\n");
  EXPECT_THAT(said("verify --corpus cases.csv " + specimen("no-far-wall"), 1),
              HasSubstr("id #605 breaks containment"));
}

// The clipper notes when it is given each case, so that the test need not time the program.
TEST_F(Gate, NoCaseIsBegunAfterTheTimeLimit) {
  const std::string noted = R"(print(time.time(), file=open("begun", "a"), flush=True); )";
  for (const auto& [fault, options] :
       {std::pair{"time.sleep(1)", ""},
        {"time.sleep(0.02); os._exit(3)", "--allow no-crash"},
        {"time.sleep(0.2); return json.dumps({\"vertices\": []})", ""}}) {
    const CommandResult outcome =
        shell("rm -f begun; clipcheck " + scripted(noted + fault) + options + " --seconds 2");
    EXPECT_NE(outcome.status, 0) << fault;
    // One more case may be under way as clipcheck stops the process.
    EXPECT_LT(std::stod(must("test -s begun && sort -n begun | awk 'NR == 1 { first = $1 } END { "
                             "print $1 - first }'")),
              3.5)
        << fault;
  }
}

TEST_F(Gate, AHangThatIsUnderWayAtTheTimeLimitIsStillFound) {
  EXPECT_THAT(said(scripted("time.sleep(60)") + "--seconds 2 --timeout 2.5", 1),
              HasSubstr("FAILED termination"));
}

TEST_F(Gate, ASlowRunShowsProgressInALog) {
  must("clipcheck " + scripted("time.sleep(0.2)") + R"(--jobs 1 2> log &
    for _ in $(seq 600); do grep -q answers log && break; sleep 0.1; done; kill $!)");
  EXPECT_THAT(read("log"),
              testing::ContainsRegex("example: 0 of 20000 cases, 0 failed; [0-9]+ answers"));
}

TEST_F(Gate, EveryReportLeadsWithWhatGotWorse) {
  said("verify --cases 1500 --write-baseline known.json " + specimen("no-far-wall"), 0);
  const std::string run = "verify --baseline known.json " + specimen("no-far-wall+turns-hexagons");
  const std::string text = shell("GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=summary.md clipcheck " +
                                 run + " --json out.json --junit out.xml --html out.html")
                               .out;
  const json lead = json::parse(read("out.json"))["failures"].at(0);
  EXPECT_EQ(lead["property"], "winding");
  EXPECT_THAT(lead["change"].get<std::string>(), HasSubstr("passed in the baseline"));
  EXPECT_EQ(shell(lead["replay"]).status, 1);
  for (const std::string& form : {text, read("summary.md"), read("out.xml"), read("out.html")})
    EXPECT_LT(form.find("winding"), form.find("containment")) << form;
  EXPECT_THAT(text, HasSubstr("\n  known faults containment (visible)"));
  EXPECT_THAT(text, Not(HasSubstr("FAILED containment")));
  EXPECT_THAT(text, HasSubstr("Next: fix the winding failure"));
}

TEST_F(Gate, ShardsGiveTheVerdictOfOneRunWhetherOrNotTheyHadTheBaseline) {
  const auto shards = [&](const std::string& name, const std::string& options) {
    must("for i in 1 2 3; do clipcheck verify --cases 1500 --shard $i/3 --json $i.part " +
         specimen(name) + ' ' + options + "; done; true");
  };
  shards("no-far-wall", "");
  said("merge *.part --write-baseline known.json", 0);
  said("verify --cases 1500 --write-baseline whole.json " + specimen("no-far-wall"), 0);
  EXPECT_EQ(read("known.json"), read("whole.json"));
  const std::string known = "--baseline known.json";
  const json whole = report("verify " + known + ' ' + specimen("no-far-wall+drops-behind"), 1);
  shards("no-far-wall+drops-behind", known);
  EXPECT_EQ(json::diff(report("merge *.part " + known, 1)["failures"], whole["failures"]),
            json::array());
  shards("no-far-wall+drops-behind", "");
  const json lead = report("merge *.part " + known, 1)["failures"].at(0);
  EXPECT_EQ(lead["index"], whole["failures"][0]["index"]);
  EXPECT_EQ(shell(lead["replay"]).status, 1);
  shards("no-far-wall", "--seed 2");
  said("merge *.part " + known, 2);
}

// Each release wrote its files for `zero-w-rejects`, and its worse shards for `any-behind-rejects`.
// The shards of cf4a03b were edited, to take the folder of the run out of their replay commands.
TEST_F(Gate, FilesOfEarlierReleasesPassTheirOwnClipperAndFailAWorseOne) {
  for (const std::string release : {"61f248f", "cf4a03b"}) {
    const std::string files = "\"$SOURCE\"/corpus/tests/samples/" + release;
    const std::string known = " --baseline " + files + "/baseline.json ";
    said("verify" + known + specimen("zero-w-rejects"), 0);
    said("verify --cases 400" + known + specimen("zero-w-rejects"), 0);
    for (const char* worse :
         {"zero-w-rejects+drops-behind", "zero-w-rejects+drops-nine", "any-behind-rejects"})
      said("verify" + known + specimen(worse), 1);
    EXPECT_EQ(
        report("merge " + files + "/shard-*.json --html out.html --junit out.xml", 1)["cases"],
        300);
    said("merge report.json" + known, 0);
    said("merge " + files + "/shard-*.json" + known, 0);
    said("merge " + files + "/worse-*.json" + known, 1);
  }
}

TEST_F(Gate, AReportNamesItsFailingCasesAsTheEarlierReleaseDid) {
  const json old = json::parse(must(R"(cat "$SOURCE"/corpus/tests/samples/cf4a03b/baseline.json)"));
  const json now = report("verify --edition 2 --cases 300 " + specimen("zero-w-rejects"), 1);
  const json& known = old["subjects"][0]["known"].at(0);
  EXPECT_EQ(now["subjects"][0]["broken"].at(0)["property"], known["property"]);
  EXPECT_EQ(now["subjects"][0]["broken"].at(0)["failing"], known["failing"]);
}

TEST_F(Gate, TheFrozenBaselinesOfFormatTwoStillGate) {
  const std::string samples = "\"$SOURCE\"/corpus/tests/samples/";
  for (const std::string& known :
       {std::string("baseline-2.json "),
        "baseline-2-corpus.json --corpus " + samples + "corpus-1.jsonl "}) {
    said("verify --baseline " + samples + known + specimen("no-far-wall"), 0);
    said("verify --baseline " + samples + known + specimen("near-wall-only"), 1);
  }
  said("merge " + samples + "report-1-with-record.json --baseline " + samples + "baseline-2.json",
       0);
}

TEST_F(Gate, ADamagedBaselineIsRefusedByName) {
  said("verify --cases 200 --write-baseline known.json " + specimen("no-far-wall"), 0);
  for (const char* edit :
       {"s/\"record\"/\"records\"/", "s/\"visible\"/\"bad\"/", "s/\"containment\"/\"x\"/",
        "s/\"cases\": \"/&x /", "s/\"cases\": 200/\"cases\": -1/"}) {
    must(std::string("sed '") + edit + "' known.json > bad.json");
    EXPECT_THAT(said("verify --baseline bad.json " + specimen("no-far-wall"), 2),
                HasSubstr("bad.json: not as --write-baseline writes it"))
        << edit;
  }
}

}  // namespace
}  // namespace clipcheck::test
