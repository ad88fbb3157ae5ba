// Which profiles that are built in C++ are refused, and what the message says.
#include <gmock/gmock.h>

#include <cfloat>
#include <cmath>

#include "clipcheck/properties/fuzz.hpp"
#include "clipcheck/properties/generators.hpp"
#include "clipcheck/properties/gtest.hpp"
#include "model/profile_validation.hpp"

namespace clipcheck::detail {
namespace {

TEST(ProfileValidation, RefusesWhatWouldBeIgnoredOrMisreadAndNamesIt) {
  const std::vector<std::pair<Profile, std::string>> refused{
      {{.unclipped = {"Far"}}, R"("unclipped" has "Far", not one of left, right)"},
      {{.rejects_by = {"front"}}, R"("rejects_by" has "front")"},
      {{.by_primitive = {Profile{.unclipped = {"Far"}}}}, R"("unclipped" has "Far")"},
      {{.by_primitive = {Profile{.primitives = {}}}}, "lists no primitive"},
      {{.scalars = {}}, "lists no scalar"},
      {{.conventions = {}}, "lists no convention"},
      {{.primitives = {}}, "lists no primitive"},
      {{.guard_band = 0.5}, R"("guard_band" is 0.5, and must be at least 1)"},
      {{.guard_band = HUGE_VAL}, "not a finite number"},
      {{.min_w = -1}, R"("min_w" is -1)"},
      {{.slack = std::nan("")}, "not a finite number"},
      {{.planes = 9}, "at most 8"},
      {{.conventions = {Convention::window}, .window = Vec4{4, 0, 0, 4}}, "not in the order"},
      {{.conventions = {Convention::view}, .lens = Lens{.near_plane = 0}}, "must be above 0"},
      {{.scalars = {Scalar::i32}, .fraction_bits = 31}, "from 0 to 30"},
      {{.scalars = {Scalar::i32}, .conventions = {Convention::box}}, "cannot fill"},
      {{.primitives = {Primitive::rings, Primitive::line}}, R"(for the convention "window")"},
      {{.conventions = {Convention::window}, .primitives = {Primitive::polyline}}, "use a plugin"},
      {{.roles = {Role::flat}, .projective = Use::always}, "only smooth attributes"},
      {{.output = Output::image, .image = {0, 32}}, "a side of 0"},
      {{.direction = Direction::cw}, R"(for the convention "window")"},
      {{.demands = {.viewport = {0, 0}}}, "demands.viewport"},
      {{.demands = {.pixel_limit = -1}}, "demands.pixel_limit"},
      {{.demands = {.edition = 99}}, "demands.edition is 99"},
      {{.demands = {.scene = StatedScene{.far_plane = 0.01}}}, "beyond its near plane"},
      {{.demands = {.families = {"camra"}}}, "camra"},
      {{.demands = {.allowed = {"widning"}}}, R"("widning", which is not a property)"}};
  for (const auto& [profile, message] : refused)
    EXPECT_THAT(objection_to_profile(profile), testing::HasSubstr(message));
}

TEST(ProfileValidation, AcceptsWhatReleasedProgramsMayRelyOn) {
  const std::vector<Profile> accepted{
      {},
      {.unclipped = {"far", "left"}},
      {.scalars = {Scalar::i32, Scalar::f32}, .conventions = {Convention::box}},
      {.conventions = {Convention::window}, .slack = 2},
      {.rounding = 0, .max_coordinate = DBL_MAX},
      {.concave = true, .up_to_scale = true},
      {.image = {0, 0}},
      {.demands = {.families = {"camera"}, .allowed = {"nothing_lost", "winding"}}}};
  for (const Profile& profile : accepted) EXPECT_EQ(objection_to_profile(profile), "");
}

TEST(ProfileValidation, RefusesAKeyWithNoEffectOnlyInJson) {
  const std::vector<Profile> with_unused_key{
      {.lens = Lens{}},
      {.fraction_bits = 12},
      {.point_size = 4},
      {.pixel_size = 1},
      {.conventions = {Convention::window}, .no_z = true},
      {.conventions = {Convention::box}, .reversed_z = true}};
  for (const Profile& profile : with_unused_key) {
    EXPECT_NO_THROW(validate(profile, UnusedKeys::accept));
    EXPECT_THROW(validate(profile, UnusedKeys::refuse), std::invalid_argument);
  }
}

TEST(ProfileValidation, GuardsTheGeneratorsAndTheFuzzer) {
  const Profile misspelt{.unclipped = {"Far"}};
  EXPECT_THROW(clipcheck::cases(misspelt), std::invalid_argument);
  EXPECT_THROW(clipcheck::cases(misspelt, "camera"), std::invalid_argument);
  std::array<std::uint8_t, 4> bytes{};
  EXPECT_DEATH(fuzz_one(bytes, bytes, misspelt, {}), "CLIPCHECK_FUZZ: the profile cannot be used");
}

// The suite is disabled because its one test fails, as it should.
CLIPCHECK_TEST(DISABLED_MisspeltProfile, Profile{.unclipped = {"Far"}}, Clipper{});

TEST(ProfileValidation, TurnsABadProfileIntoOneTest) {
  const testing::UnitTest& program = *testing::UnitTest::GetInstance();
  std::vector<std::string> registered;
  for (int i = 0; i < program.total_test_suite_count(); ++i) {
    const testing::TestSuite& suite = *program.GetTestSuite(i);
    if (suite.name() != std::string_view("DISABLED_MisspeltProfile")) continue;
    for (int k = 0; k < suite.total_test_count(); ++k)
      registered.emplace_back(suite.GetTestInfo(k)->name());
  }
  EXPECT_THAT(registered, testing::ElementsAre("profile"));
}

}  // namespace
}  // namespace clipcheck::detail
