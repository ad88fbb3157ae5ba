// The corpus commands, the shipped corpora and the frozen samples.
#include "cli.hpp"

namespace clipcheck::test {
namespace {

class Corpus : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    must(
        R"(ln -s "$SOURCE/corpus/data" data; ln -s "$SOURCE/corpus/tests/samples" samples; cp "$SOURCE"/ci/templates/clipper.py .)");
  }
};

// The tests run under two compilers and two levels of optimisation, and each gives these bytes.
TEST_F(Corpus, TheFrozenSamplesAreWrittenAgainAtAnyNumberOfJobs) {
  for (const char* extension : {"jsonl", "csv", "h"}) {
    must(std::string("clipcheck corpus generate --edition 1 --cases 42 --seed 7 --scalar f32,f64 "
                     "--convention "
                     "gl,window --jobs 3 --out new.") +
         extension + " && cmp new.* samples/corpus-1." + extension + " && rm new.*");
  }
  must(
      "for j in 1 5; do clipcheck corpus generate --edition 1 --cases 700 --jobs $j --out "
      "$j.jsonl; done; cmp "
      "1.jsonl 5.jsonl");
}

TEST_F(Corpus, TheFrozenSamplesOpen) {
  for (const std::string file : {"samples/corpus-1.jsonl", "samples/corpus-1.csv"})
    EXPECT_THAT(must("clipcheck corpus check --cgal " + file), HasSubstr("42 records"));
  EXPECT_EQ(
      report("verify --corpus samples/failures-1.jsonl " + specimen("no-far-wall"), 1)["cases"], 1);
  EXPECT_EQ(
      report("verify --cases 500 --baseline samples/baseline-1.json " + specimen("no-far-wall"),
             0)["baseline"][0]["status"],
      "known");
  EXPECT_EQ(report("merge samples/report-1.json", 1)["cases"], 500);
  EXPECT_EQ(report("verify --project samples/project-1.json", 0)["cases"], 300);
}

TEST_F(Corpus, TheShippedCorporaAreRightAndSmall) {
  must("for file in data/*.jsonl; do clipcheck corpus check $file || exit; done");
  EXPECT_LT(std::stoul(must("cat data/* | wc -c")), 5000000);
  must(
      "clipcheck corpus generate --from data/gl-triangles.jsonl --format c | cmp - "
      "data/gl-triangles.h");
  must("cat data/*.jsonl | clipcheck verify --corpus - --impl sutherland-hodgman");
}

TEST_F(Corpus, SavedAnswersNeedNoProfileForAnyKindOfCase) {
  write("answer.py", R"(
import json, sys
from fractions import Fraction
for case in map(json.loads, list(sys.stdin)[1:]):
    answer = {"vertices": case["rounded"]}
    if "exact_parts" in case:
        near = float if case["scalar"][0] == "f" else round
        answer = {"parts": [[[near(Fraction(x)) for x in v] for v in part] for part in case["exact_parts"]]}
    print(json.dumps(answer)))");
  for (const std::string kind : {"polylines", "rings", "fixed-point", "view-and-planes"}) {
    const std::string file = "data/" + kind + ".jsonl";
    must("python3 answer.py < " + file + " > answers.jsonl");
    EXPECT_GE(report("verify --answers answers.jsonl --corpus " + file, 0)["cases"], 90) << kind;
  }
}

// There are 46 outcodes. Where w >= 0, each axis is within, below or above, which gives 27. Where
// w < 0, each is below, above or both, which gives 27 again. Eight are in both sets.
TEST_F(Corpus, TheShippedCorporaHaveEveryPairOfOutcodesAndEveryAnswerSize) {
  for (const std::string convention : {"gl", "vulkan", "phigs"}) {
    EXPECT_THAT(must("clipcheck corpus stats data/" + convention + "-outcodes.jsonl"),
                HasSubstr(std::to_string(46 * 46) + " pairs"));
    const json tags = json::parse(
        must("clipcheck corpus stats --json - data/" + convention + "-triangles.jsonl"))["tags"];
    for (int size = 0; size <= 9; ++size)
      EXPECT_TRUE(tags.contains("corners-" + std::to_string(size)));
    for (const char* tag :
         {"apex", "in-wall", "collinear", "repeated-vertex", "through-corner", "touch"})
      EXPECT_TRUE(tags.contains(tag)) << tag;
  }
  EXPECT_THAT(must("clipcheck corpus stats data/window-outcodes.jsonl"), HasSubstr("81 pairs"));
}

TEST_F(Corpus, EveryLineFitsTheSchemaAndABrokenOneDoesNot) {
  write("fits.py", R"(
import json, sys, jsonschema
schema = jsonschema.Draft202012Validator(json.load(open("data/corpus.schema.json")))
for line in sys.stdin: schema.validate(json.loads(line)))");
  must(
      "head -qn 25 samples/corpus-1.jsonl data/*.jsonl <(clipcheck corpus generate --from "
      "\"$SOURCE/corpus/tests/files/shapes.jsonl\") "
      "| " CLIPCHECK_SCHEMA_PYTHON " fits.py");
  EXPECT_EQ(
      shell("sed s/must-keep/keep/ samples/corpus-1.jsonl | " CLIPCHECK_SCHEMA_PYTHON " fits.py")
          .status,
      1);
}

TEST_F(Corpus, TheExamplesPassAndThenFailWithAFault) {
  for (const std::string edit : {"", "s/plane < 6/plane < 5/"}) {
    const int status = edit.empty() ? 0 : 1;
    must("for x in c mjs; do sed '" + edit +
         "' \"$SOURCE/ci/examples/corpus.$x\" > example.$x; done; cc -std=c99 -Wall -Wextra "
         "-pedantic -Werror -I data example.c -o example");
    EXPECT_EQ(shell("./example").status, status);
    EXPECT_EQ(shell("node example.mjs data/gl-triangles.jsonl data/vulkan-triangles.jsonl").status,
              status);
  }
}

TEST_F(Corpus, TheCHeaderAcceptsEveryRoundedAnswerAndKeepsTextAsText) {
  write("odd.jsonl", R"({"id": "*/ \"?\\\n??/", "vertices": [[0,0,0,1],[3,0,0,1]]})");
  write("use.cpp", R"(#include "a.h"
    #define CLIPCHECK_CASES odd
    #include "b.h"
    int main() {
      for (const auto& c : clipcheck_cases) if (clipcheck_compare(&c, (const double*)c.rounded, c.rounded_count, 0)) return 1;
      const double short_of_the_plane[]{0, 0, 0, 1, 0.99, 0, 0, 1};
      return strlen(odd[0].id) != 10 || !clipcheck_compare(odd, short_of_the_plane, 2, 0);
    })");
  must(
      "clipcheck corpus generate --cases 600 --scalar f32,f64,i32 --convention "
      "gl,phigs,window,frustum --primitives point,line,triangle,polygon --out a.h"
      " && clipcheck corpus generate --from odd.jsonl --out b.h && c++ -std=c++17 -Wall -Werror "
      "use.cpp -o use && ./use");
}

TEST_F(Corpus, TheCHeaderHoldsNaNWhereTheMacroIsNoConstant) {
  write("nan.jsonl", R"({"vertices": [["nan", "-inf", 0, 1]]})");
  write("use.c", R"(#include <math.h>
    float no_constant(void);
    #undef NAN
    #define NAN no_constant()
    #include "a.h"
    int main(void) {
      const double* vertex = clipcheck_cases[0].vertices[0];
      return !(isnan(vertex[0]) && vertex[1] == -HUGE_VAL);
    })");
  must(
      "clipcheck corpus generate --from nan.jsonl --out a.h && cc -std=c99 -Wall -Werror "
      "-pedantic use.c -o use && ./use");
}

TEST_F(Corpus, TheCHeaderSaysWhatItLeavesOut) {
  const std::string generate = "clipcheck corpus generate --cases 20 --out a.h ";
  EXPECT_THAT(shell(generate + "--attributes 2").err, HasSubstr("no place for \"attributes\""));
  EXPECT_THAT(shell(generate + R"(--convention window --profile '{"half_open": true}')").err,
              HasSubstr("no place for \"half_open\""));
  EXPECT_EQ(shell(generate).err, "Wrote 20 cases to a.h\n");
}

TEST_F(Corpus, ACutOffFileIsNoticed) {
  const CommandResult whole_lines =
      shell("head -n 40 samples/corpus-1.jsonl > cut.jsonl; clipcheck corpus check cut.jsonl");
  EXPECT_EQ(whole_lines.status, 1);
  EXPECT_THAT(whole_lines.out, HasSubstr("39 records, 0 wrong, 3 missing"));
  EXPECT_THAT(shell("clipcheck verify --impl liang-barsky --corpus cut.jsonl").out,
              HasSubstr("NO VERDICT: the corpus lacks 3 of the cases that its header announces"));
  EXPECT_THAT(shell("head -c -20 samples/corpus-1.jsonl | clipcheck corpus check -").err,
              HasSubstr(":43: not valid JSON"));
}

TEST_F(Corpus, AFullDiskOrAnInterruptLeavesTheOldFile) {
  write("old.jsonl", "old");
  const CommandResult full = shell("ulimit -f 20; clipcheck corpus generate --out old.jsonl");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("old.jsonl: cannot write"));
  EXPECT_NE(shell("timeout -s INT 0.3 clipcheck corpus generate --cases 100000000 --out old.jsonl")
                .status,
            0);
  EXPECT_EQ(read("old.jsonl"), "old");
}

TEST_F(Corpus, SavedAnswersAreJudged) {
  must(
      "clipcheck corpus generate --cases 600 --scalar f64 --primitives triangle,polygon "
      "--attributes 4 --out cases.jsonl && "
      "tail -n +2 cases.jsonl | python3 clipper.py > answers.jsonl");
  const std::string judged = "verify --corpus cases.jsonl --answers ";
  EXPECT_EQ(report(judged + "answers.jsonl", 0)["cases"], 600);
  EXPECT_EQ(report(judged + "<(tail -n +2 answers.jsonl | tac)", 0)["cases"], 600);
  const CommandResult short_file = shell("clipcheck " + judged + "<(head -n 300 answers.jsonl)");
  EXPECT_EQ(short_file.status, 2);
  EXPECT_THAT(short_file.err, HasSubstr("there is no answer to id"));
  EXPECT_EQ(shell("clipcheck " + judged + "<(cat answers.jsonl; tail -n 1 answers.jsonl)").status,
            2);
  must(
      "sed -i 's/range(3)/range(2)/' clipper.py; tail -n +2 cases.jsonl | python3 clipper.py > "
      "answers.jsonl");
  EXPECT_EQ(report(judged + "answers.jsonl", 1)["failures"][0]["property"], "containment");
}

TEST_F(Corpus, ModelsGiveCasesThatShowCracks) {
  for (const std::string model : {"OBJ/spider.obj", "PLY/Wuson.ply", "STL/Spider_binary.stl",
                                  "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb"}) {
    must("clipcheck corpus import --frames 4 --out scene.jsonl " CLIPCHECK_MODELS "/" + model +
         " && clipcheck corpus check scene.jsonl");
    must("clipcheck verify --impl robust --level strict --corpus scene.jsonl");
  }
  // Saved answers get no follow-up cases, so only neighbouring triangles of the model can show a
  // crack.
  must("sed -i 's/cut(b, a, d_b, d_a)/cut(a, b, d_a, d_b)/' clipper.py");
  must("clipcheck corpus import --frames 4 --scalar f64 --out scene.jsonl " CLIPCHECK_MODELS
       "/OBJ/spider.obj && "
       "tail -n +2 scene.jsonl | sed 's/^{/{\"attributes\": [[],[],[]], /' | python3 clipper.py > "
       "answers.jsonl");
  EXPECT_THAT(
      properties_of(report("verify --corpus scene.jsonl --answers answers.jsonl --watertight", 1)),
      testing::ElementsAre("no-cracks"));
}

TEST_F(Corpus, ImportKeepsWhatTouchesAPlaneAndItsNeighbours) {
  // A strip of four triangles at z = -1, where the right plane is x = 16/9. Only the last crosses
  // it.
  write("strip.obj",
        "\xef\xbb\xbfv 0 0 -1\nv 0 .5 -1\nv 0.5 0 -1\nv 0.5 0.5 -1\nv 1 0 -1\nv 3 0.5 -1\nf 1 3 "
        "2\nf 2 3 4\nf "
        "3 5 "
        "4\nf 4 5 6\n");
  const std::vector<json> lines = json_lines(must(
      "clipcheck corpus import strip.obj --eye 0,0,0 --target 0,0,-1 --fov 90 --near 0.5 --far 2"));
  ASSERT_EQ(lines.size(), 3);
  EXPECT_EQ(lines[1]["id"], "view-0-face-3");
  EXPECT_EQ(lines[2]["id"], "view-0-face-2");
  write("broken.ply", "ply\nformat ascii 1.0\nelement vertex 9\n");
  for (const std::string arguments :
       {"broken.ply", "missing.obj", "strip.obj --near -1", "clipper.py"})
    EXPECT_EQ(shell("clipcheck corpus import " + arguments).status, 2) << arguments;
}

// The model's second camera is orthographic, at (0.5, 0.5, 3), and sees 1 to each side.
TEST_F(Corpus, ImportUsesAModelsOwnCameras) {
  const std::string import =
      "clipcheck corpus import " CLIPCHECK_MODELS "/glTF2/cameras/Cameras.gltf ";
  const auto cameras = [&](const std::string& options) {
    return json_lines(must(import + options))[0]["cameras"];
  };
  EXPECT_THAT(shell(import).err, HasSubstr("view 1 is its orthographic camera at node 2"));
  EXPECT_EQ(cameras("--aspect 1:4")[1][0], json({4, 0, 0, -2}));
  EXPECT_EQ(cameras("").size(), 16) << "the whole model is inside both views";
  EXPECT_EQ(cameras("--frames 3").size(), 3);
  const json rolled = cameras("--eye 0,0,1 --target 0,0,0 --up 1,0,0 --fov 90 --aspect 2")[0];
  EXPECT_NEAR(rolled[0][1].get<double>(), -0.5, 1e-15);
}

}  // namespace
}  // namespace clipcheck::test
