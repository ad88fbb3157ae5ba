// Every planted fault of a culler is caught and explained, and no sound culler is blamed.
#include "cullers.hpp"

#include <set>

#include "cli.hpp"

namespace clipcheck::planted::cullers {

void PrintTo(const Culler& culler, std::ostream* out) { *out << culler.name; }

}  // namespace clipcheck::planted::cullers

namespace clipcheck::test {
namespace {

using planted::cullers::Culler;

std::vector<Culler> planted_cullers(bool faulty) {
  std::vector<Culler> chosen = planted::cullers::every_culler();
  std::erase_if(chosen, [&](const Culler& culler) { return culler.is_sound() == faulty; });
  return chosen;
}

std::string name_of_culler(const testing::TestParamInfo<Culler>& info) {
  return identifier(info.param.name);
}

std::string verify_culler(const std::string& name) {
  return "verify --plugin \"$PLUGINS/cullers.so\" --plugin-option " + name;
}

// The tests make one short run, which is the start of a default one. For the measurements,
// CLIPCHECK_SEEDS asks for a default run on each of so many seeds.
std::vector<std::string> runs_of(const Culler& culler) {
  const std::string command = verify_culler(culler.name) + ' ' + culler.flags;
  const char* given = std::getenv("CLIPCHECK_SEEDS");
  if (given == nullptr) return {command + " --cases 2000"};
  std::vector<std::string> runs;
  for (int seed = 1; seed <= std::stoi(given); ++seed)
    runs.push_back(command + " --seed " + std::to_string(seed));
  return runs;
}

// How many numbers in it need more than 8 binary digits.
int long_numbers_in(const json& part) {
  int count = 0;
  for (const json& x : part.flatten()) {
    int exponent = 0;
    const double digits = x.is_number() ? 256 * std::frexp(x.get<double>(), &exponent) : 0;
    count += digits == std::round(digits) ? 0 : 1;
  }
  return count;
}

// The report's words for the first camera in it, which is that of the shrunk case.
std::string first_camera_in(const std::string& text) {
  const std::size_t start = std::min(text.find("which is "), text.size());
  return text.substr(start, text.find('\n', start) - start);
}

void expect_shrunk(const Culler& fault, const json& input, const std::string& camera) {
  // A fault in an epsilon needs a long number, or two for a flat box.
  EXPECT_LE(long_numbers_in(input), 2) << input;
  if (!input.contains("matrix")) return;
  EXPECT_THAT(camera, testing::ContainsRegex("which is an? (perspective|orthographic) camera"));
  EXPECT_THAT(camera, Not(HasSubstr("oblique")));
  if (fault.name == "bounds-forget-reversed-z") {
    EXPECT_THAT(camera, HasSubstr("reversed Z"));
  } else if (fault.name == "tests-only-the-centre") {
    EXPECT_THAT(camera, Not(HasSubstr("reversed Z")));
  }
}

class SoundCuller : public Cli, public testing::WithParamInterface<Culler> {};
class FaultyCuller : public Cli, public testing::WithParamInterface<Culler> {};
class BuiltInCuller : public Cli, public testing::WithParamInterface<std::string> {};

TEST_P(SoundCuller, RaisesNoAlarm) {
  for (const std::string& run : runs_of(GetParam())) {
    const json found = report(run, 0);
    EXPECT_LT(found["inconclusive"].get<double>(), 0.02 * found["cases"].get<double>()) << run;
  }
}

TEST_P(FaultyCuller, IsCaughtNamedAndShrunk) {
  const Culler& fault = GetParam();
  for (const std::string& run : runs_of(fault)) {
    SCOPED_TRACE(run);
    const std::string text = said(run + " --verbose --json report.json", 1);
    const json found = json::parse(read("report.json"));
    ASSERT_THAT(properties_of(found), testing::Contains(fault.breaks));
    std::set<std::string> named;
    for (const json& failure : found["failures"]) {
      if (failure.contains("mistake")) named.insert(failure["mistake"]["name"].get<std::string>());
    }
    EXPECT_EQ(named, fault.mistake.empty() ? std::set<std::string>() : std::set{fault.mistake});
    // Waste is a share of all the cases, and so has no one case to show.
    if (fault.breaks != "waste")
      expect_shrunk(fault, found["failures"][0].at("case"), first_camera_in(text));
  }
}

TEST(PlantedCullers, BreakEveryPropertyOfASummary) {
  std::set<std::string> broken;
  for (const Culler& fault : planted_cullers(true)) broken.insert(fault.breaks);
  EXPECT_THAT(broken,
              testing::IsSupersetOf({"visible-kept", "bounds-contain", "depth-range-contains",
                                     "outside-culled", "area", "waste"}));
}

// Each limit is one that a planted fault is over.
TEST_F(Cli, ATighterCullerPassesALimitOnWaste) {
  said(verify_culler("separating-axes") + " --cases 2000 --max-waste 0.03", 0);
  said("verify --impl screen-bounds --cases 2000 --max-waste 0.3", 0);
}

TEST_F(Cli, AShrunkSolidFailsAgainWhenItIsReplayed) {
  for (const char* name :
       {"ignores-shear", "sphere-bounds-of-a-disc", "depths-drop-corners-behind"}) {
    const json failure = report(verify_culler(name) + " --cases 1000", 1)["failures"][0];
    const CommandResult again = shell(failure.at("replay"));
    EXPECT_EQ(again.status, 1);
    EXPECT_THAT(again.out, HasSubstr("FAILED " + failure["property"].get<std::string>()));
  }
}

// Rounding makes it cull a box that is just inside a plane.
TEST_F(Cli, ACullerWithNoMarginFailsTheStrictLevel) {
  const json found = report(verify_culler("p-vertex") + " --level strict --cases 10000", 1);
  EXPECT_THAT(broken_in(found), testing::ElementsAre("visible-kept"));
}

TEST_P(BuiltInCuller, PassesTheStrictLevelInEveryConvention) {
  const json found = report("verify --level strict --cases 5000 --impl " + GetParam(), 0);
  EXPECT_EQ(found["inconclusive"], 0);
  const json& profile = found["subjects"][0]["profile"];
  EXPECT_EQ(profile["scalar"], R"(["f32", "f64"])"_json);
  EXPECT_EQ(profile["convention"], R"(["gl", "vulkan", "d3d", "metal", "webgpu", "phigs"])"_json);
  EXPECT_EQ(profile["primitives"], R"(["box", "oriented-box", "sphere"])"_json);
}

TEST_P(BuiltInCuller, IsListedButRunsOnlyWhenNamed) {
  EXPECT_THAT(said("list", 0), HasSubstr(GetParam()));
  EXPECT_THAT(said("verify --cases 50", 0), Not(HasSubstr(GetParam())));
}

TEST_F(Cli, ABuiltInRefusesAJobThatItCannotDo) {
  for (const std::string arguments : {R"(frustum-test --profile '{"output": "bounds"}')",
                                      R"(frustum-test --profile '{"planes": 1}')",
                                      R"(depth-range --profile '{"depth_clamp": true}')",
                                      R"(robust --profile '{"output": "area", "attributes": 0}')"})
    EXPECT_THAT(said("verify --impl " + arguments, 2), HasSubstr("cases that it does not take"));
}

INSTANTIATE_TEST_SUITE_P(Each, SoundCuller, testing::ValuesIn(planted_cullers(false)),
                         name_of_culler);
INSTANTIATE_TEST_SUITE_P(Each, FaultyCuller, testing::ValuesIn(planted_cullers(true)),
                         name_of_culler);
INSTANTIATE_TEST_SUITE_P(Each, BuiltInCuller,
                         testing::Values("frustum-test", "screen-bounds", "depth-range"),
                         [](const auto& each) { return identifier(each.param); });

}  // namespace
}  // namespace clipcheck::test
