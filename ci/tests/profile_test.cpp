// Profile keys, the probe, hints and cameras.
#include "cli.hpp"
#include "in_process.hpp"

namespace clipcheck::test {
namespace {

struct Declaration {
  std::string specimen;  // without the keys it is a planted fault
  std::string keys;
};

class Declared : public Cli, public testing::WithParamInterface<Declaration> {};

TEST_P(Declared, PassesWithItsKeysAndFailsWithout) {
  const std::string command = "verify --cases 3000 " + specimen(GetParam().specimen);
  EXPECT_LT(report(command + " --profile '" + GetParam().keys + "'", 0)["inconclusive"], 1500);
  EXPECT_TRUE(fails_within(spec_of(GetParam().specimen), 3000));
}

INSTANTIATE_TEST_SUITE_P(Each, Declared,
                         testing::ValuesIn(std::vector<Declaration>{
                             {"guard-band", R"({"guard_band": 4})"},
                             {"cuts-at-minimum-w", R"({"min_w": 1e-4})"},
                             {"absolute-epsilon", R"({"slack": 1.1e-7})"},
                             {"relative-epsilon", R"({"relative_slack": 1e-5})"},
                             {"inward-epsilon", R"({"relative_slack": -1e-5})"},
                             {"no-far-wall", R"({"unclipped": ["far"]})"},
                             {"near-wall-only",
                              R"({"unclipped": ["left", "right", "bottom", "top", "far"]})"},
                             {"clamps-depth", R"({"depth_clamp": true})"},
                             {"keeps-both-cones", R"({"projective": true})"},
                             {"water-line", R"({"planes": [[0, 2, 0.5, 1]]})"},
                             {"six-planes-at-most", R"({"planes": 6})"},
                             {"through-the-viewport", R"({"after_divide": true})"},
                             {"drops-zero-area", R"({"drops_degenerate": true})"},
                             {"saturates-at-int-max", R"({"max_coordinate": 1e9})"},
                             {"vulkan-depth-in-gl", R"({"convention": "vulkan"})"},
                             {"takes-as-noperspective", R"({"attributes": ["noperspective"]})"},
                             {"takes-as-flat", R"({"attributes": ["flat"]})"},
                             {"flat-from-last", R"({"provoking": "last"})"},
                             {"takes-as-clip-distance",
                              R"({"attributes": ["smooth", "smooth", "smooth", "clip_distance"]})"},
                             {"takes-as-cull-distance",
                              R"({"attributes": ["smooth", "smooth", "smooth", "cull_distance"]})"},
                             {"takes-as-edge-flag", R"({"attributes": ["edge_flag"]})"},
                             {"whole-window-one-short", R"({"half_open": true})"},
                             {"rounds-coarsely", R"({"rounding": 2})"},
                             {"fixed-screen", R"({"window": [0, 0, 319, 239]})"},
                             {"leaves-a-spur", R"({"bridges": true})"},
                             {"leaves-bridges", R"({"bridges": "sometimes"})"},
                             {"one-more-slot-a-wall", R"({"primitives": ["triangle"]})"},
                         }),
                         [](const auto& entry) { return identifier(entry.param.specimen); });

TEST_F(Cli, TheProbeFindsWhatAClipperDoesNotSay) {
  const auto probed = [&](const char* name) {
    return json::parse(shell("clipcheck probe " + specimen(name)).out);
  };
  EXPECT_EQ(probed("vulkan-depth-in-gl")["convention"], "vulkan");
  EXPECT_EQ(probed("guard-band")["guard_band"], 4);
  EXPECT_EQ(probed("cuts-at-minimum-w")["min_w"], 1e-4);
  EXPECT_EQ(probed("near-wall-only")["unclipped"].size(), 5);
  EXPECT_EQ(probed("clamps-depth")["depth_clamp"], true);
  // A sound clipper gets the seven keys that every profile has, and no other.
  EXPECT_EQ(probed("snapping").size(), 7);
}

TEST_F(Cli, AFailureNamesTheKeyThatWouldDeclareIt) {
  const auto text_for = [&](const char* name) {
    return shell("clipcheck verify --cases 2000 " + specimen(name)).out;
  };
  EXPECT_THAT(text_for("vulkan-depth-in-gl"),
              HasSubstr("wrong convention: the profile says gl, but it clips as vulkan does"));
  EXPECT_THAT(text_for("guard-band"), HasSubstr(R"(declare it in the profile: {"guard_band": 4})"));
  EXPECT_THAT(text_for("whole-window-one-short"), HasSubstr("declare it in the profile"));
  EXPECT_THAT(text_for("eight-slots"), Not(HasSubstr("hint")));
}

struct Kind {
  std::string sound, twin;
  std::string keys;  // what the probe must find again
};

class Undeclared : public Cli, public testing::WithParamInterface<Kind> {};

TEST_P(Undeclared, GetsItsKeysFromTheProbeAndItsTwinStillFails) {
  const json keys = json::parse(GetParam().keys);
  json bare;
  for (const auto& item : keys.items()) bare[item.key()] = nullptr;
  const auto probed = [&](const std::string& name) {
    json found = bare;
    found.update(json::parse(
        must("clipcheck probe " + specimen(name) + " --profile '" + bare.dump() + "'")));
    return found;
  };
  const std::string& sound = GetParam().sound;
  const std::string& twin = GetParam().twin;
  const json found = probed(sound);
  said("verify --cases 1000 " + specimen(sound) + " --profile '" + found.dump() + "'", 0);
  for (const auto& item : keys.items()) EXPECT_EQ(found.at(item.key()), item.value());
  EXPECT_TRUE(fails_within(spec_of(twin, probed(twin).dump()), 1000));
}

INSTANTIATE_TEST_SUITE_P(
    Each, Undeclared,
    testing::ValuesIn(std::vector<Kind>{
        {"near-plane-alone", "cuts-at-twice-near",
         R"({"unclipped": ["left", "right", "bottom", "top"]})"},
        {"trims-short-of-the-eye", "trims-nothing",
         R"({"cuts_at_eye": true, "unclipped": ["left", "right", "bottom", "top", "near", "far"]})"},
        {"world-planes", "drops-coplanar", R"({"open": null, "band": null})"},
        {"band-on-both-sides", "band-loses-its-vertices", R"({"band": 0.1})"},
        {"fixed-point-quads", "fixed-point-difference-wraps", R"({"rounding": 6})"},
        {"x-y-and-w", "x-y-and-w-rejects-at-the-eye", R"({"no_z": true})"},
        {"rejects-any-before-near", "rejects-by-the-wrong-sign", R"({"rejects_by": ["near"]})"},
        {"hands-on-w-of-one", "divides-attributes-too", R"({"up_to_scale": true})"},
        {"ring-by-ring", "fills-cut-holes", R"({"direction": "cw"})"},
        {"run-by-run", "joins-runs", R"({"direction": null})"},
        {"minimum-w-for-polygons", "minimum-w-for-polygons-and-rare-fault",
         R"({"min_w": 1e-4, "by_primitive": {"line": {"min_w": 0}}})"},
        {"drops-lines-on-edges", "drops-lines-on-edges-and-rare-fault", R"({"open": true})"},
    }),
    [](const auto& entry) { return identifier(entry.param.sound); });

TEST_F(Cli, AFailedRunPrintsAWholeProfileThatPasses) {
  const std::string run = "verify --cases 1000 " + specimen("vulkan-depth-in-gl");
  const json hints =
      report(run + R"( --profile '{"convention": "phigs"}')", 1)["subjects"][0]["hints"];
  ASSERT_EQ(hints.size(), 3);
  EXPECT_THAT(hints[0], HasSubstr("it clips as vulkan does"));
  const std::string whole = hints[2];
  must("clipcheck " + run + whole.substr(whole.find(" --profile")));
}

TEST_F(Cli, NoHintOffersAKeyThatWouldExcuseASpurOrAVisibleFault) {
  for (const char* name : {"leaves-a-spur", "drops-coplanar", "inward-epsilon"})
    EXPECT_THAT(report("verify --cases 1000 " + specimen(name), 1)["subjects"][0]["hints"],
                testing::IsEmpty())
        << name;
}

TEST_F(Cli, RobustPassesLevelStrictAndLiangBarskyDoesNot) {
  EXPECT_EQ(report("verify --level strict", 0)["subjects"][0]["name"], "robust");
  EXPECT_EQ(shell("clipcheck verify --level strict --impl liang-barsky --cases 500").status, 1);
}

TEST_F(Cli, ACameraIsCheckedAndAMixUpIsNamed) {
  EXPECT_EQ(shell("clipcheck camera").status, 0);
  const auto checked = [&](const std::string& keys) {
    write(
        "camera.json",
        R"({"matrix": [[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]], "fov_y_degrees": 90, "aspect": 1, )" +
            keys + '}');
    return shell("clipcheck camera camera.json");
  };
  EXPECT_EQ(checked(R"("near": 1, "far": 3)").status, 0);
  const CommandResult vulkan = checked(R"("near": 1, "far": 3, "convention": "vulkan")");
  EXPECT_EQ(vulkan.status, 1);
  EXPECT_THAT(vulkan.out, testing::ContainsRegex("is a gl matrix .* under a vulkan volume"));
  EXPECT_THAT(vulkan.out, Not(HasSubstr("FAILED")));
  EXPECT_THAT(said("camera camera.json --properties", 1), HasSubstr("FAILED camera-match"));
  EXPECT_THAT(must("echo '[[1 0 0 0] [0 1 0 0] [0 0 -2 -3] [0 0 -1 0]]' | clipcheck camera -"),
              HasSubstr(R"("camera": {"fov_y_degrees": 90, "aspect": 1, "near": 1, "far": 3})"));
  EXPECT_THAT(checked(R"("near": 3, "far": 1)").err,
              HasSubstr("camera.json:1: an impossible camera: the far plane"));
}

}  // namespace
}  // namespace clipcheck::test
