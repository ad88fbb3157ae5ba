#include "run/examine/ask.hpp"

#include "run/examine/follow_ups.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

// A clipper stops at an incident, so it is asked again for the cases after that one.
std::vector<Answer> Asker::ask(std::span<const Case> cases) {
  std::vector<Answer> answers;
  try {
    answers = clipper_.clip(cases);
    for (std::uint64_t trouble = 0; answers.size() < cases.size();) {
      trouble += trouble_of(answers.back());
      if (trouble > patience_) break;
      std::ranges::move(clipper_.clip(cases.subspan(answers.size())), std::back_inserter(answers));
    }
  } catch (OutOfTime& late) {
    std::ranges::move(late.answers, std::back_inserter(answers));
    examined_.out_of_time = true;
    examined_.stuck |= late.stuck;
  }
  return answers;
}

void Asker::ask_first_cases() {
  Block& block = examined_.block;
  // The admitted cases are moved to the front of the list, so that they can be sent in one call.
  std::vector<std::size_t> places;
  places.reserve(block.cases.size());
  for (std::size_t i = 0; i < block.cases.size(); ++i) {
    const Admission admission =
        block.is_admitted() ? Admission::admitted : admit(block.cases[i], examined_.profile);
    if (admission != Admission::admitted) {
      examined_.refused.emplace_back(i, admission);
      continue;
    }
    if (places.size() != i) block.cases[places.size()] = std::move(block.cases[i]);
    places.push_back(i);
  }
  if (block.kind != Block::Kind::answered)
    block.answers = ask(std::span(block.cases).first(places.size()));
  examined_.cases.reserve(block.answers.size());
  for (std::size_t i = 0; i < block.answers.size(); ++i)
    examined_.cases.emplace_back(places[i], std::move(block.cases[i]), std::move(block.answers[i]));
}

// To ask a case alone is slow. So once several failures of a block have been confirmed, the rest
// are believed. The case that a report shows is always tried alone, later on.
bool Asker::needs_confirming() const {
  constexpr int most_confirmed = 8;
  return examined_.profile.batched && examined_.cases.size() > 1 &&
         examined_.block.kind != Block::Kind::answered && confirmed_ < most_confirmed;
}

void Asker::judge_answer(ExaminedCase& each, double& worst_units) {
  auto& [input, answer] = each.exchange;
  const Profile& profile = examined_.profile_for(each);
  each.outcome = judge(input, answer, profile, worst_units);
  if (each.outcome.broken != nullptr && !answer.incident && needs_confirming()) {
    answer = clipper_.clip_one(input);
    each.outcome = judge(input, answer, profile, worst_units);
    confirmed_ += each.outcome.broken != nullptr ? 1 : 0;
    if (each.outcome.broken == nullptr) each.outcome.doubt = Doubt::batch;
  }
  worst_units = each.outcome.units;
}

void Asker::add_confirmed(ExaminedCase& each, Failure failure) {
  if (!failure.second || failure.first.answer.incident || failure.warning || !needs_confirming())
    return each.failures.push_back(std::move(failure));
  const Exchange first{failure.first.input, clipper_.clip_one(failure.first.input)};
  Exchange second{failure.second->input, clipper_.clip_one(failure.second->input)};
  const FollowUp follow_up{failure.property, failure.variant};
  if (std::optional<Failure> alone =
          follow_up.failure_of(first, std::move(second), examined_.profile_for(each))) {
    ++confirmed_;
    each.failures.push_back(std::move(*alone));
  } else if (!failure.property->same_case) {
    each.outcome.doubt = Doubt::batch;
  }
}

}  // namespace clipcheck::detail
