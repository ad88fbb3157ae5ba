// Clippers of other shapes, volumes and numbers than floats in clip space, and their profile keys.
#include "cli.hpp"
#include "in_process.hpp"

namespace clipcheck::test {
namespace {

class Kinds : public Cli {
 protected:
  [[nodiscard]] json run(const std::string& name, const std::string& keys, int status) const {
    return report("verify --cases 500 " + specimen(name) + " --profile '" + keys + "'", status);
  }
};

TEST_F(Kinds, ASoundClipperFailsWithoutItsKey) {
  for (const auto& [name, keys] :
       {std::pair{"band-on-both-sides", R"({"band": 0, "slack": 0.1})"},
        {"band-on-both-sides", R"({"band": 0, "slack": -0.1})"},
        {"trims-short-of-the-eye", R"({"unclipped": ["left", "right", "bottom", "top", "far"]})"},
        {"fixed-point-quads", R"({"rounding": 0.5})"},
        {"x-y-and-w", R"({"no_z": false})"},
        {"rejects-by-near", R"({"rejects_by": [], "unclipped": ["near"]})"},
        {"hands-on-w-of-one", R"({"up_to_scale": false})"},
        {"ring-by-ring", R"({"direction": "ccw", "scalar": "f32"})"}})
    EXPECT_TRUE(fails_within(spec_of(name, keys), 500)) << name;
}

TEST_F(Kinds, AKeyExcusesOnlyThePrimitiveThatHasIt) {
  EXPECT_EQ(run("drops-coplanar", R"({"open": true})", 0)["failed"], 0);
  const json found = run("drops-coplanar", R"({"by_primitive": {"line": {"open": true}}})", 1);
  EXPECT_EQ(found["subjects"][0]["profile"]["by_primitive"], R"({"line": {"open": true}})"_json);
  for (const json& failure : found["failures"]) EXPECT_EQ(failure["case"]["primitive"], "polygon");
}

TEST_F(Kinds, AFixedWindowMayBeAStrip) {
  EXPECT_EQ(
      run("ring-by-ring", R"({"window": [0, null, 8, null], "direction": "any", "scalar": "f32"})",
          0)["failed"],
      0);
}

TEST_F(Kinds, SkipsAreCountedAndARunOfMostlySkipsHasNoVerdict) {
  // This clipper gives back a line that is wholly inside, and skips any other.
  write("skips.py", R"(import json, sys
print('{"protocol": 1, "scalar": "f64", "primitives": ["line"]}', flush=True)
for line in sys.stdin:
    case = json.loads(line)
    inside = all(max(map(abs, v[:3])) < v[3] for v in case["vertices"])
    print(json.dumps(case if inside else {"id": case["id"], "skip": True}), flush=True)
)");
  const std::string command = "verify --cases 200 --exec 'python3 skips.py' --family inside";
  EXPECT_EQ(report(command, 0)["passed"], 200);
  const json most = report(command + ",generic,mesh,grid", 2);
  EXPECT_GT(most["passed"], 0);
  EXPECT_GT(most["subjects"][0]["inconclusive_reasons"]["skip"], 100);
}

TEST_F(Kinds, EachIsReportedAndDrawn) {
  for (const auto& [name, words] : {std::pair{"fills-cut-holes", "and then"},
                                    {"joins-runs", "polyline in window"},
                                    {"cuts-at-twice-near", "camera"},
                                    {"drops-coplanar", "in planes"}}) {
    const CommandResult outcome =
        shell("clipcheck verify --cases 300 --html page.html " + specimen(name));
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(words));
    EXPECT_THAT(read("page.html"), HasSubstr("<svg"));
  }
}

TEST_F(Kinds, KeysThatDoNotGoTogetherAreRefused) {
  for (const auto& [keys, words] :
       {std::pair{R"({"primitives": ["rings"]})", "are for the convention \"window\""},
        {R"({"scalar": "i32", "convention": "box"})", "whole numbers cannot fill"},
        {R"({"up_to_scale": true, "primitives": ["concave"]})", "convex primitives"},
        {R"({"by_primitive": {"line": {"scalar": "f64"}}})", "differs by primitive"}}) {
    const CommandResult outcome =
        shell("clipcheck verify " + specimen("view-frustum") + " --profile '" + keys + "'");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(words));
  }
}

}  // namespace
}  // namespace clipcheck::test
