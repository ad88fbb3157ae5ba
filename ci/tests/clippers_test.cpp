// The code that talks to a clipper: batches, cases that are sent ahead, and the line protocol.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "clippers/batch.hpp"
#include "clippers/start.hpp"

namespace clipcheck::detail {
namespace {

Case line_to(double x) {
  return {Primitive::line, Scalar::f32, {}, {{{0, 0, 0, 1}}, {{x, 0, 0, 1}}}};
}

template <float (*Spoil)(float)>
void spoilt_lines(const std::array<impls::Columns, 2>& ends, std::size_t count,
                  impls::ClipSpace space, impls::ClippedLines& out) {
  impls::batch_clippers().front().lines(ends, count, space, out);
  out.b[0][count - 1] = Spoil(out.b[0][count - 1]);
}

float as_it_is(float x) { return x; }
float one_ulp_off(float x) { return std::nextafter(x, 0.0F); }
float not_a_number(float /*x*/) { return std::numeric_limits<float>::quiet_NaN(); }

TEST(BatchClipper, BlamesAnInstructionSetThatGivesOtherBits) {
  const std::vector cases{line_to(2), line_to(3)};
  const auto is_blamed = [&](auto lines) {
    const std::array clippers{impls::batch_clippers().front(),
                              impls::BatchClipper{"odd", lines, nullptr}};
    return clip_in_batches(cases, clippers).at(1).incident.has_value();
  };
  EXPECT_FALSE(is_blamed(spoilt_lines<as_it_is>));
  EXPECT_TRUE(is_blamed(spoilt_lines<one_ulp_off>));
  EXPECT_TRUE(is_blamed(spoilt_lines<not_a_number>));
}

// The clipper here hands back the vertices that it is given.
class Foreseeing : public testing::Test {
 protected:
  // Enough for several writes, and for the pipes to fill before any answer is read.
  static std::vector<Case> many_lines() {
    std::vector<Case> cases;
    cases.reserve(6000);
    for (int i = 0; i < 6000; ++i) cases.push_back(line_to(i));
    return cases;
  }

  const std::unique_ptr<ClipperUnderTest> clipper =
      start({ClipperSpec::Kind::exec,
             R"(echo '{"protocol": 1, "scalar": "f32", "primitives": ["line"]}'; exec cat)"});
};

TEST_F(Foreseeing, EachCaseIsAnsweredOnceAndInOrder) {
  const std::vector<Case> cases = many_lines();
  for (const Case& input : std::span(cases).first(5000)) clipper->foresee(input);
  const std::vector<Answer> answers = clipper->clip(cases);
  EXPECT_TRUE(std::ranges::equal(answers, cases, {}, &Answer::vertices, &Case::vertices));
  EXPECT_TRUE(clipper->clip_one(line_to(-1)).vertices == line_to(-1).vertices);
}

TEST_F(Foreseeing, WhatIsWithdrawnAnswersNoLaterCase) {
  for (const Case& input : many_lines()) clipper->foresee(input);
  clipper->withdraw();
  EXPECT_TRUE(clipper->clip_one(line_to(-1)).vertices == line_to(-1).vertices);
}

TEST(LineProtocol, AnswersOutOfOrderGoToTheirCases) {
  const auto answers = [](const std::string& loop, std::span<const Case> cases) {
    return start({ClipperSpec::Kind::exec,
                  R"(echo '{"protocol": 1, "scalar": "f32", "primitives": ["line"]}'; )" + loop})
        ->clip(cases);
  };
  const std::vector cases{line_to(1), line_to(2), line_to(3)};
  EXPECT_TRUE(std::ranges::equal(answers("head -n 3 | tac", cases), cases, {}, &Answer::vertices,
                                 &Case::vertices));
  const Answer wrong = answers(R"(sed -u 's/"id": /&9/')", cases).back();
  EXPECT_NE(wrong.incident.value_or(Incident{}).message.find("with that case's id"),
            std::string::npos);
}

}  // namespace
}  // namespace clipcheck::detail
