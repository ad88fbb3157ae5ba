#include "run/examine.hpp"

#include <algorithm>

#include "model/precision.hpp"
#include "run/examine/ask.hpp"
#include "run/examine/seams.hpp"

namespace clipcheck::detail {
namespace {

// Withdraws the foreseen cases on the way out. Otherwise an exception would leave the clipper at
// work on cases that nobody will ask about.
class Foresight {
 public:
  explicit Foresight(ClipperUnderTest& clipper) : clipper_(clipper) {}
  Foresight(const Foresight&) = delete;
  Foresight& operator=(const Foresight&) = delete;
  ~Foresight() { clipper_.withdraw(); }

 private:
  ClipperUnderTest& clipper_;
};

// Judging takes long only for a polygon with many vertices, so only then is the clock read.
constexpr std::size_t most_vertices_untimed = 100;

// A block with a larger polygon waits for its turn, so that memory does not run out.
constexpr std::size_t most_vertices_out_of_turn = 2000;

}  // namespace

bool Examiner::must_stop_after(const Case& judged) const {
  return deadline_ && longest_outline(judged) > most_vertices_untimed && deadline_->has_passed();
}

// Every case is asked, then the follow-ups of those that passed, and only then are they all counted
// in order. That way, the tally up to an incident does not depend on where the block began.
Tally Examiner::take_steps(Block block, std::vector<Outcome>* outcomes) {
  const Profile& profile = clipper_.profile();
  ExaminedBlock examined(std::move(block), profile);
  std::vector<ExaminedCase>& cases = examined.cases;
  Asker asker(clipper_, examined, patience_);
  FollowUps follow_ups(clipper_, examined);
  Seams seams(examined);

  asker.ask_first_cases();
  // Judging may ask a case of a batch again, which cannot be done once follow-ups are on their way.
  if (profile.batched) {
    for (ExaminedCase& each : cases) asker.judge_answer(each, worst_.units);
  }
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (!profile.batched) asker.judge_answer(cases[i], worst_.units);
    add_own_failures(clipper_, cases[i]);
    if (!cases[i].failed()) {
      seams.check_in_mesh(i);
      follow_ups.prepare(i);
    }
    if (i + 1 < cases.size() && must_stop_after(cases[i].exchange.input)) {
      cases.erase(cases.begin() + static_cast<std::ptrdiff_t>(i) + 1, cases.end());
      examined.out_of_time = true;
    }
  }
  seams.check_in_file();
  follow_ups.ask_and_judge(asker);
  for (auto& [i, crack] : seams.cracks()) asker.add_confirmed(cases[i], std::move(crack));
  return tally_of(examined, patience_, worst_, outcomes);
}

Tally Examiner::examine(Block block, std::vector<Outcome>* outcomes) {
  const Foresight foresight(clipper_);
  const auto is_large = [](const Case& input) {
    return longest_outline(input) > most_vertices_out_of_turn;
  };
  std::unique_lock<std::mutex> turn;
  if (turns_ != nullptr && std::ranges::any_of(block.cases, is_large))
    turn = std::unique_lock(*turns_);
  try {
    return take_steps(std::move(block), outcomes);
  } catch (const OutOfTime&) {
    // There was no time to confirm a failure in a batch. It may be real, so the run must not pass.
    Tally unfinished;
    unfinished.out_of_time = unfinished.stopped = true;
    return unfinished;
  }
}

Tally Examiner::examine_generated(const Profile& profile, std::uint64_t seed,
                                  std::uint64_t first_index, std::size_t size) {
  const Foresight foresight(clipper_);
  return examine(generate_block(profile, seed, first_index, size, &clipper_));
}

}  // namespace clipcheck::detail
