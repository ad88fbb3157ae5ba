// What a report says of the slips that real clippers have: findings, causes, mistakes and hints.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Slips : public Cli {
 protected:
  [[nodiscard]] json found_in(const std::string& name, const std::string& options = "") const {
    return report("verify --cases 2000 " + specimen(name) + options, 1);
  }

  [[nodiscard]] std::vector<std::string> causes_for(const std::string& name, int seed) const {
    return causes_of(found_in(name, " --seed " + std::to_string(seed)));
  }

  [[nodiscard]] json probed(const std::string& name) const {
    return json::parse(must("clipcheck probe " + specimen(name)));
  }
};

// Each expected cause and mistake comes from reading the specimen's source. Two of the slips fail
// on most input, so any cause will do for them.
TEST_F(Slips, EachSlipIsOneFindingWithItsCauseAndNoFalseMistake) {
  const std::vector<std::array<std::string, 3>> expected{
      {"skips-parallel-plane", "an edge is parallel to a plane", ""},
      {"gives-up-on-grazing-edge", "both ends within 1e-", ""},
      {"leaves-t-unclamped", "", "t-not-clamped"},
      {"keeps-negative-side", "", "plane-sign-flipped"},
      {"accepts-without-far", "only the far plane has a vertex outside",
       "quick-accept-omits-plane"},
      {"drops-last-of-five", "it has just 5 vertices", ""},
      {"keeps-sixteen-vertices", "it has over 16 vertices", ""},
      {"leaves-odd-attribute", "an odd number of attributes", ""},
      {"adds-distances-at-near", "the near plane", ""}};
  for (const auto& [name, when, mistake] : expected) {
    const json found = found_in(name);
    ASSERT_THAT(causes_of(found), testing::ElementsAre(HasSubstr(when))) << name;
    EXPECT_EQ(found["failures"][0].value("/mistake/name"_json_pointer, ""), mistake) << name;
  }
}

TEST_F(Slips, OneSlipIsOneFindingAndThreeSlipsAreThreeOnEachSeed) {
  for (int seed = 1; seed <= 3; ++seed) {
    EXPECT_THAT(causes_for("inverts-t-at-bottom", seed),
                testing::ElementsAre(HasSubstr("bottom plane")));
    EXPECT_THAT(causes_for("three-kinds-of-slip", seed),
                testing::UnorderedElementsAre(HasSubstr("w = 0"), HasSubstr("the far plane"),
                                              HasSubstr("the near plane")));
  }
}

TEST_F(Slips, AFindingHasTheLargestErrorOfAnyOfItsCases) {
  must(
      "clipcheck corpus generate --cases 300 --family generic --scalar f32 --primitives triangle "
      "--convention gl --out cases.jsonl");
  const json found = report("verify --corpus cases.jsonl " + specimen("forgets-y-at-right"), 1);
  double largest = 0;
  for (const json& each : found["subjects"][0]["failed_cases"]) {
    if (each["harm"] == "visible") largest = std::max(largest, each["pixels"].get<double>());
  }
  ASSERT_GT(largest, 1);
  EXPECT_GE(found["failures"].at(0)["most_pixels"], largest);
}

// The case is the corner of a 1280 by 720 frame, slightly turned. This clipper is wrong on it by
// far less than a pixel, so the finding's own example is a worse case from the search.
TEST_F(Slips, TheUsersOwnFailingCaseIsShownAsItWasGiven) {
  const json given = json::parse(R"([[-1.7604526281356812, -0.00028443217161111534],
      [1276.5777587890625, 0.20912520587444305], [1276.4616699, 719.2700195]])");
  write("frame.jsonl", json{{"window", {0, 0, 1280, 720}}, {"vertices", given}}.dump());
  const json found = report("verify --corpus frame.jsonl " + specimen("goes-through-floats"), 1);
  EXPECT_EQ(found["failures"].at(0)["your_case"]["case"]["vertices"], given);
  EXPECT_THAT(read(".out"), testing::AllOf(HasSubstr("your case"), HasSubstr("1276.4616699")));
}

TEST_F(Slips, NoKeyIsOfferedForARejectionThatItDoesNotDescribe) {
  std::map<std::string, json> found;
  for (const char* name :
       {"tests-one-vertex-twice", "rejects-two-beyond-far", "no-far-wall+drops-behind"}) {
    found[name] = found_in(name);
    const json profile = probed(name);
    EXPECT_FALSE(profile.contains("rejects_by")) << name;
    EXPECT_THAT(found[name]["subjects"][0]["hints"].dump(),
                testing::AllOf(Not(HasSubstr("rejects_by")), HasSubstr("a fault remains")));
    const json under_it = found_in(name, " --level visible --profile '" + profile.dump() + "'");
    EXPECT_EQ(under_it["failures"].at(0)["property"], "nothing-lost") << name;
  }
  EXPECT_THAT(causes_of(found.at("no-far-wall+drops-behind")),
              testing::IsSupersetOf({HasSubstr("the far plane"), HasSubstr("behind")}));
}

TEST_F(Slips, NoKeyIsOfferedForWhatDependsOnTheOrderOfTheVertices) {
  EXPECT_LE(probed("least-w-if-first-is-nearest").value("min_w", 0.0), 1e-3);
}

TEST_F(Slips, ARejectionThatIsAlwaysMadeGetsItsKeyAndLosesItsReach) {
  const json profile = probed("rejects-any-before-near");
  ASSERT_EQ(profile["rejects_by"], json::array({"near"}));
  const json found = report(
      "verify " + specimen("rejects-any-before-near") + " --profile '" + profile.dump() + "'", 0);
  // A floor of 100 units runs under the eye, and so has a vertex before the near plane.
  EXPECT_LT(found["subjects"][0]["reach"].at(0)["size"], 100);
}

}  // namespace
}  // namespace clipcheck::test
