// Clippers that are given a convex window, a box, rectangles, any camera or a matrix.
#include "cli.hpp"
#include "in_process.hpp"

namespace clipcheck::test {
namespace {

// The name of a planted clipper, and whether it is sound.
using GivenSpecimen = std::pair<std::string, bool>;

std::vector<GivenSpecimen> given_specimens() {
  std::vector<GivenSpecimen> all;
  for (const planted::Specimen& each :
       planted::joined({planted::in_convex_windows, planted::with_transforms}))
    all.emplace_back(each.name, each.is_sound());
  return all;
}

class Given : public testing::TestWithParam<GivenSpecimen> {};

// docs/results/evidence.md has the run of 100 seeds.
TEST_P(Given, PassesOnlyIfItIsSound) {
  const auto& [name, is_sound] = GetParam();
  EXPECT_NE(fails_within(spec_of(name), is_sound ? 500 : 2000), is_sound);
}

INSTANTIATE_TEST_SUITE_P(Each, Given, testing::ValuesIn(given_specimens()),
                         [](const auto& each) { return identifier(each.param.first); });

struct GivenKind {
  const char* name;
  const char* keys;
};

void PrintTo(const GivenKind& kind, std::ostream* out) { *out << kind.name; }

class GivenKinds : public Cli, public testing::WithParamInterface<GivenKind> {};

TEST_P(GivenKinds, GoesThroughBothProtocolsAndACorpus) {
  const std::string keys = std::string("'") + GetParam().keys + "'";
  const auto clipper = [&](const char* protocol) {
    return std::string(" --exec \"python3 $SOURCE/ci/tests/given.py ") + protocol +
           " '$(cat keys)'\"";
  };
  write("keys", GetParam().keys);
  EXPECT_GT(report("verify --jobs 1 --cases 100" + clipper("2"), 0)["passed"], 90);
  for (const std::string file : {"cases.csv", "cases.jsonl"}) {
    must("clipcheck corpus generate --scalar f64 --primitives triangle --cases 100 --out " + file +
         " --profile " + keys);
    EXPECT_THAT(must("clipcheck corpus check --cgal " + file + " 2>&1"),
                testing::StartsWith("PASS: 100 records"));
  }
  EXPECT_GT(report("verify --jobs 1 --corpus cases.jsonl" + clipper("1"), 0)["passed"], 90);
}

INSTANTIATE_TEST_SUITE_P(
    Each, GivenKinds,
    testing::Values(
        GivenKind{"Matrix",
                  R"({"matrix": true, "planes": 2, "primitives": ["triangle", "rectangle"]})"},
        GivenKind{"Polygon",
                  R"({"convention": "clip_polygon", "primitives": ["polygon", "rectangle"]})"},
        GivenKind{"Box", R"({"convention": "clip_box", "matrix": true})"},
        GivenKind{"AnyCamera", R"({"camera": "any"})"},
        GivenKind{
            "OnePinhole",
            R"({"camera": {"fx": 700, "fy": 710, "cx": 600, "cy": 170, "width": 1242, "height": 375, "near": 0.1, "eye": [1, 2, 3], "target": [0, 0, 0], "up": [0, 0, 1]}})"}),
    [](const auto& each) { return each.param.name; });

class GivenAnswers : public Cli {};

// In floats, 1000.1f * 1.1f - 1100 is off by some hundreds of ulps of the result.
TEST_F(GivenAnswers, AreAllowedTheRoundingOfTheirOwnProduct) {
  write(
      "case.jsonl",
      R"({"id": 1, "scalar": "f32", "matrix": [[1.1,0,0,-1100],[0,1,0,0],[0,0,1,0]], "vertices": [[1000.1,0,0]]})");
  for (const auto& [x, status] : {std::pair{1000.1F * 1.1F - 1100, 0}, {0.2F, 1}}) {
    write("answer.jsonl", json{{"id", 1}, {"vertices", {{x, 0, 0, 1}}}}.dump());
    for (const std::string keys : {"{}", R"({"scalar": "f32", "convention": "gl"})"})
      said("verify --corpus case.jsonl --answers answer.jsonl --profile '" + keys + "'", status);
  }
}

class GivenFinding : public Cli {};

TEST_F(GivenFinding, NamesItsCauseAndShrinksTheWindow) {
  const json found =
      report("verify --cases 300 --family generic,grid " + specimen("polygon-must-turn-left"), 1);
  EXPECT_THAT(causes_of(found), testing::ElementsAre(HasSubstr("the window turns clockwise")));
  EXPECT_EQ(found["failures"][0]["case"]["clip_polygon"].size(), 3U);
}

TEST_F(GivenFinding, KeepsItsMatrixWhenItIsSavedAndDrawn) {
  const std::string clipper = specimen("layer-rejects-behind");
  const CommandResult run =
      shell("clipcheck verify --cases 60 --family css --failures saved.jsonl --html page.html " +
            clipper);
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("which the matrix takes to"));
  EXPECT_THAT(read("page.html"), testing::AllOf(HasSubstr("<svg"), HasSubstr("matrix_rows")));
  EXPECT_EQ(first_broken_in(folder / "saved.jsonl", spec_of("layer-rejects-behind")),
            "nothing-lost");
  EXPECT_EQ(first_broken_in(folder / "saved.jsonl", spec_of("layer-transforms-first")), "");
}

}  // namespace
}  // namespace clipcheck::test
