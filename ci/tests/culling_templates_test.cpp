// What `clipcheck init LANGUAGE --culling` writes.
#include <fmt/format.h>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

struct CullingStart {
  std::string language;
  std::string fault;  ///< a sed command that leaves the planes of the sphere test unnormalised
};

void PrintTo(const CullingStart& start, std::ostream* out) { *out << start.language; }

class CullingTemplate : public Cli, public testing::WithParamInterface<CullingStart> {};

TEST_P(CullingTemplate, PassesAsInitSaysToRunItAndFailsWithAPlantedFault) {
  // The compiler for WGSL is installed already.
  must("clipcheck init " + GetParam().language +
       " mine --culling | sed -n '/npm install/d; s/^    //p' | sed '$s/$/ --jobs 1 --cases 500/'"
       " > steps");
  const std::string run = "NODE_PATH='" CLIPCHECK_NPM_FOLDER "/node_modules' bash -e steps";
  EXPECT_THAT(must(run), HasSubstr("PASS: 500 cases"));
  must(fmt::format(
      "sed -i -E '{}' mine/culler.$(ls mine | sed -n -E 's/^culler\\.([^s][^.]*)$/\\1/p')",
      GetParam().fault));
  const CommandResult faulty = shell(run);
  EXPECT_EQ(faulty.status, 1) << faulty.err;
  EXPECT_THAT(faulty.out, HasSubstr("visible-kept"));
}

INSTANTIATE_TEST_SUITE_P(All, CullingTemplate,
                         testing::Values(CullingStart{"c", "s/ \\* hypotf.*\\) return/) return/"},
                                         CullingStart{"cpp", "s/ \\* std::hypot.*;/;/"},
                                         CullingStart{"rust", "s/ \\* p.0.\\.hypot.*//"},
                                         CullingStart{"go", "s/math.Hypot.*\\) /math.Abs(1) /"},
                                         CullingStart{"python", "s/ \\* math.hypot.*\\) for/ for/"},
                                         CullingStart{"numpy", "s/ \\* np.hypot[^)]*\\)//"},
                                         CullingStart{"javascript", "s/ \\* Math.hypot.*;/);/"},
                                         CullingStart{"glsl", "s/ \\* length.plane.xyz.//"},
                                         CullingStart{"hlsl", "s/ \\* length.plane.xyz.//"},
                                         CullingStart{"wgsl", "s/ \\* length.plane.xyz.//"}),
                         [](const auto& one) { return one.param.language; });

using CullingInit = Cli;

TEST_F(CullingInit, ALanguageWithoutACullerIsRefusedAndNothingIsWritten) {
  EXPECT_THAT(said("init pixels mine --culling", 2), HasSubstr("with --culling, the language"));
  EXPECT_FALSE(std::filesystem::exists(folder / "mine"));
}

}  // namespace
}  // namespace clipcheck::test
