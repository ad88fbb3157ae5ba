#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>

#include "clipcheck/properties/clipper.hpp"
#include "formats/profile_json.hpp"
#include "golden/check.hpp"
#include "golden/corpus_writer.hpp"
#include "golden/coverage.hpp"

namespace clipcheck::detail {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string written(const CorpusPlan& plan, Format format) {
  const std::string path = testing::TempDir() + "clipcheck-golden-" + std::to_string(getpid());
  OutputFile out(path);
  write_corpus(plan, format, 2, out);
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  std::filesystem::remove(path);
  return text.str();
}

std::vector<std::string> complaints(const std::string& text) {
  std::vector<std::string> lines;
  check_corpus(TextReader("corpus", text),
               {1, {}, [&](const std::string& line) { lines.push_back(line); }});
  return lines;
}

std::string cases_in(std::string_view text) try {
  std::string cases;
  for (CaseReader reader{TextReader("table", text)};
       const std::optional<Record> record = reader.next();)
    cases += dump(case_json(*record));
  return cases;
} catch (const InputError& error) {
  return error.what();
}

Recipe of_every_kind(std::uint64_t seed) {
  Recipe recipe{
      parse_profile(parse_json(R"({"protocol": 1, "scalar": ["f32", "f64", "i32"], "planes": 2,
    "convention": ["gl", "d3d", "window", "box", "frustum"], "attributes": ["smooth", "flat"],
    "primitives": ["point", "line", "triangle", "polygon"], "depth_clamp": "sometimes", "half_open": "sometimes"})")),
      seed, 160};
  recipe.profile.demands.level = Level::strict;
  return recipe;
}

TEST(Golden, WhatIsWrittenReadsBackAndChecks) {
  for (const std::uint64_t seed : {std::uint64_t{1}, std::uint64_t{2}, UINT64_MAX}) {
    const Recipe recipe = of_every_kind(seed);
    std::string wanted;
    std::ostringstream shown;
    for (std::uint64_t i = 0; i < recipe.cases; ++i) {
      const Record record = recipe.entry(i).record;
      wanted += dump(case_json(record));
      showValue(record.nearest, shown);
      ASSERT_EQ(dump(case_json(parse_case(parse_json(shown.str()), {}).nearest)),
                dump(case_json(record.nearest)));
      shown.str("");
    }
    for (const Format format : {Format::jsonl, Format::csv}) {
      const std::string text = written(plan_for(recipe), format);
      EXPECT_TRUE(cases_in(text) == wanted);
      EXPECT_THAT(complaints(text), ElementsAre());
    }
  }
}

TEST(Golden, Direct3DMayKeepAnInfiniteXYOrZ) {
  const auto outcome = [](const std::string& convention, const std::string& vertex) {
    Json object;
    add_expectation(object, parse_case(parse_json(R"({"convention": ")" + convention +
                                                  R"(", "vertices": [[0,0,0,1], )" + vertex + "]}"),
                                       {}));
    return object["outcome"];
  };
  EXPECT_EQ(outcome("d3d", R"(["inf",0,0,1])"), "either");
  EXPECT_EQ(outcome("d3d", R"(["inf","nan",0,1])"), "must-reject");
  EXPECT_EQ(outcome("d3d", R"([0,0,0,"inf"])"), "must-reject");
  EXPECT_EQ(outcome("vulkan", R"(["inf",0,0,1])"), "must-reject");
}

TEST(Golden, EarlierAnswersForDirect3DStillCheck) {
  const auto objections = [](const std::string& keys) {
    return complaints(R"({"convention": "d3d", )" + keys + "}").size();
  };
  EXPECT_EQ(objections(R"("vertices": [[0,0,0,0]], "exact": [])"), 0);
  EXPECT_EQ(objections(R"("vertices": [[0,0,0,0]], "exact": [[0,0,0,0]])"), 0);
  EXPECT_EQ(objections(R"("vertices": [[0,0,0,0]], "exact": [[0,0,0,1]])"), 1);
  EXPECT_EQ(objections(R"("vertices": [[0,0,0,0]], "depth_clamp": true, "exact": [[0,0,0,0]])"), 1);
  EXPECT_EQ(objections(R"("vertices": [["inf",0,0,1]], "exact": [], "outcome": "must-reject")"), 0);
  EXPECT_EQ(objections(R"("vertices": [[0,0,0,1], [1,0,0,1]], "roles": ["cull_distance"], )"
                       R"("attributes": [["nan"], [1]], "exact": [])"),
            0);
}

TEST(Golden, CheckNamesEachWrongAndMissingRecord) {
  const Recipe recipe{{}, 1, 9};
  const auto with_change = [&](const std::function<void(Json&)>& change) {
    std::string text = dump(recipe.header()) + '\n';
    for (std::uint64_t i = 0; i < recipe.cases; ++i) {
      Json record = golden_json(recipe.entry(i), i);
      if (i == 1) change(record);
      if (!record.is_null()) text += dump(record) + '\n';
    }
    return complaints(text);
  };
  const auto names = [](const std::string& cause) {
    return ElementsAre(testing::AllOf(HasSubstr("corpus:3: id \"generic-1-1\""), HasSubstr(cause)));
  };
  EXPECT_THAT(with_change([](Json& r) { r["exact"][0][0] = "1/3"; }), names("\"exact\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { std::swap(r["exact"][0], r["exact"][1]); }),
              names("\"exact\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r["rounded"][2][3] = 77; }), names("\"rounded\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r["tolerance"] = 1; }), names("\"tolerance\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r["outcome"] = "either"; }), names("\"outcome\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r["core"].erase(0); }), names("\"core\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r["tags"].erase(0); }), names("\"tags\" is wrong"));
  EXPECT_THAT(with_change([](Json& r) { r.erase("exact"); }), names("no \"exact\""));
  EXPECT_THAT(with_change([](Json& r) { r = Json(); }),
              ElementsAre("corpus: record 1 (id \"generic-1-1\") is missing"));
  EXPECT_THAT(with_change([&](Json& r) { r = golden_json(recipe.entry(0), 0); }),
              ElementsAre(HasSubstr("given twice"), HasSubstr("missing")));
  EXPECT_THAT(with_change([&](Json& r) { r = golden_json(recipe.entry(99), 1); }),
              ElementsAre(HasSubstr("not the case that the header generates")));
  EXPECT_THAT(complaints(dump(Recipe{{}, 1, 100}.header())),
              ElementsAre(HasSubstr("are missing; is the file cut off?")));
}

// Each outcome with each tag, and with each pair of tags of the geometry.
std::set<Tags> pairs_in(const std::vector<Entry>& entries) {
  std::set<Tags> pairs;
  for (const Entry& entry : entries) {
    Json expected;
    add_expectation(expected, entry.record);
    for (const std::string& a : entry.tags) {
      for (const std::string& b : entry.tags) {
        const auto is_paired = [](const std::string& tag) {
          return !tag.starts_with("family-") && !tag.starts_with("outcodes-");
        };
        if (a == b || (is_paired(a) && is_paired(b))) pairs.insert({expected["outcome"], a, b});
      }
    }
  }
  return pairs;
}

TEST(Golden, AMinimalCoverHasEveryPairOfTagsAndNoCaseTwice) {
  const Recipe recipe{{}, 1, 600};
  std::vector<Entry> all;
  for (std::uint64_t i = 0; i < recipe.cases; ++i) all.push_back(recipe.entry(i));
  const auto cover_of = [](const std::vector<Entry>& entries) {
    const std::string text = written(plan_for(entries, Json::object()), Format::jsonl);
    CaseReader reader{TextReader("corpus", text)};
    return minimal_cover(reader);
  };
  const std::vector<Entry> kept = cover_of(all);
  EXPECT_LT(kept.size(), all.size() / 2);
  EXPECT_EQ(pairs_in(kept), pairs_in(all));
  std::vector<Entry> twice = kept;
  twice.insert(twice.end(), kept.begin(), kept.end());
  EXPECT_EQ(cover_of(twice).size(), kept.size());
}

TEST(Csv, ATableFromASpreadsheetGivesTheCleanResult) {
  const std::string clean =
      cases_in(R"({"id": "a", "vertices": [[0.5,-1.25,0,1],[4,6,"1/3",2000]]})");
  for (const char* text : {"id,x0,y0,z0,w0,x1,y1,z1,w1\na,0.5,-1.25,0,1,4,6,1/3,2000\n",
                           "My "
                           "cases;;\r\n;;;\r\nID;X1;Y1;Z1;W1;X2;Y2;Z2;W2;Note\r\n;;;;\r\na;0,5;-1,"
                           "25;0;1;4;6;1/3;2E+03;\"two\r\nlines\"\r\n\r\n",
                           "sep=,\n\"id\",x_0,y_0,z_0,w_0,x_1,y_1,z_1,w_1,,\n# note\n a "
                           ",\"0,5\",\"-1,25\",00,+1,4,6,1/3,2000,,\n",
                           "id\tx0\ty0\tz0\tw0\tx1\ty1\tz1\tw1\na\t.5\t\xe2\x88\x92"
                           "1.25\t0\t1.\t4\t6\t1/3\t2000"}) {
    EXPECT_EQ(cases_in(text), clean) << text;
  }
}

TEST(Csv, WhatIsAmbiguousOrBrokenNamesItsLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"x0,y0,z0,w0\n\"1,234\",0,0,1", "thousands separator"},
      {"x0;y0;z0;w0\n1.234,5;0;0;1", "thousands separator"},
      {"x0;y0;z0;w0\n0,5;1.234;0;1", "another decimal mark"},
      {"x0,y0,z0,w0\n0,5,0,0,1", "decimal commas need quotes"},
      {"x,y,z,w\n#N/A,0,0,1", "not a number"},
      {"x0,y0,z0,w0\n1,,0,1", "y0 is empty"},
      {"x0,y0,z0,w0\n1,2,0,\"1", "never closed"},
      {"x0,y0,z0,w0\n1,2,0,1e999999999", "not a number in range"},
      {"\nhello", "expected a JSON object, or CSV"},
      {"\nx0,y0,X0", "given twice"}};
  for (const auto& [text, cause] : rows)
    EXPECT_THAT(cases_in(text), testing::AllOf(testing::StartsWith("table:2: "), HasSubstr(cause)));
}

TEST(Csv, SomeonesTextStaysText) {
  for (const char* id : {"=1+1", "-2", "'quoted\", with; marks", "# no comment", "two\nlines"}) {
    const Entry entry{
        record_of(id, {.primitive = Primitive::point, .vertices = {Vertex{{0, 0, 0, 1}}}}),
        {"@tag"}};
    const std::string text = written(plan_for({entry}, Json::object()), Format::csv);
    EXPECT_THAT(text, testing::ContainsRegex("\n\"?['t].*,'@tag,"));
    EXPECT_EQ(CaseReader(TextReader("table", text)).next()->id, id);
  }
}

class Reported : public testing::TestWithParam<std::string> {};

std::vector<std::string> reported_lines() {
  std::ifstream file(CLIPCHECK_SOURCE_DIR "/corpus/data/reported.jsonl");
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

// The answers came with the cases.
TEST_P(Reported, HasItsExactAnswer) {
  EXPECT_THAT(complaints(GetParam()), ElementsAre());
  const Case input = parse_case(parse_json(GetParam()), {}).nearest;
  EXPECT_TRUE(clip_exact(input) == clip_reference(to_exact(input)));
}

INSTANTIATE_TEST_SUITE_P(Each, Reported, testing::ValuesIn(reported_lines()), [](const auto& line) {
  std::string name = text_of(parse_json(line.param)["id"]);
  std::ranges::replace(name, '-', '_');
  return name;
});

}  // namespace
}  // namespace clipcheck::detail
