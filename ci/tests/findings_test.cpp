// Findings: their harm, their order, their causes, and what a gate makes of them.
#include "cli.hpp"
#include "specimens.hpp"

namespace clipcheck::test {
namespace {

using testing::ElementsAre;

// The tests make one short run. The measurements of docs/results/evidence.md make whole default
// runs, on several seeds.
std::vector<std::string> runs_of(const std::string& arguments) {
  const char* given = std::getenv("CLIPCHECK_SEEDS");
  if (given == nullptr) return {"verify --cases 4000 " + arguments};
  std::vector<std::string> runs(std::stoul(given), "verify " + arguments + " --seed ");
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i] += std::to_string(i + 1);
  return runs;
}

class Habit : public Cli, public testing::WithParamInterface<std::size_t> {
 protected:
  planted::Specimen harmless = planted::harmless_specimens().at(GetParam());
  planted::Specimen buried = planted::buried_faults().at(GetParam());

  // The area of a case's exact answer in pixels or, for a line, its length.
  static double pixels_of(const json& failure) {
    const json window = failure["case"].value("window", json{-1, -1, 1, 1});
    std::vector<std::array<double, 2>> ring;
    for (const json& v : failure["expected"]["rounded"]) {
      const auto on_screen = [&](std::size_t k, double size) {
        return v[k].get<double>() / (v.size() == 4 ? v[3].get<double>() : 1) * size /
               (window[k + 2].get<double>() - window[k].get<double>());
      };
      ring.push_back({on_screen(0, 1920), on_screen(1, 1080)});
    }
    if (ring.size() == 2) return std::hypot(ring[1][0] - ring[0][0], ring[1][1] - ring[0][1]);
    double area = 0;
    for (std::size_t i = 0; i < ring.size(); ++i)
      area +=
          ring[i][0] * ring[(i + 1) % ring.size()][1] - ring[i][1] * ring[(i + 1) % ring.size()][0];
    return std::abs(area) / 2;
  }
};

TEST_P(Habit, PassesLevelVisibleWithNoKeys) {
  for (const std::string& run :
       runs_of(specimen(harmless.name) + " --level visible " + harmless.flags)) {
    const json found = report(run, 0);
    EXPECT_TRUE(!found["failures"].empty() || found["subjects"][0]["allowed"]["winding"] > 0)
        << run;
  }
}

TEST_P(Habit, DoesNotBuryARareVisibleFault) {
  for (const std::string& run : runs_of(specimen(buried.name) + ' ' + buried.flags)) {
    const json first = report(run, 1)["failures"].at(0);
    EXPECT_EQ(first["harm"], "visible") << run;
    EXPECT_EQ(first["answer"]["vertices"], json::array()) << run;
    EXPECT_GE(pixels_of(first), 100) << run;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Habit,
                         testing::Range<std::size_t>(0, planted::harmless_specimens().size()),
                         [](const auto& entry) {
                           return identifier(planted::harmless_specimens()[entry.param].name);
                         });

class Diagnosis : public Cli {
 protected:
  [[nodiscard]] std::vector<std::string> conditions(const std::string& arguments) const {
    return causes_of(report("verify " + arguments, 1));
  }
};

TEST_F(Diagnosis, ThreeFaultsUnderOnePropertyAreThreeFindings) {
  EXPECT_THAT(conditions(specimen("loses-triangles-three-ways")),
              ElementsAre("two vertices are behind the eye", "a vertex has w = 0",
                          HasSubstr("a coordinate is over 1e9")));
  EXPECT_THAT(conditions(specimen("loses-lines-three-ways")),
              ElementsAre("vertex 0 is behind the eye", HasSubstr("past both the left and right"),
                          HasSubstr("the same x")));
  EXPECT_THAT(conditions(specimen("spoils-attributes-three-ways") + " --cases 8000"),
              testing::UnorderedElementsAre(HasSubstr("the far plane"),
                                            testing::ContainsRegex("behind the eye|w <= 0"),
                                            HasSubstr("an attribute is over 1e4")));
  EXPECT_THAT(conditions(specimen("skips-planes-three-ways")), testing::SizeIs(3));
}

// Each expected cause and mistake comes from reading the specimen's source.
TEST_F(Diagnosis, OneFaultIsOneFindingWithItsConditionAndItsMistake) {
  const std::vector<std::array<std::string, 3>> expected{
      {"any-behind-rejects", "a vertex is behind the eye", ""},
      {"all-outside-rejects", "every vertex is outside", ""},
      {"no-far-wall", "the far plane cuts", "plane-skipped"},
      {"gl-depth-in-vulkan", "the near plane cuts", "wrong-depth-range"},
      {"no-empty-test", "nothing of it is visible", "no-empty-interval-test"},
      {"eight-slots", "the visible part has 9 or more corners", "too-few-slots"},
      {"attributes-linear-on-screen", "a plane", "attributes-on-the-screen"},
      {"attributes-past-four-skipped", "there are over four attributes", "attributes-copied"},
      {"attributes-from-wrong-end", "a plane cuts", ""},
      {"guard-band", "a side plane", ""}};
  for (const auto& [name, when, mistake] : expected) {
    const json failures = report("verify --cases 2000 " + specimen(name), 1)["failures"];
    ASSERT_EQ(failures.size(), 1) << name;
    EXPECT_THAT(failures[0].value("/condition/when"_json_pointer, ""), HasSubstr(when)) << name;
    EXPECT_EQ(failures[0].value("/mistake/name"_json_pointer, ""), mistake) << name;
  }
  for (const auto& [run, mistake] :
       {std::pair{specimen("divides-before-clipping"), "divides-before-clipping"},
        {specimen("cuts-in-ring-order") + " --watertight", "order-dependent-cut"}})
    EXPECT_THAT(report("verify --cases 1000 " + run, 1)["failures"].dump(),
                HasSubstr(std::string(R"("name":")") + mistake));
}

// The triangle has no area, so its own picture is right.
TEST_F(Diagnosis, OneInvisibleCaseDoesNotMakeAFaultHarmless) {
  write("flat.jsonl", R"({"vertices": [[0,0,0,1],[0.5,0,0,1],[1,0,0,-1]]})");
  const std::string run = "verify --level visible --corpus flat.jsonl ";
  const json failure = report(run + specimen("any-behind-rejects"), 1)["failures"].at(0);
  EXPECT_EQ(failure["harm"], "visible");
  EXPECT_GE(failure["pixels"], 100);
  EXPECT_EQ(report(run + specimen("drops-flat-pieces"), 0)["failures"].at(0)["harm"], "invisible");
}

TEST_F(Diagnosis, AHarmlessFindingTakesOneLineAndItsHintAdmitsTheOtherFault) {
  const std::string text =
      shell("clipcheck verify --cases 4000 " + specimen("accepts-before-minimum-w-and-rare-fault"))
          .out;
  EXPECT_THAT(
      text, testing::ContainsRegex(
                "\nFAILED nothing-lost: up to [0-9,]+ pixels off[^\n]*extreme, [0-9]+ times.\n\n"));
  EXPECT_THAT(text, testing::AllOf(HasSubstr("min_w"), HasSubstr("a fault remains")));
  EXPECT_THAT(text.substr(0, text.find('\n')),
              testing::EndsWith(": 1 visible fault, 1 harmless deviation."));
  EXPECT_THAT(text, testing::EndsWith(
                        "Next: fix nothing-lost first, and check it with its replay command.\n"));
}

TEST_F(Diagnosis, LevelVisibleAndAllowWorkInFuzzAndInProjects) {
  const std::string search = "fuzz --cases 3000 --jobs 1 --first --level visible ";
  EXPECT_EQ(report(search + specimen("minimum-w"), 0)["cases"], 3000);
  EXPECT_EQ(report(search + specimen("zero-w-rejects"), 1)["failures"].at(0)["harm"], "visible");
  EXPECT_GT(report("fuzz --cases 500 --allow winding " + specimen("reversed-when-cut"),
                   0)["subjects"][0]["allowed"]["winding"],
            0);
  write("p.json",
        R"({"clipcheck_project": 1, "level": "visible", "allow": ["winding"], "cases": 500})");
  for (const char* name : {"minimum-w", "reversed-when-cut"})
    EXPECT_EQ(report("verify --project p.json " + specimen(name), 0)["level"], "visible");
  EXPECT_THAT(shell("clipcheck verify --allow windings").err, HasSubstr("not one of no-crash"));
}

TEST_F(Diagnosis, FixingAFaultPassesABaselineAndSwappingItDoesNot) {
  const auto status = [&](const char* before, const char* after, const std::string& options = "") {
    const std::string run = "clipcheck verify --cases 1500 ";
    const std::string known = identifier(before) + ".json";
    if (!std::filesystem::exists(folder / known))
      must(run + specimen(before) + " --write-baseline " + known);
    return shell(run + specimen(after) + " --baseline " + known + options).status;
  };
  EXPECT_EQ(status("clamps-depth", "no-far-wall"), 0);
  EXPECT_EQ(status("clamps-depth", "no-far-wall", " --seed 2"), 0);
  EXPECT_EQ(status("no-far-wall", "clamps-depth"), 1);
  EXPECT_EQ(status("near-wall-only", "guard-band"), 0);
  // Most cases failed before, and a new fault on those same cases is no fix.
  EXPECT_EQ(status("reversed-when-cut", "reversed-when-cut+drops-nine"), 1);
  EXPECT_EQ(status("minimum-w", "minimum-w+drops-nine", " --level visible"), 1);
  // A dropped triangle hides how it would have been drawn.
  EXPECT_EQ(status("reversed-when-cut+drops-nine", "reversed-when-cut"), 0);
  EXPECT_EQ(status("attributes-copied+drops-nine", "attributes-copied"), 0);
}

// The same cases go wrong in each of the three clippers, so the size of the error decides.
TEST_F(Diagnosis, AFixMayUncoverASmallerFaultButNotALargerOne) {
  const auto answering = [&](const std::string& ring, const std::string& options, int status) {
    copy_template("clipper.py",
                  "s/return ring$/return " + ring +
                      " if 0.25 < max(v[3] for v in ring or [[1] * 4]) < 0.5 else ring/");
    // Other families have slivers, which may be dropped, and so would pass in the baseline.
    return report("verify --cases 500 --family generic --exec 'python3 clipper.py' " + options,
                  status);
  };
  answering("[]", "--write-baseline known.json", 0);
  const std::string nudged = "[[v[0] + 1e-9, *v[1:]] for v in ring]";
  EXPECT_THAT(answering(nudged, "--baseline known.json", 0)["baseline"].dump(),
              HasSubstr(R"("status":"uncovered")"));
  const std::string shifted = "[[v[0] + 0.5, *v[1:]] for v in ring]";
  answering(shifted, "--baseline known.json", 1);
}

TEST_F(Diagnosis, TheTutorialGivesTheFindingsThatItDescribes) {
  must(
      R"(clipcheck init python . && sed -n '/^```python/,/^```$/{/^```/!p}' "$SOURCE/docs/guide/check-my-clipper.md" > clip.txt &&
    sed -i -e '/^def clip/,/^    return ring/{/^    return ring/r clip.txt' -e 'd}' clipper.py)");
  const std::string run = "verify --project clipcheck.json --cases 1000";
  const json faulty = report(run, 1);
  EXPECT_EQ(faulty["failures"].at(1)["harm"], "extreme");
  EXPECT_EQ(faulty["failures"][0]["condition"]["when"], "a vertex is behind the eye");
  must("sed -i '/behind the eye/,+1d' clipper.py");
  EXPECT_EQ(report(run + " --level visible", 0)["failures"].at(0)["harm"], "extreme");
}

TEST_F(Diagnosis, ASavedAnswerIsReplayedAloneFromAnyFolder) {
  write(
      "cases.jsonl",
      R"({"vertices": [[0,0,0,1]]} {"id": 2, "vertices": [[0.5,0,0,1]]} {"id": 3, "vertices": [[0,0,0,1]]})");
  write(
      "answers.jsonl",
      R"({"vertices": [[0,0,0,1]]} {"id": 2, "vertices": []} {"id": 3, "vertices": [[0,0,0,1]]})");
  const json failure =
      report("verify --corpus cases.jsonl --answers answers.jsonl", 1)["failures"].at(0);
  EXPECT_THAT(shell("cd / && " + failure["replay"].get<std::string>()).out,
              HasSubstr("FAIL: 1 case, 1 failed"));
}

TEST_F(Diagnosis, TheTimeLimitEndsARunThatWouldNeverEnd) {
  const json found = report("verify --impl robust --cases 1000000000000 --seconds 2", 0);
  EXPECT_EQ(found["subjects"][0]["out_of_time"], true);
  EXPECT_GT(found["passed"], 0);
  EXPECT_THAT(read(".out"), HasSubstr("stopped at its time limit"));
}

}  // namespace
}  // namespace clipcheck::test
