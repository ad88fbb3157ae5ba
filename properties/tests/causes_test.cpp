// Causes from made-up tables, the facts of single cases, and the corners of the ordinary range.
#include "explain/causes.hpp"

#include <gmock/gmock.h>

#include "explain/corners.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail::causes_test {

using testing::Contains;
using testing::ElementsAre;
using testing::IsSupersetOf;
using testing::Not;
using testing::SizeIs;
using testing::UnorderedElementsAre;

// Facts 10 to 29 each hold for one case in eight, 30 to 39 for one in two, and 40 for nine in ten.
constexpr std::size_t rare = 10;
constexpr std::size_t common = 30;
constexpr std::size_t usual = 40;

constexpr Sign lost{1, Spoils::outline};
constexpr Sign extra{2, Spoils::outline};
constexpr Sign shading{3, Spoils::values};
constexpr Sign nan{4, Spoils::numbers};
constexpr Sign crash{5, Spoils::call};

using Observed = std::optional<std::pair<Sign, Harm>>;

Observed failing(const Sign& sign, Harm harm = Harm::visible) { return {{sign, harm}}; }

CaseTable table_for(const std::function<Observed(const Facts&, Random&)>& clipper,
                    std::uint64_t seed = 1) {
  CaseTable table;
  Random random(seed, 0);
  for (int i = 0; i < 3000; ++i) {
    Facts facts = Facts().set(ordinary_fact).set(showing_fact).set(usual, !random.one_in(10));
    for (std::size_t fact = rare; fact < usual; ++fact)
      facts[fact] = random.one_in(fact < common ? 8 : 2);
    if (const Observed outcome = clipper(facts, random)) {
      const auto [sign, harm] = *outcome;
      table.failures.push_back({facts, sign, sign.property, harm, random.real(1, 1000)});
    } else {
      table.passes.push_back(facts);
    }
  }
  return table;
}

using Stated = std::vector<std::size_t>;

std::vector<Stated> stated_for(const CaseTable& table) {
  std::vector<Stated> all;
  for (const Cause& cause : causes_in(table)) {
    Stated& facts = all.emplace_back();
    for (std::size_t fact = 0; fact < most_facts && cause.stated; ++fact) {
      if (cause.condition[fact]) facts.push_back(fact);
    }
  }
  return all;
}

TEST(Causes, AFaultGetsItsConditionAndTheCountsOfTheTable) {
  const CaseTable table = table_for([](const Facts& facts, Random&) {
    return facts[rare] && facts[common] ? failing(lost) : Observed();
  });
  ASSERT_THAT(stated_for(table), ElementsAre(Stated{rare, common}));
  const Split split = causes_in(table)[0].stated.value();
  EXPECT_EQ(split.failures, table.failures.size());
  EXPECT_EQ(split.other_passes, table.passes.size());
  EXPECT_EQ(split.such_passes + split.other_failures, 0);
}

TEST(Causes, OneFaultThatShowsInManyWaysIsOneFinding) {
  const CaseTable table = table_for([](const Facts& facts, Random& random) {
    if (!facts[rare]) return Observed();
    return random.pick({failing(lost), failing(extra), failing(nan, Harm::fatal), failing(shading),
                        failing(lost, Harm::extreme), failing(extra, Harm::invisible)});
  });
  EXPECT_THAT(stated_for(table), ElementsAre(Stated{rare}));
  EXPECT_EQ(causes_in(table)[0].harm, Harm::fatal);
}

TEST(Causes, ThreeFaultsThatLookAlikeAreThreeFindingsOnEachSeed) {
  const auto clipper = [](const Facts& facts, Random&) {
    const bool fails = facts[rare] || facts[rare + 1] || (facts[rare + 2] && facts[common]);
    return fails ? failing(lost) : Observed();
  };
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    EXPECT_THAT(stated_for(table_for(clipper, seed)),
                UnorderedElementsAre(Stated{rare}, Stated{rare + 1}, Stated{rare + 2, common}));
  }
}

TEST(Causes, AHarmlessHabitDoesNotBuryARareVisibleFault) {
  const CaseTable table = table_for([](const Facts& facts, Random&) {
    if (facts[rare] && facts[rare + 1]) return failing(lost);
    return facts[common] ? failing(lost, Harm::invisible) : Observed();
  });
  EXPECT_THAT(stated_for(table), ElementsAre(Stated{rare, rare + 1}, Stated{common}));
}

TEST(Causes, ACrashIsNeverJoinedToAWrongAnswer) {
  const CaseTable table = table_for([](const Facts& facts, Random& random) {
    return !facts[rare] ? Observed() : random.pick({failing(lost), failing(crash, Harm::fatal)});
  });
  EXPECT_THAT(causes_in(table), SizeIs(2));
}

TEST(Causes, NoCauseIsStatedThatDoesNotTellFailuresFromPasses) {
  const auto by_chance = [](const Facts&, Random& random) {
    return random.one_in(10) ? failing(lost) : Observed();
  };
  const auto on_usual_input = [&](const Facts& facts, Random& random) {
    return facts[usual] ? by_chance(facts, random) : Observed();
  };
  EXPECT_THAT(stated_for(table_for(by_chance)), ElementsAre(Stated{}));
  EXPECT_THAT(stated_for(table_for(on_usual_input)), ElementsAre(Stated{}));
}

TEST(Causes, WhatAFewFailuresShareByChanceIsNoCause) {
  CaseTable table = table_for([](const Facts&, Random&) { return Observed(); });
  table.failures.assign(2, {table.passes[0], lost, lost.property, Harm::visible, 1});
  EXPECT_THAT(stated_for(table), ElementsAre(Stated{}));
}

// A clipper with up to five faults, each with its own condition, rate, sign and harm.
CaseTable any_table(std::uint64_t seed) {
  return table_for(
      [seed](const Facts& facts, Random& random) {
        Random design(seed, 1);
        for (std::uint64_t fault = 0; fault <= seed % 5; ++fault) {
          const std::size_t fact = rare + design.below(usual - rare);
          const auto odds = design.pick<std::size_t>({1, 1, 3, 100});
          const Sign sign = design.pick({lost, extra, shading, nan});
          const auto harms = 1 + design.below(4);
          if (facts[fact] && random.one_in(odds))
            return failing(sign, static_cast<Harm>(random.below(harms)));
        }
        return Observed();
      },
      seed);
}

TEST(Causes, EachFailureIsInOneFindingThatHasAtLeastItsHarmAndItsError) {
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const CaseTable table = any_table(seed);
    const std::vector<Cause> causes = causes_in(table);
    EXPECT_TRUE(std::ranges::is_sorted(causes, std::greater(), &Cause::harm)) << seed;
    std::vector<int> times(table.failures.size());
    for (const Cause& cause : causes) {
      EXPECT_THAT(cause.rows, Contains(cause.worst));
      EXPECT_EQ(cause.harm, table.failures[cause.worst].harm);
      for (const std::size_t row : cause.rows) {
        ++times[row];
        ASSERT_LE(table.failures[row].size(), table.failures[cause.worst].size()) << seed;
      }
    }
    EXPECT_THAT(times, testing::Each(1)) << seed;
  }
}

TEST(Causes, ALaterFailureNeverGoesToAMilderFinding) {
  const CaseTable table = table_for([](const Facts& facts, Random&) {
    return facts[rare] ? failing(lost, Harm::extreme) : Observed();
  });
  const std::vector<Cause> causes = causes_in(table);
  FailureRow later = table.failures[0];
  EXPECT_EQ(cause_for(later, causes), 0);
  later.harm = Harm::visible;
  EXPECT_EQ(cause_for(later, causes), std::nullopt);
}

std::vector<std::string> said_of(const Case& input) {
  const Facts facts = facts_of(input, {});
  const std::vector<std::string> clauses = fact_clauses();
  std::vector<std::string> said;
  for (std::size_t fact = first_stated_fact; fact < clauses.size(); ++fact) {
    if (facts[fact]) said.push_back(clauses[fact]);
  }
  return said;
}

Case line_between(const Vec4& a, const Vec4& b) {
  return {.primitive = Primitive::line, .vertices = {a, b}};
}

TEST(FactsOfACase, SayHowAnEdgeRunsAgainstAPlane) {
  EXPECT_THAT(said_of(line_between({2, 0, 0, 1}, {2, 0.5, 0.25, 1})),
              Contains("an edge is parallel to a plane and outside it"));
  const auto grazing = said_of(line_between({0.99999, 0, 0, 1}, {1.00001, 0.5, 0.25, 1}));
  EXPECT_THAT(grazing, IsSupersetOf({"an edge is in a plane, or nearly in it",
                                     "an edge crosses a plane with both ends within 1e-4 of it"}));
  EXPECT_THAT(grazing, Not(Contains("an edge is parallel to a plane")));
  EXPECT_THAT(said_of(line_between({0, 0, 0, 1}, {2, 0.5, 0.25, 1})),
              Not(Contains(testing::HasSubstr("parallel"))));
}

TEST(FactsOfACase, SayHowLongAChainIsAndHowFarOffItsWindow) {
  Case chain{.primitive = Primitive::polyline,
             .volume = {.convention = Convention::window, .window = {2e6, 2e6, 2e6 + 1, 2e6 + 1}}};
  for (int i = 0; i < 4097; ++i) chain.vertices.push_back({{2e6 + i / 2048.0, 2e6 + 0.5, 0, 1}});
  EXPECT_THAT(said_of(chain),
              IsSupersetOf({"it has over 4096 vertices", "the right plane cuts",
                            "its number of vertices is 1 over a multiple of 256",
                            "the window is over 1e6 times its size from the origin"}));
  EXPECT_THAT(said_of(chain), Not(Contains("it has 8192 or more vertices")));
}

TEST(SearchForHarm, ReachesTheSmallestWindowAtTheGreatestDistance) {
  Case input = line_between({-1, 0.25, 0, 1}, {2, 0.75, 0, 1});
  input.volume = {.convention = Convention::window, .window = {0, 0, 1, 1}};
  const Profile profile{.scalars = {Scalar::f64},
                        .conventions = {Convention::window},
                        .primitives = {Primitive::line}};
  Random random(1, 1);
  double farthest = 0;
  for (int i = 0; i < 100; ++i) {
    const Case pushed = toward_a_corner(input, profile, random);
    EXPECT_TRUE(is_ordinary(pushed, profile));
    const Vec4& window = pushed.volume.window;
    farthest = std::max(farthest, window[0] / (window[2] - window[0]));
  }
  // The range is from 1e-3 to 1e7, and each of two pushes stops within a factor of 2 of its end.
  EXPECT_GT(farthest, 1e10 / 4);
}

}  // namespace clipcheck::detail::causes_test
