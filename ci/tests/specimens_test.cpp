// The two things that trust rests on: every planted fault is caught, and no sound clipper is
// blamed.
#include "specimens.hpp"

#include "cli.hpp"

namespace clipcheck::test {
namespace {

using planted::Specimen;

std::vector<Specimen> specimens(bool faulty) {
  std::vector<Specimen> chosen = planted::specimens();
  std::erase_if(chosen,
                [&](const Specimen& specimen) { return specimen.breaks.empty() == faulty; });
  return chosen;
}

std::string name_of(const testing::TestParamInfo<Specimen>& info) {
  return identifier(info.param.name);
}

class PlantedFault : public Cli, public testing::WithParamInterface<Specimen> {};
class SoundClipper : public Cli, public testing::WithParamInterface<Specimen> {};

// How many binary digits a number needs.
int digits_of(double x) {
  int exponent = 0;
  int digits = 0;
  for (x = std::frexp(x, &exponent); x != std::round(x); x *= 2) ++digits;
  return digits;
}

TEST_P(PlantedFault, IsCaughtShrunkAndReplayed) {
  const Specimen& fault = GetParam();
  const std::string quick = fault.breaks == "termination" ? " --timeout 0.5" : "";
  const json found = report("verify " + specimen(fault.name) + quick, 1);
  const auto failure = std::ranges::find(found["failures"], fault.breaks, [](const json& f) {
    return f["property"].get<std::string>();
  });
  ASSERT_NE(failure, found["failures"].end()) << json(properties_of(found));

  // Some faults need a number an ulp off, or two.
  int long_numbers = 0;
  for (const json& vertex : (*failure)["case"]["vertices"]) {
    for (const json& x : vertex) long_numbers += x.is_number() && digits_of(x) > 6 ? 1 : 0;
  }
  EXPECT_LE(long_numbers, 2) << (*failure)["case"];

  const Outcome again = shell((*failure)["replay"]);
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.out, HasSubstr("FAILED " + fault.breaks));
}

TEST_P(SoundClipper, RaisesNoAlarm) {
  const json found = report("verify " + specimen(GetParam().name), 0);
  EXPECT_EQ(found["cases"], 20000);
  EXPECT_LT(found["inconclusive"], 2000);
}

INSTANTIATE_TEST_SUITE_P(Each, PlantedFault, testing::ValuesIn(specimens(true)), name_of);
INSTANTIATE_TEST_SUITE_P(Each, SoundClipper, testing::ValuesIn(specimens(false)), name_of);

}  // namespace
}  // namespace clipcheck::test
