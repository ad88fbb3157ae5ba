// Faults that only very long, distant or many inputs show, and tests that `corpus minimize` and the
// example comparers still catch each planted fault.
#include "cli.hpp"
#include "clippers/start.hpp"
#include "formats/case_reader.hpp"
#include "in_process.hpp"
#include "run/examine.hpp"

namespace clipcheck::test {
namespace {

class Inputs : public Cli {
 protected:
  // Whether a planted clipper gets one of the cases wrong, or a follow-up of one.
  static bool is_shown_by(const std::vector<Case>& cases, const planted::Specimen& fault) {
    const std::unique_ptr<detail::ClipperUnderTest> clipper = detail::start(spec_of(fault));
    return std::ranges::any_of(cases, [&](const Case& input) {
      const detail::Block one{0, {input}, {"saved"}, detail::Block::Kind::saved};
      return detail::examine(*clipper, one).failed > 0;
    });
  }

  [[nodiscard]] std::vector<Case> cases_of_file(const std::string& name) const {
    std::vector<Case> cases;
    for (detail::CaseReader reader{detail::TextReader((folder / name).string())};
         const std::optional<detail::Record> record = reader.next();)
      cases.push_back(record->nearest);
    return cases;
  }
};

class InputFault : public Cli, public testing::WithParamInterface<std::string> {};

std::vector<std::string> input_fault_names() {
  std::vector<std::string> names;
  for (const planted::Specimen& fault : planted::input_faults()) names.push_back(fault.name);
  return names;
}

// A fault that needs a long shape is tried on the first 4,000 cases of a default run, and must
// shrink to about the length that it needs. Edition 2 is not run for those, since that is slow and
// its shapes have at most 135 vertices.
TEST_P(InputFault, IsVisibleInADefaultRunAndWasNotInEdition2) {
  const std::string verify = "verify --level visible " + specimen(GetParam());
  const std::map<std::string, std::size_t> least_lengths{
      {"forgets-between-chunks", 1025}, {"room-for-4096", 4097}, {"counts-in-a-byte", 256}};
  const auto length = least_lengths.find(GetParam());
  if (length == least_lengths.end()) {
    EXPECT_EQ(report(verify, 1)["failures"][0]["harm"], "visible");
    // Edition 2 does catch stores-floats. It sees harmless rounding, and the search for harm then
    // moves that case to a distant window.
    const int earlier = GetParam() == "stores-floats" ? 1 : 0;
    EXPECT_EQ(shell("clipcheck " + verify + " --edition 2").status, earlier);
    return;
  }
  const json found = report(verify + " --cases 4000", 1)["failures"][0];
  EXPECT_EQ(found["harm"], "visible");
  const json& shown = found["case"];
  std::size_t vertices = shown.value("vertices", json::array()).size();
  for (const json& ring : shown.value("rings", json::array())) vertices += ring.size();
  EXPECT_GE(vertices, length->second);
  EXPECT_LE(vertices, length->second + length->second / 8);
}

INSTANTIATE_TEST_SUITE_P(Each, InputFault, testing::ValuesIn(input_fault_names()),
                         [](const auto& name) { return identifier(name.param); });

// The checksums come from the release that introduced edition 2.
TEST_F(Inputs, Edition2KeepsItsCases) {
  for (const auto& [options, sum] :
       {std::pair{R"(--attributes 4 --primitives line,triangle,polygon --profile '{"planes": 3}')",
                  "858596246 2076853"},
        {"--primitives polyline,rings --scalar f64,i64", "2591230181 1092261"},
        {"--convention view,planes,window --scalar f32,i32 --primitives line,triangle",
         "450931092 903230"}})
    EXPECT_THAT(must(std::string("clipcheck corpus generate --edition 2 --cases 1100 ") + options +
                     " | cksum"),
                testing::StartsWith(sum));
}

TEST_F(Inputs, ACounterThatWrapsIsFoundAtAnyNumberOfJobsAndABaselineKnowsIt) {
  const std::string verify = "verify " + specimen("ticket-wraps");
  const json one = report(verify + " --jobs 1 --write-baseline known.json", 0);
  const json many = report(verify + " --jobs 3", 1);
  EXPECT_EQ(one["subjects"][0]["record"], many["subjects"][0]["record"]);
  EXPECT_THAT(many["failures"][0]["detail"].get<std::string>(), HasSubstr("keeps state"));
  must("clipcheck " + verify + " --baseline known.json");
  must("clipcheck verify --write-baseline sound.json " + specimen("barycentric") +
       R"( --profile '{"convention": "gl"}')");
  EXPECT_EQ(shell("clipcheck " + verify + " --baseline sound.json").status, 1);
}

TEST_F(Inputs, ARangeThatLeavesNoCaseOrdinaryIsAnError) {
  const std::string verify =
      "clipcheck verify --level visible --cases 500 " + specimen("no-far-wall");
  EXPECT_EQ(shell(verify + R"( --profile '{"min_size": 1}')").status, 1);
  const CommandResult outcome = shell(verify + R"( --profile '{"min_size": 1e9}')");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("almost every case count as extreme"));
}

TEST_F(Inputs, ARunSaysWhatItDidNotCheck) {
  const std::string verify = "clipcheck verify " + specimen("double");
  const std::string triangles = R"( --profile '{"primitives": ["triangle"]}')";
  EXPECT_THAT(must(verify + triangles), Not(testing::ContainsRegex("65,536|bent")));
  EXPECT_THAT(must(verify + " --cases 100"), HasSubstr("real quads are often not flat"));
  EXPECT_THAT(must(verify + R"( --cases 100 --profile '{"primitives": ["bent"]}')"),
              Not(HasSubstr("not flat")));
  // A clipper that takes batches gets far fewer calls than cases.
  EXPECT_THAT(must(verify + R"( --profile '{"primitives": ["triangle"], "batched": true}')"),
              HasSubstr("no process got over 65,536 calls"));
}

TEST_F(Inputs, MinimizeKeepsACaseForEachPlantedFault) {
  must(R"(cd "$SOURCE/corpus/data"; cat $(ls -S -r *.jsonl | grep -v outcodes) gl-outcodes.jsonl )"
       R"(window-outcodes.jsonl | clipcheck corpus minimize - --out "$OLDPWD/few.jsonl")");
  const std::vector<Case> kept = cases_of_file("few.jsonl");
  for (const auto& fault : planted::joined({planted::specimens, planted::input_faults})) {
    if (fault.is_sound() || !fault.shows_in_one_case() || fault.draws()) continue;
    EXPECT_TRUE(is_shown_by(kept, fault)) << fault.name;
  }
}

// Tags alone would not keep such a triangle, because each of its tags is also on some case that is
// invisible or has no vertex behind the eye.
TEST_F(Inputs, MinimizeKeepsAVisibleTriangleWithAVertexBehindTheEye) {
  for (const char* seed : {"1", "2", "3"}) {
    must(std::string("clipcheck corpus generate --primitives triangle --cases 600 --seed ") + seed +
         " | clipcheck corpus minimize - --out few.jsonl");
    const std::vector<Case> kept = cases_of_file("few.jsonl");
    EXPECT_LT(kept.size(), 300);
    for (const char* name : {"any-behind-rejects", "absolute-w", "keeps-both-cones"})
      EXPECT_TRUE(is_shown_by(kept, {name, "", "", {}})) << name << ' ' << seed;
  }
}

TEST_F(Inputs, TheComparersSeeWindingAndAttributes) {
  const auto outputs = [&](const std::string& c_edit, const std::string& js_edit) {
    must("sed '" + c_edit + R"(' "$SOURCE/ci/examples/corpus.c" > a.c; sed ')" + js_edit +
         R"(' "$SOURCE/ci/examples/corpus.mjs" > a.mjs; cc -I "$SOURCE/corpus/data" a.c -o a)");
    return std::array{shell("./a").out,
                      shell(R"(node a.mjs "$SOURCE/corpus/data/gl-triangles.jsonl")").out};
  };
  EXPECT_THAT(outputs("s|out\\[i] = ring\\[i / 4]|out[i] = ring[count - 1 - i / 4]|",
                      "s/^  return ring;/  return ring.reverse();/"),
              testing::Each(HasSubstr("it is turned round")));
  EXPECT_THAT(
      outputs("s/= a\\[k] + d_a/= k > 3 ? a[k] : a[k] + d_a/",
              "s/^  return ring;/  return ring.map((p) => p.map((x, k) => (k === 4 ? 0.5 : x)));/"),
      testing::Each(HasSubstr("an attribute is wrong")));
}

TEST_F(Inputs, TheCComparerAcceptsEachRightAnswerAndNoReversedOne) {
  write("use.c", R"(#include "a.h"
    int main(void) {
      int turned = 0, wrong = 0;
      for (int i = 0; i < 600; ++i) {
        const struct clipcheck_golden* c = &clipcheck_cases[i];
        const double *in = (const double*)c->vertices, *out = (const double*)c->rounded;
        const int n = c->rounded_count;
        double back[14][4];
        for (int k = 0; k < n; ++k) memcpy(back[k], c->rounded[n - 1 - k], sizeof back[0]);
        wrong += clipcheck_compare_fully(c, out, n, 0, in, out, 4) != NULL;
        wrong += clipcheck_compare(c, (const double*)back, n, 0) != NULL;
        turned += clipcheck_compare_fully(c, (const double*)back, n, 0, NULL, NULL, 0) != NULL;
      }
      return wrong > 0 || turned < 300;
    })");
  must(
      "clipcheck corpus generate --cases 600 --scalar f32,f64 --convention gl,window,frustum "
      "--primitives point,line,triangle,polygon --out a.h && cc -std=c99 -Wall -Wextra -pedantic "
      "-Werror use.c -o use && ./use");
}

}  // namespace
}  // namespace clipcheck::test
