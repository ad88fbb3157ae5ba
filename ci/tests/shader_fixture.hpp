// What the tests of clippers in shaders share.
#pragma once

#include <fmt/format.h>

#include "cli.hpp"

namespace clipcheck::test {

constexpr std::string_view near_plane_alone =
    R"(// clipcheck: {"unclipped": ["left", "right", "bottom", "top", "far"]})"
    "\n";

class Shader : public Cli {
 protected:
  static std::string with_npm(const std::string& command) {
    return "export NODE_PATH='" CLIPCHECK_NPM_FOLDER "/node_modules'\n" + command;
  }

  /// Expects a status, and leaves what was printed in `printed`.
  json verify(const std::string& arguments, int status, int cases = 500) {
    std::filesystem::remove(folder / "report.json");
    const CommandResult outcome = shell(with_npm(fmt::format(
        "clipcheck verify --verbose --jobs 1 --cases {} --json report.json {}", cases, arguments)));
    printed = outcome.out + outcome.err;
    EXPECT_EQ(outcome.status, status) << arguments << '\n' << printed;
    return outcome.status == 2 ? json() : json::parse(read("report.json"));
  }

  /// Copies a template, with one passage replaced.
  void plant(const std::string& file, const std::string& sound, const std::string& faulty) {
    must("cp \"$SOURCE/ci/templates/" + file + "\" .");
    std::string text = read(file);
    ASSERT_THAT(text, HasSubstr(sound));
    write(file, text.replace(text.find(sound), sound.size(), faulty));
  }

  /// Leaves only these programs on the PATH.
  static std::string with_only(const std::string& programs) {
    return "mkdir -p bin; for p in clipcheck " + programs +
           "; do ln -sf \"$(command -v $p)\" bin; done; PATH=$PWD/bin\n";
  }

  std::string printed;
};

struct Sample {
  std::string name, ending, text;
  std::string arguments{}, expected{};
};

inline void PrintTo(const Sample& sample, std::ostream* out) { *out << sample.name; }

class ShaderSample : public Shader, public testing::WithParamInterface<Sample> {
 protected:
  json verify_sample(int status, const std::string& more = "") {
    const Sample& sample = GetParam();
    // A run of one case compiles the shader once, where a search may do so many times.
    write("line.jsonl", R"({"vertices": [[0,0,0,-1], [0,0,0,1]]})");
    write("triangle.jsonl", R"({"vertices": [[0,0,0,1], [1,0,0,1], [0,1,0,1]]})");
    write("a." + sample.ending, std::string(near_plane_alone) + sample.text);
    json result = verify("--shader a." + sample.ending + ' ' + sample.arguments + more, status);
    EXPECT_THAT(printed, HasSubstr(sample.expected));
    return result;
  }
};

inline std::string name_of_sample(const testing::TestParamInfo<Sample>& one) {
  return one.param.name;
}

}  // namespace clipcheck::test
