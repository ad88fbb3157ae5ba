// The command verify: its arguments, its report, and clippers that crash, hang or talk nonsense.
#include <csignal>
#include <sstream>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

using testing::ElementsAre;

class Verify : public Cli {
 protected:
  static std::string unruly(const std::string& mode) {
    return "verify --cases 600 --exec 'python3 \"$SOURCE/ci/tests/unruly.py\" " + mode + "'";
  }

  void expect_all_gone() const {
    std::istringstream pids(read("pids"));
    int count = 0;
    for (pid_t pid = 0; pids >> pid; ++count) EXPECT_NE(kill(pid, 0), 0) << pid;
    EXPECT_GT(count, 0);
  }
};

TEST_F(Verify, TheBuiltInClippersPassAndRobustReachesEveryScene) {
  const json found = report("verify", 0);
  EXPECT_EQ(found["verdict"], "pass");
  EXPECT_GE(found["subjects"].size(), 3);
  EXPECT_EQ(found["cases"], 20000 * found["subjects"].size());
  EXPECT_EQ(found["failures"], json::array());

  std::map<std::string, json> clippers;
  for (const json& clipper : found["subjects"]) clippers[clipper.at("name")] = clipper;
  EXPECT_EQ(clippers.at("sutherland-hodgman").at("warnings"), json::array());
  const json& reaches = clippers.at("robust").at("reach");
  EXPECT_EQ(reaches.size(), 3);
  for (const json& row : reaches) EXPECT_EQ(row["size"], 1e6);
}

TEST_F(Verify, TheReportIsTheSameAtAnyNumberOfJobs) {
  const auto with = [&](const char* name, const char* jobs) {
    return report("verify --cases 3000 " + specimen(name) + " --jobs " + jobs, 1);
  };
  EXPECT_EQ(with("t-in-sixteen-bits", "1"), with("t-in-sixteen-bits", "5"));
  // Each crash costs a restart, so on a slow machine the search for its cause runs out of time.
  // Only the properties of those findings can be compared.
  std::array crashes{with("crashes-on-nine", "1"), with("crashes-on-nine", "5")};
  for (json& whole : crashes) {
    whole["failures"] = whole["subjects"][0]["failures"] = properties_of(whole);
  }
  EXPECT_EQ(crashes[0], crashes[1]);
}

TEST_F(Verify, ARandomSeedIsPrintedAndCanBeGivenAgain) {
  const std::string command = "verify --impl liang-barsky --cases 300 --seed ";
  const json first = report(command + "random", 0);
  EXPECT_THAT(read(".out"), HasSubstr("seed " + first["seed"].dump()));
  EXPECT_EQ(report(command + first["seed"].dump(), 0), first);
}

TEST_F(Verify, AFailureSaysWhatWasExpectedAndWhatCame) {
  write("one.jsonl", R"({"vertices": [[0,0,0,1],[0,0,3,1],[0,1,0,1]]})");
  const CommandResult outcome =
      shell("clipcheck verify --corpus one.jsonl " + specimen("no-far-wall"));
  for (const char* part : {"FAILED containment: Every output vertex is inside", "  input ",
                           "  expected ", "  got ", "ulps where 32 are allowed", "  replay "}) {
    EXPECT_THAT(outcome.out, HasSubstr(part));
  }
}

TEST_F(Verify, ARunThatJudgesNothingHasNoVerdict) {
  for (const char* text : {"", R"({"vertices": [[0,0,0,1],[1,0,0,1],[0,1,0,1]]})",
                           R"({"vertices": [[-1e308,0,0,1],[1e308,0,0,1]]})",
                           R"({"scalar": "f32", "vertices": [[-1e8,0,0,1],[1e8,0,0,1]]})"}) {
    write("cases.jsonl", text);
    EXPECT_EQ(report("verify --impl liang-barsky --corpus cases.jsonl", 2)["verdict"],
              "inconclusive");
  }
}

TEST_F(Verify, BadArgumentsAndClippersThatDoNotStartGiveStatusTwo) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {"--impl nothing", "not one of cohen-sutherland"},
      {"--cases -1", "--cases takes a whole number"},
      {"--seed soon", "--seed takes a whole number"},
      {"--timeout 0", "--timeout takes seconds"},
      {"--impl liang-barsky --exec true", "excludes"},
      {"--corpus missing.jsonl", "missing.jsonl: cannot open"},
      {"--json no/folder.json", "no/folder.json: cannot write"},
      {"--plugin missing.so", "missing.so did not start"},
      {"--exec no-such-program", "status 127"},
      {"--exec 'echo hello'", "its first line is not a profile"},
      {R"(--exec "echo '{\"protocol\": 3}'")", "speaks protocol 1"},
  };
  for (const auto& [arguments, message] : errors) {
    const CommandResult outcome = shell("clipcheck verify " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(Verify, ACrashIsAFindingWithItsInputAndItsLastWords) {
  const json failure = report(unruly("crash"), 1)["failures"].at(0);
  EXPECT_EQ(failure["property"], "no-crash");
  EXPECT_THAT(failure["case"]["vertices"].dump(), testing::ContainsRegex(",-[0-9.]+]"));
  EXPECT_THAT(read(".out"), HasSubstr("ValueError: w is \\x1b[31mnegative"));
}

TEST_F(Verify, EachKindOfMisbehaviourHasItsProperty) {
  const std::vector<std::pair<std::string, std::string>> modes{
      {"rubbish", "protocol"},   {"wrong-id", "protocol"},       {"tires", "no-crash"},
      {"NaN", "finite-output"},  {"-Infinity", "finite-output"}, {"null", "finite-output"},
      {"-nan", "finite-output"}, {"1e999", "finite-output"}};
  for (const auto& [mode, property] : modes) {
    EXPECT_THAT(properties_of(report(unruly(mode) + " --jobs 1", 1)), ElementsAre(property))
        << mode;
  }
}

TEST_F(Verify, AnEndlessLineIsCutOff) {
  EXPECT_THAT(properties_of(report(unruly("flood"), 1)), ElementsAre("protocol"));
}

TEST_F(Verify, TheMemoryLimitHolds) {
  EXPECT_THAT(properties_of(report(unruly("memory") + " --memory 100", 1)), ElementsAre("memory"));
}

TEST_F(Verify, AHangLeavesNoProcessBehind) {
  EXPECT_THAT(properties_of(report(unruly("orphan pids") + " --timeout 0.5", 1)),
              ElementsAre("termination"));
  expect_all_gone();
}

TEST_F(Verify, AKilledClipcheckLeavesNoProcessBehind) {
  const CommandResult outcome =
      shell("clipcheck " + unruly("orphan pids") + R"( --jobs 1 --timeout 60 &
    for _ in $(seq 200); do [ -s pids ] && break; sleep 0.1; done
    kill -9 $!
    for _ in $(seq 200); do kill -0 $(cat pids) 2>/dev/null || exit 0; sleep 0.1; done
    exit 1)");
  EXPECT_EQ(outcome.status, 0);
  expect_all_gone();
}

TEST_F(Verify, ChatterAndBlankLinesAreNoFault) {
  EXPECT_EQ(report(unruly("chatty"), 0)["cases"], 600);
}

TEST_F(Verify, AClipperThatDoesNotFlushIsToldSo) {
  const CommandResult outcome =
      shell("env -u PYTHONUNBUFFERED clipcheck " + unruly("unflushed") + " --timeout 1");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("must flush"));
}

TEST_F(Verify, ClipAnswersTheWorkedExample) {
  const CommandResult outcome = shell(
      R"(echo '{"id": "a", "vertices": [["0.5","0.2","0.6",1], [4,6,-4,2]]}' | clipcheck clip -)");
  EXPECT_EQ(json::parse(outcome.out)["exact"].dump(),
            R"([["1/2","1/5","3/5","1"],["13/12","7/6","-1/6","7/6"]])");
}

TEST_F(Verify, TheWholeHelpHasEveryCommand) {
  const std::string text = must("clipcheck --help-all");
  for (const std::string command : {"verify", "fuzz", "merge", "corpus generate", "corpus check",
                                    "corpus stats", "corpus minimize", "corpus import", "clip",
                                    "show", "probe", "camera", "init", "page", "list"})
    EXPECT_THAT(text, HasSubstr("clipcheck " + command + " [OPTIONS]"));
  for (const char* part : {"--baseline", "--frames", "Exit status"})
    EXPECT_THAT(text, HasSubstr(part));
}

TEST_F(Verify, ListNamesClippersPropertiesFamiliesAndConventions) {
  const std::string text = shell("clipcheck list").out;
  for (const char* name : {"liang-barsky", "containment", "many-corners", "webgpu"})
    EXPECT_THAT(text, HasSubstr(name));
}

}  // namespace
}  // namespace clipcheck::test
