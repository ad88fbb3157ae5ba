// Checks the fast paths for reading and writing against the general ones.
#include <gmock/gmock.h>

#include <random>

#include "formats/case_reader.hpp"
#include "formats/plain_reader.hpp"
#include "formats/profile_json.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {
namespace {

std::vector<Entry> varied_entries() {
  std::vector<Entry> entries;
  for (const char* keys :
       {R"("scalar": ["f32", "f64"], "primitives": ["point", "line", "triangle"], "attributes": 3)",
        R"("scalar": ["f32", "i32", "i64"], "convention": "window", "unbounded": true,
           "half_open": "sometimes", "primitives": ["line", "polygon", "polyline"])",
        R"("scalar": "f32", "convention": ["d3d", "box", "frustum", "view", "planes"], "planes": 2,
           "primitives": ["line", "triangle"], "projective": "sometimes")"}) {
    Recipe recipe{parse_profile(parse_json(fmt::format(R"({{"protocol": 1, {}}})", keys)))};
    for (std::uint64_t i = 0; i < 200; ++i) {
      recipe.profile.demands.level = i % 2 == 0 ? Level::standard : Level::strict;
      entries.push_back(recipe.entry(i));
    }
  }
  return entries;
}

TEST(PlainLines, AreTheSameOnceParsedAndWrittenAgain) {
  std::vector<ExactVertex> buffer;
  for (const Entry& entry : varied_entries()) {
    std::string line;
    write_golden_line(entry, 7, buffer, line);
    ASSERT_EQ(line, dump(golden_json(entry, 7)) + '\n');
  }
}

std::string reading_of(const std::string& text, bool later) try {
  CaseReader reader(TextReader("file", text));
  std::string all;
  while (true) {
    std::optional<Record> record;
    if (!later) record = reader.next();
    if (const auto parse = later ? reader.next_unparsed() : nullptr) record = parse();
    if (!record) return all;
    all += dump(case_json(*record));
  }
} catch (const InputError& error) {
  return error.what();
}

TEST(PlainLines, AreReadAsTheirTreesAreHoweverTheyAreDamaged) {
  const std::vector<std::string> pieces{"",
                                        "0",
                                        "-",
                                        ".",
                                        "e5",
                                        "e-50",
                                        "e999",
                                        "E1",
                                        ",",
                                        "[",
                                        "]",
                                        " ",
                                        "\"",
                                        "\\",
                                        "}",
                                        "null",
                                        "[1,2],",
                                        R"("scalar": "i32", )",
                                        R"("window": [0,0,1,1], )",
                                        R"("index": 1, )",
                                        R"("convention": "box", )"};
  std::mt19937 random(1);
  int taken = 0;
  for (const Entry& entry : varied_entries()) {
    const std::string line =
        dump(random() % 2 == 0 ? golden_json(entry, 0) : case_json(entry.record));
    for (int i = 0; i < 6 && line.size() < 2000; ++i) {
      std::string text = line;
      const std::string& piece = pieces[random() % pieces.size()];
      const std::size_t at = random() % text.size();
      if (i > 0 && piece.size() > 8)
        text.insert(text.rfind(": ", at) > at ? 1 : text.rfind(" \"", text.rfind(": ", at)) + 1,
                    piece);
      if (i > 0 && piece.size() <= 8) text.replace(at, random() % 2, piece);
      taken += read_plain_case(text, {}) ? 1 : 0;
      ASSERT_EQ(reading_of(text, true), reading_of(text, false)) << text;
    }
  }
  EXPECT_GT(taken, 400) << "too few lines took the fast path to tell";
}

// The first is just over halfway between two floats, and its nearest double is halfway.
TEST(PlainLines, AnAnswerIsRoundedOnceAndIsOnlyForItsOwnCase) {
  const Case input{Primitive::point, Scalar::f32, {}, {Vec4{}}};
  const std::string line = R"({"id":4,"vertices":[[1.00000005960464477539062500001,-0,2e-1,1]]})";
  const std::vector<Vertex> expected{Vec4{1 + 0x1p-23, 0, 0.2F, 1}};
  EXPECT_EQ(read_plain_answer(line, input, 4), expected);
  EXPECT_FALSE(read_plain_answer(line, input, 5));
  EXPECT_FALSE(read_plain_answer(R"({"vertices": [], "skip": true})", input, 4));
}

TEST(WorkOfACase, IsRefusedBeforeItsLongNumbersAreRead) {
  const auto with = [](std::size_t vertices, const std::string& number) {
    const Json object{{"window", {0, 0, 1, 1}},
                      {"vertices", std::vector(vertices, Json::array({number, 0}))}};
    return reading_of(dump(object), false);
  };
  const std::string long_one = "0." + std::string(9900, '3');
  EXPECT_THAT(with(800, long_one),
              testing::HasSubstr("file:1: a case of 1604 numbers may have 2496 digits"));
  EXPECT_THAT(with(800, "1e-4000"), testing::HasSubstr("may have 2496 digits"));
  EXPECT_THAT(with(3, long_one), testing::HasSubstr("triangle"));
}

}  // namespace
}  // namespace clipcheck::detail
