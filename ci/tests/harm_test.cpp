// What a finding says of its harm, its camera and its planes, in whole runs.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class HarmInReports : public Cli {};

// OpenCV's intersectConvexConvex gave this answer. Its area is 0.053, and should be 0.000087. The
// planes are the edges of the second polygon, and two have coefficients of about 1e-5.
TEST_F(HarmInReports, SmallCoefficientsOfAPlaneDoNotHideAVisibleFault) {
  const std::string name = "\"$SOURCE\"/ci/tests/small-plane-coefficients";
  const json found = report(
      "verify --level visible --corpus " + name + ".jsonl --answers " + name + ".answers", 1);
  EXPECT_EQ(found["failures"].at(0)["harm"], "visible");
}

// The clipper has no plane z = w, which under reversed Z is the one next to the eye.
TEST_F(HarmInReports, UnderReversedZThePlanesHaveTheUsersNames) {
  const std::string verify = "verify --cases 2000 " + specimen("no-far-wall");
  const json found = report(verify + R"( --profile '{"reversed_z": true}')", 1);
  const json& finding = found["failures"].at(0);
  for (const char* part : {"/condition/when", "/mistake/text", "/where/text"})
    EXPECT_THAT(finding.at(json::json_pointer(part)).get<std::string>(),
                HasSubstr("the near plane"));
  EXPECT_THAT(found["subjects"][0]["hints"].at(0).get<std::string>(),
              HasSubstr(R"("unclipped": ["near"])"));
  EXPECT_EQ(finding["real_camera"]["reversed_z"], true);
  must("clipcheck " + verify + R"( --profile '{"reversed_z": true, "unclipped": ["near"]}')");
}

TEST_F(HarmInReports, ARealCamerasExampleHasThatCamerasDepthsAndSurvivesAMerge) {
  const json found = report("verify --cases 2000 --shard 1/1 " + specimen("eight-slots"), 1);
  write("shard.json", found.dump());
  const json& camera = found["failures"].at(0)["real_camera"];
  EXPECT_EQ(report("merge shard.json", 1)["failures"].at(0)["real_camera"], camera);
  ASSERT_EQ(camera["found"], true);
  // The third row of glFrustum.
  const double n = camera["near"];
  const double slope = camera.contains("far") ? 1 / (1 - n / camera["far"].get<double>()) : 1;
  const double sign = camera["reversed_z"] == true ? -1 : 1;
  const json& vertices = camera.at("example").at("case").at("vertices");
  ASSERT_EQ(vertices.size(), 3);
  for (const json& v : vertices) {
    const double w = v[3];
    EXPECT_NEAR(v[2].get<double>(), sign * (2 * slope * (w - n) - w), 1e-4 * (n + std::abs(w)));
  }
  EXPECT_EQ(shell(camera["example"]["replay"]).status, 1);
}

}  // namespace
}  // namespace clipcheck::test
