// Protocol 2, compressed files, and files that are read on many jobs.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Streams : public Cli {
 protected:
  static std::string arrays(const std::string& keys, const std::string& habit = "") {
    return "verify --jobs 1 --exec \"python3 $SOURCE/ci/tests/arrays.py '{" + keys + "}' " + habit +
           '"';
  }

  static std::string with_habit(const std::string& habit) {
    return arrays(R"(\"scalar\": \"f32\", \"primitives\": [\"line\"])", habit) + " --cases 30";
  }

  [[nodiscard]] std::string refusal(const std::string& command) const {
    const CommandResult outcome = shell(command);
    EXPECT_EQ(outcome.status, 2) << command;
    return outcome.err;
  }
};

TEST_F(Streams, ArraysCarryEveryVolumeAndShape) {
  for (
      const char* keys :
      {R"(\"scalar\": [\"f32\", \"f64\"], \"primitives\": [\"point\", \"line\", \"triangle\"], \"attributes\": 4,
           \"convention\": [\"gl\", \"vulkan\", \"frustum\", \"view\", \"planes\"], \"planes\": 2,
           \"depth_clamp\": \"sometimes\", \"projective\": \"sometimes\")",
       R"(\"scalar\": [\"f64\", \"i32\"], \"primitives\": [\"polyline\", \"rings\"], \"convention\": \"window\",
           \"unbounded\": true)"})
    EXPECT_EQ(report(arrays(keys) + " --cases 200", 0)["cases"], 200);
}

TEST_F(Streams, ABadBatchIsAFindingWithItsCause) {
  for (const auto& [habit, said] : {std::pair{"chatter", "clipped., which is not a batch"},
                                    {"short", "short of what its header says"},
                                    {"miscount", "in its batch of answers|counts add up"},
                                    {"flood", "answered with 1000000000 vertices"},
                                    {"crash", "FAILED no-crash"},
                                    {"hang", "FAILED termination"}}) {
    const CommandResult outcome =
        shell("clipcheck " + with_habit(habit) + " --timeout 1 --seconds 4");
    EXPECT_EQ(outcome.status, 1) << habit;
    EXPECT_THAT(outcome.out, testing::ContainsRegex(said));
  }
  EXPECT_THAT(must("clipcheck " + with_habit("skip")), HasSubstr("skip"));
}

TEST_F(Streams, ACrashThatNeedsAWholeBatchIsReplayedByTheWholeRun) {
  const json failure = report(with_habit("cramped"), 1)["failures"][0];
  EXPECT_THAT(failure.dump(), HasSubstr("on a batch of 30 cases, and on none of them alone"));
  EXPECT_EQ(shell(failure["replay"].get<std::string>()).status, 1);
}

TEST_F(Streams, TheTimeLimitIsForACaseAndNotForItsBatch) {
  must(R"(for i in $(seq 45); do echo '{"vertices": [[0,0,0,1]]}'; done > points.jsonl)");
  must("clipcheck " + arrays(R"(\"scalar\": \"f32\", \"primitives\": [\"point\"])", "slow") +
       " --corpus points.jsonl --timeout 2 --allow "
       "determinism,w-scaling,vertex-scaling,idempotence,symmetry");
}

TEST_F(Streams, CompressedCorporaWorkWithGzipAndZstd) {
  must("clipcheck corpus generate --cases 300 --out plain.jsonl");
  for (const std::string tool : {"T=gzip E=gz", "T=zstd E=zst"}) {
    must(tool + R"(; set -e
      clipcheck corpus generate --cases 300 --jobs 1 --out one.jsonl.$E
      clipcheck corpus generate --cases 300 --jobs 3 --out three.jsonl.$E
      cmp one.jsonl.$E three.jsonl.$E
      $T -dc one.jsonl.$E | cmp - plain.jsonl
      { cat one.jsonl.$E; head -c 70000 /dev/zero; } | clipcheck corpus stats - | grep 300
      $T -c plain.jsonl | clipcheck corpus generate --from - --out table.csv.$E
      $T -dc table.csv.$E | grep -c '^id,'
      clipcheck verify --impl robust --corpus table.csv.$E | grep 'PASS: 300 cases')");
    const std::string read = "; clipcheck verify --impl robust --corpus bad";
    EXPECT_THAT(refusal(tool + "; head -c -3 one.jsonl.$E > bad" + read), HasSubstr("cut off"));
    EXPECT_THAT(refusal(tool + "; { cat one.jsonl.$E; echo rubbish; } > bad" + read),
                HasSubstr("bad:302: the"));
    EXPECT_THAT(refusal(tool + "; head -c 40000000 /dev/zero | tr '\\0' ' ' | $T > bad" + read),
                HasSubstr("bad:1: the line is longer than 16 MiB"));
  }
}

TEST_F(Streams, TheFirstBadLineIsNamedAtAnyNumberOfJobs) {
  must(
      "clipcheck corpus generate --cases 800 | sed '250s/]]/]/; 260s/]]/]/; 520s/{//' > bad.jsonl");
  for (const std::string jobs : {"1", "4"})
    EXPECT_THAT(refusal("clipcheck verify --impl robust --corpus bad.jsonl --jobs " + jobs),
                HasSubstr("bad.jsonl:250: "));
}

}  // namespace
}  // namespace clipcheck::test
