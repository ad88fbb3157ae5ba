// The test that `clipcheck init rust` or `clipcheck init go` writes, in the language's own runner.
#include <fmt/format.h>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

struct CompiledStart {
  std::string name;
  std::string arguments;  ///< of `init`
  std::string runner;
  std::string file;
  std::string fault;     ///< a sed command
  std::string property;  ///< what that fault breaks
};

void PrintTo(const CompiledStart& start, std::ostream* out) { *out << start.name; }

class CompiledTemplate : public Cli, public testing::WithParamInterface<CompiledStart> {};

TEST_P(CompiledTemplate, ItsTestPassesAndFailsWithAPlantedFault) {
  const CompiledStart& start = GetParam();
  must(fmt::format("clipcheck init {} .", start.arguments));
  // The default of 20,000 cases would only make this slow.
  must(R"(sed -i 's/Settings::new()/&.cases(500)/; s/clipcheck.Settings{/&"cases": 500,/' )" +
       start.file);
  EXPECT_THAT(must(start.runner), testing::ContainsRegex("ok\\. 1 passed|--- PASS: Test"));

  must(fmt::format("sed -i -E '{}' {}", start.fault, start.file));
  const CommandResult faulty = shell(start.runner);
  EXPECT_NE(faulty.status, 0);
  EXPECT_THAT(faulty.out, HasSubstr("FAILED " + start.property)) << faulty.err;
}

INSTANTIATE_TEST_SUITE_P(
    All, CompiledTemplate,
    testing::Values(CompiledStart{"RustClipper", "rust", "cargo test", "clipper.rs",
                                  "s/in 0..6/in 0..5/", "containment"},
                    CompiledStart{"RustCuller", "rust --culling", "cargo test", "culler.rs",
                                  "s/ \\* p.0.\\.hypot.*//", "visible-kept"},
                    CompiledStart{"GoClipper", "go", "go test -v", "clipper.go",
                                  "s/plane < 6/plane < 5/", "containment"},
                    CompiledStart{"GoCuller", "go --culling", "go test -v", "culler.go",
                                  "s/math.Hypot.*\\) /math.Abs(1) /", "visible-kept"}),
    [](const auto& one) { return one.param.name; });

using RustTemplate = Cli;

// Scripts still have these steps, from when the templates needed no Cargo.
TEST_F(RustTemplate, TheBuildStepsOfTheFirstReleaseSucceedWithoutAWarning) {
  const CommandResult built = shell(
      "clipcheck init rust a && clipcheck init rust b --culling &&"
      "cd a && rustc -O --edition 2021 --crate-type cdylib clipper.rs -o clipper.so &&"
      "cd ../b && rustc -O --edition 2021 culler.rs");
  EXPECT_EQ(built.status, 0);
  EXPECT_EQ(built.err, "");
}

}  // namespace
}  // namespace clipcheck::test
