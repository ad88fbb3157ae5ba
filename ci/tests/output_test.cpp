// The text that a run prints, and the baseline of a GoogleTest suite.
#include "cli.hpp"
#include "clipcheck/corpus/baseline.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"

namespace clipcheck::test {
namespace {

class Printed : public Cli {};

TEST_F(Printed, APassTakesThreeLinesAndVerboseHasTheRest) {
  const std::string run = "clipcheck verify --cases 300 " + specimen("barycentric");
  const std::string text = must(run);
  EXPECT_THAT(text, testing::StartsWith("PASS: 300 cases, 0 failed"));
  EXPECT_EQ(std::ranges::count(text, '\n'), 3) << text;
  EXPECT_THAT(must(run + " --verbose"), HasSubstr("answer sizes"));
}

TEST_F(Printed, TheVerdictComesFirstThenTheFindingsAndThenAdvice) {
  const std::string text = shell("clipcheck verify --cases 300 " + specimen("no-far-wall")).out;
  EXPECT_THAT(text,
              testing::MatchesRegex("FAIL: .*\nFAILED containment.*\n  hint .*\nNext: [^\n]*\n"));
}

// The failing case has no area, so the finding shows a more harmful one from the search. The report
// must still name the user's own case.
TEST_F(Printed, TheUsersOwnFailingCasesAreNamed) {
  write("cases.jsonl", R"({"id": "flat", "vertices": [[0,0,0,1],[0.5,0,0,1],[1,0,0,-1]]}
                          {"id": "far away", "vertices": [[9,9,0,1],[9,8,0,1],[8,9,0,1]]})");
  const json found =
      report("verify --corpus cases.jsonl --html out.html " + specimen("any-behind-rejects"), 1);
  EXPECT_EQ(found["failures"].at(0)["origin"], "search");
  EXPECT_EQ(found["subjects"][0]["failed_cases"].at(0)["id"], "flat");
  for (const char* file : {".out", "out.html"})
    EXPECT_THAT(read(file), HasSubstr("id flat breaks nothing-lost: invisible"));
}

TEST_F(Printed, TheHelpIsGrouped) {
  const std::string text = must("clipcheck verify --help");
  EXPECT_THAT(text, testing::MatchesRegex(".*Options:\n  -h,--help[^\n]*\n+The clipper:.*"));
  EXPECT_THAT(text, testing::ContainsRegex("Baselines and saved failures:\n  --baseline"));
}

TEST_F(Printed, AReplayFromALogWorksInAnotherCheckout) {
  must(
      R"(mkdir -p ci/tools && cd ci && clipcheck init python mine && sed -i 's/range(3)/range(2)/' mine/clipper.py
          ln -s "$BUILD/clipcheck" tools/ && cp "$PLUGINS/specimens.so" mine/clipper.so)");
  for (const char* clipper :
       {"--project \"$PWD/mine/clipcheck.json\"", "--exec 'python3 mine/clipper.py'",
        "--plugin \"$PWD/mine/clipper.so\" --plugin-option no-far-wall"}) {
    must(std::string(R"(cd ci; "$PWD/tools/clipcheck" verify --cases 100 )") + clipper +
         " | sed -n 's/^  replay  *//p' | head -n 1 > ../replay");
    EXPECT_THAT(read("replay"), Not(HasSubstr(folder.string())));
    const CommandResult outcome =
        shell("mv ci mine; (cd mine; bash ../replay); status=$?; mv mine ci; exit $status");
    EXPECT_EQ(outcome.status, 1) << read("replay") << outcome.err;
  }
}

class TestsUnderABaseline : public Cli {
 protected:
  void TearDown() override {
    unsetenv("RC_PARAMS");
    Cli::TearDown();
  }

  // The names of the tests that fail, for a clipper that drops what `is_dropped` selects.
  std::vector<std::string> failing(bool (*is_dropped)(const Case&), const Profile& profile = {}) {
    const auto clip = [is_dropped](const Case& input) {
      std::vector<impls::Vertex<float, 0>> ring(3);
      for (std::size_t i = 0; i < 3; ++i)
        std::ranges::copy(input.vertices[i].position, ring[i].position.begin());
      std::vector<Vertex> answer;
      for (const auto& [p, attributes] : impls::sutherland_hodgman(ring, impls::ClipSpace{}))
        answer.emplace_back(Vec4{p[0], p[1], p[2], p[3]});
      return is_dropped(input) ? std::vector<Vertex>() : answer;
    };
    const detail::PropertyTests tests(profile, clip,
                                      baseline_file((folder / "known.json").string()));
    std::vector<std::string> names;
    for (const std::string& name : detail::testable_properties(profile)) {
      const std::string failure = tests.run(name).failure;
      if (!failure.empty()) names.push_back(name);
      messages += failure;
    }
    return names;
  }

  std::string messages;
};

TEST_F(TestsUnderABaseline, PassAKnownFaultAndFailOnARegression) {
  const auto known = [](const Case& c) { return c.vertices[0].position[3] < 0; };
  const auto worse = [](const Case& c) { return c.vertices[0].position[3] <= 0; };
  setenv("RC_PARAMS", "max_success=600", 1);
  setenv("CLIPCHECK_WRITE_BASELINE", "1", 1);
  EXPECT_THAT(failing(known), testing::IsEmpty());
  unsetenv("CLIPCHECK_WRITE_BASELINE");
  setenv("RC_PARAMS", "max_success=1", 1);
  EXPECT_THAT(failing(known), testing::IsEmpty());
  EXPECT_THAT(failing(worse), testing::ElementsAre("nothing-lost"));
  EXPECT_THAT(messages, HasSubstr("passed in the baseline"));
  EXPECT_THAT(failing(known, {.guard_band = 2}), Not(testing::IsEmpty()));
  EXPECT_THAT(messages, HasSubstr("NO VERDICT"));
  // The program reads the same file.
  EXPECT_EQ(shell(R"(clipcheck verify --baseline known.json --profile '{"attributes": false}' )" +
                  specimen("any-behind-rejects"))
                .status,
            1);
}

}  // namespace
}  // namespace clipcheck::test
