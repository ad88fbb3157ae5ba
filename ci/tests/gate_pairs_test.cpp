// The gate on pairs of planted clippers, held against a comparison that shares none of its code.
// With CLIPCHECK_ALL_PAIRS set, these tests are the measurements of docs/results/evidence.md.
#include <fmt/format.h>

#include "cli.hpp"
#include "clippers/start.hpp"
#include "formats/baseline_json.hpp"
#include "formats/record.hpp"
#include "gate/verification.hpp"
#include "in_process.hpp"

namespace clipcheck::test {
namespace {

using detail::Harm;

constexpr std::uint64_t paired_cases = 1500;

bool wants_all_pairs() { return std::getenv("CLIPCHECK_ALL_PAIRS") != nullptr; }

// These all have the same profile, so any of them can be run under any other's baseline.
std::vector<std::string> interchangeable_clippers() {
  std::vector<std::string> names;
  for (const planted::Specimen& specimen : planted::polygon_faults()) {
    if (specimen.keys == "{}") names.push_back(specimen.name);
  }
  return names;
}

// Pairs of one of those clippers and the same clipper with a second fault.
std::vector<std::pair<std::string, std::string>> with_second_faults() {
  std::vector<std::pair<std::string, std::string>> pairs;
  const std::vector<planted::SecondFault> faults = planted::second_faults();
  const std::vector<std::string> names = interchangeable_clippers();
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (std::size_t k = 0; k < faults.size(); ++k) {
      if (wants_all_pairs() || k == i % faults.size())
        pairs.emplace_back(names[i], names[i] + '+' + faults[k].name);
    }
  }
  return pairs;
}

// The rules of docs/guide/gate-in-ci.md, written out again over plain tables.
struct Table {
  struct Wrong {
    std::string property;
    Harm harm;
    double shape, values;
    bool blank;
    bool fed_back = false;

    [[nodiscard]] bool is_much_larger_than(const Wrong& then) const {
      return std::max(shape, values) > 2 * std::max(then.shape, then.values) ||
             shape > 2 * then.shape || (blank && !then.blank);
    }
  };
  struct Row {
    std::optional<Wrong> answer;
    bool right = false;
    bool blank_and_unsure = false;
    std::vector<Wrong> follow_ups;
    double scene_pixels = 0;
    bool blank = false;
  };

  static Wrong wrong(const detail::Failure& finding) {
    const detail::Symptom& symptom = finding.symptom;
    return {std::string(finding.property->name), symptom.harm, symptom.shape, symptom.values,
            finding.first.answer.vertices.empty()};
  }

  static std::optional<Wrong> answer_of(detail::ClipperUnderTest& clipper, const Case& input) {
    const detail::Exchange exchange{input, clipper.clip_one(input)};
    const detail::Property* broken = judge(input, exchange.answer, clipper.profile()).broken;
    if (broken == nullptr) return std::nullopt;
    return wrong(detail::assessed({broken, exchange}, clipper.profile()));
  }

  explicit Table(const std::string& name) : rows(paired_cases) {
    const std::unique_ptr<detail::ClipperUnderTest> clipper = start(spec_of(name));
    profile = clipper->profile();
    const detail::Block block = detail::generate_block(profile, 1, 0, paired_cases);
    std::vector<detail::Outcome> outcomes;
    const detail::Tally tally = detail::Examiner(*clipper).examine(block, &outcomes);
    for (const detail::IndexedFailure& failure : tally.indexed_failures) {
      Row& row = rows[failure.index];
      if (outcomes[failure.index].broken != nullptr) row.answer = wrong(failure);
      if (!row.answer)
        row.follow_ups.emplace_back(wrong(failure)).fed_back =
            failure.counted_under == &detail::idempotence;
      Harm& worst = properties[std::string(failure.property->name)];
      worst = std::max(worst, failure.symptom.harm);
    }
    for (std::size_t i = 0; i < paired_cases; ++i) {
      rows[i].right = outcomes[i].broken == nullptr && !outcomes[i].doubt;
      rows[i].blank = clipper->clip_one(block.cases[i]).vertices.empty();
      rows[i].blank_and_unsure = rows[i].blank && !rows[i].right && !rows[i].answer;
      if (block.origins[i] == "scenes" && outcomes[i].picture)
        rows[i].scene_pixels = outcomes[i].picture->pixels();
    }
    scenes = tally.scenes;
    if (const auto excess = judge_scenes(scenes, profile, 1).excess) reach = excess->harm;
    // The harm of the reach belongs to all scenes together, and to no single one.
    if (reach) properties.emplace("reach", Harm::invisible);
  }

  [[nodiscard]] bool may_have_been_hidden(const Wrong& now) const {
    return now.harm != Harm::fatal && properties.contains(now.property) &&
           properties.at(now.property) >= now.harm;
  }

  [[nodiscard]] bool is_worse(const Wrong& now, const std::optional<Wrong>& then) const {
    const bool was_dropped = then && then->blank && then->harm == Harm::visible;
    if ((was_dropped || now.fed_back) && may_have_been_hidden(now)) return false;
    const bool has_more_harm = !then || now.harm > then->harm;
    if (now.harm < Harm::visible) return has_more_harm && !properties.contains(now.property);
    return has_more_harm || (now.harm == Harm::visible && then->harm == Harm::visible &&
                             now.is_much_larger_than(*then));
  }

  [[nodiscard]] bool is_worse(const Row& now, const Row& then) const {
    if (now.answer && !(then.blank_and_unsure && may_have_been_hidden(*now.answer)) &&
        is_worse(*now.answer, then.answer))
      return true;
    for (const Wrong& next : then.right ? now.follow_ups : std::vector<Wrong>()) {
      const auto is_better = [&](const Wrong& earlier) { return is_worse(next, earlier); };
      if (is_worse(next, std::nullopt) && std::ranges::all_of(then.follow_ups, is_better))
        return true;
    }
    return false;
  }

  [[nodiscard]] bool is_worse_as_scene(const Row& now, const Row& then, Harm harm) const {
    const auto did_harm = [](const Row& row) {
      return row.answer && row.answer->harm >= Harm::visible;
    };
    if (now.scene_pixels <= 1 || did_harm(now) || did_harm(then)) return false;
    const auto scene_of = [&](const Row& row) {
      return Wrong{"reach", harm, row.scene_pixels, 0, row.blank};
    };
    return is_worse(scene_of(now),
                    then.scene_pixels > 1 ? std::optional(scene_of(then)) : std::nullopt);
  }

  [[nodiscard]] bool is_better_somewhere_than(const Table& now) const {
    std::map<std::uint64_t, double> worse_scenes;
    for (std::size_t i = 0; i < paired_cases; ++i) {
      if (is_worse(now.rows[i], rows[i])) return true;
      if (now.reach && is_worse_as_scene(now.rows[i], rows[i], *now.reach))
        worse_scenes[i] = now.rows[i].scene_pixels;
    }
    return !worse_scenes.empty() &&
           (reach < now.reach || fail_reach_alone(worse_scenes, now.scenes, profile, 1));
  }

  std::vector<Row> rows;
  std::map<std::string, Harm> properties;
  std::optional<Harm> reach;
  detail::SceneCounts scenes;
  Profile profile;
};

class GatePairs : public Cli {
 protected:
  [[nodiscard]] std::string gate(const std::string& before, const std::string& after) const {
    const std::string file = identifier(before) + ".json";
    if (!std::filesystem::exists(folder / file))
      must(fmt::format("clipcheck verify --cases {} {} --write-baseline {}", paired_cases,
                       specimen(before), file));
    return fmt::format("verify {} --baseline {}", specimen(after), file);
  }
};

TEST_F(GatePairs, TheGatePassesExactlyWhenNoCaseIsWorse) {
  struct Entrant {
    std::string name;
    Table table;
    detail::Report report;
    detail::Baseline baseline;
  };
  std::set<std::string> names;
  for (const auto& [one, both] : with_second_faults()) names.insert({one, both});
  ASSERT_GE(interchangeable_clippers().size(), 30);
  std::vector<Entrant> entrants;
  for (const std::string& name : names) {
    detail::RunRequest request;
    request.clipper = spec_of(name);
    request.cases = paired_cases;
    const detail::Verification verification(request, nullptr);
    const detail::Report run = verification.run_all(detail::Deadline());
    write("known.json", detail::dump_pretty(baseline_json(baseline_of(run))));
    entrants.push_back(
        {name, Table(name), run, detail::read_baseline((folder / "known.json").string())});
  }
  // The tables decide every pair below, so first hold them to pairs that are plainly worse. In the
  // last two, the new fault shows mostly on cases that had failed before.
  const auto table_of = [&](const char* name) -> const Table& {
    return entrants.at(std::distance(names.begin(), names.find(name))).table;
  };
  for (const auto& [before, after] : {std::pair{"any-behind-rejects", "eight-slots"},
                                      {"any-behind-rejects", "zero-w-rejects"},
                                      {"attributes-copied", "eight-slots"},
                                      {"divides-before-clipping", "any-behind-rejects"}})
    EXPECT_TRUE(table_of(before).is_better_somewhere_than(table_of(after))) << after;

  int passes = 0;
  int by_search = 0;
  for (const Entrant& before : entrants) {
    for (const Entrant& after : entrants) {
      const detail::Verdict verdict = verdict_on(after.report, {}, &before.baseline);
      const bool is_worse = before.table.is_better_somewhere_than(after.table);
      const auto is_of_a_case = [](const detail::Finding& finding) {
        return finding.fails() && finding.key.empty();
      };
      const bool fails_by_case = std::ranges::any_of(verdict.clippers[0].findings, is_of_a_case);
      EXPECT_EQ(fails_by_case, is_worse) << before.name << " to " << after.name;
      passes += verdict.status == detail::Status::pass ? 1 : 0;
      if (is_worse || verdict.status == detail::Status::pass) continue;
      ++by_search;
      fmt::print("only the search fails {} to {}\n", before.name, after.name);
    }
  }
  fmt::print("{} clippers, {} pairs: {} pass, and {} fail by the search alone\n", entrants.size(),
             entrants.size() * entrants.size(), passes, by_search);
  EXPECT_EQ(by_search, 0);
  EXPECT_GT(passes, entrants.size());
}

// The program has only the earlier clipper's baseline. This test has the clipper itself, and so can
// check that it did better on the shrunk case.
TEST_F(GatePairs, TheShrunkCaseStillShowsTheChange) {
  int shown = 0;
  int failures = 0;
  std::size_t turn = 0;
  for (const auto& [one, both] : with_second_faults()) {
    if (!wants_all_pairs() && turn++ % 3 != 0) continue;
    const CommandResult outcome = shell("clipcheck " + gate(one, both) + " --json -");
    if (outcome.status != 1) continue;
    const json lead = json::parse(outcome.out)["failures"].at(0);
    const Case input = detail::parse_case(detail::parse_json(lead["case"].dump()), {}).nearest;
    const auto then = Table::answer_of(*start(spec_of(one)), input);
    const auto now = Table::answer_of(*start(spec_of(both)), input);
    ASSERT_TRUE(now) << both;
    const bool shows = !then || now->harm > then->harm || now->is_much_larger_than(*then);
    if (!shows) fmt::print("the shrunk case of {} failed as badly before\n", both);
    ++failures;
    shown += shows ? 1 : 0;
  }
  fmt::print("{} of {} shrunk cases show the change\n", shown, failures);
  EXPECT_GE(failures, 5);
  EXPECT_GE(10 * shown, 9 * failures);
}

// Only an option that demands more may fail a clipper that is no worse.
TEST_F(GatePairs, AnyOptionLeavesTheVerdictAlone) {
  write("one.jsonl", R"({"vertices": [[0,0,0,1],[0.5,0,0,1],[0,0.5,0,1]]})");
  const std::vector<std::string> neutral{"",
                                         "--cases 1499",
                                         "--cases 1",
                                         "--cases 1800",
                                         "--seed 2",
                                         "--jobs 3",
                                         "--family inside",
                                         "--corpus one.jsonl",
                                         "--exhaustive --cases 200",
                                         "--edition 1",
                                         "--allow idempotence",
                                         "--viewport 8x8",
                                         "--failures saved.jsonl",
                                         "--seconds 500",
                                         "--timeout 60",
                                         "--memory 4096",
                                         "--start-timeout 60",
                                         "--verbose",
                                         "--write-baseline new.json",
                                         R"(--profile '{"name": "b"}')"};
  const std::vector<std::string> demanding{"--watertight", "--max-pixel-error 500", "--near 0.5"};
  const std::vector<std::pair<std::string, std::string>> all = with_second_faults();
  std::map<std::string, Table> tables;
  const auto table_of = [&](const std::string& name) -> const Table& {
    return tables.try_emplace(name, name).first->second;
  };
  std::size_t turn = 0;
  int runs = 0;
  for (const std::vector<std::string>* options : {&neutral, &demanding}) {
    for (const std::string& option : *options) {
      for (int sample = 0; sample < (wants_all_pairs() ? 8 : 1); ++sample) {
        const auto& [one, both] = all[turn++ * 7 % all.size()];
        for (const auto& [before, after] : {std::pair{one, both}, {both, one}}) {
          const bool is_worse = table_of(before).is_better_somewhere_than(table_of(after));
          if (!is_worse && options == &demanding) continue;
          const CommandResult outcome = shell("rm -f saved.jsonl; clipcheck " +
                                              gate(before, after) + ' ' + option + " --json -");
          const json found = json::parse(outcome.out);
          ++runs;
          EXPECT_EQ(found["subjects"][0]["verdict"], is_worse ? "fail" : "pass")
              << before << " to " << after << ' ' << option;
          if (outcome.status != (is_worse ? 1 : 0))
            fmt::print("extra cases fail {} to {} with {}\n", before, after, option);
          EXPECT_TRUE(!is_worse || outcome.status == 1);
        }
      }
    }
  }
  fmt::print("{} runs\n", runs);
}

}  // namespace
}  // namespace clipcheck::test
