// Real libraries, at the versions of Debian 12. docs/results/findings.md explains each failure
// here.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

using testing::Contains;

class Adapter : public Cli {
 protected:
  [[nodiscard]] json verified(const std::string& plugin, const std::string& arguments,
                              int status) const {
    return report("verify --plugin \"$PLUGINS/" + plugin + ".so\" " + arguments, status);
  }
};

TEST_F(Adapter, MesasClipperPasses) { EXPECT_LT(verified("mesa", "", 0)["inconclusive"], 400); }

TEST_F(Adapter, SdlPassesOrdinaryCasesAndGeneratedCasesFindItsOverflow) {
  EXPECT_GT(verified("sdl", R"(--profile '{"max_coordinate": 16384}')", 0)["passed"], 18000);
  EXPECT_THAT(broken_in(verified("sdl", "", 1)), Contains("nothing-lost"));
  EXPECT_THAT(
      properties_of(verified(
          "sdl",
          R"(--plugin-option float --family inside --cases 200 --profile '{"window": [100,50,150,90]}')",
          1)),
      Contains("nothing-lost"));
}

TEST_F(Adapter, OpenCvPassesOrdinaryCases) {
  EXPECT_GT(verified("opencv", "--family generic,inside,grid", 0)["passed"], 18000);
}

}  // namespace
}  // namespace clipcheck::test
