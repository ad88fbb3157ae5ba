#include "clippers/remote.hpp"

#include "clippers/spec.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {

Seconds RemoteClipper::timeout() const {
  constexpr Seconds least_hurried_timeout(0.2);
  const Seconds brief = std::max(least_hurried_timeout, 4 * slowest_);
  return hurried_ ? std::min(full_timeout_, brief) : full_timeout_;
}

std::vector<Answer> RemoteClipper::clip(std::span<const Case> cases) {
  std::vector<Answer> answers = exchange(cases);
  if (cases.size() < 2 || !answers.back().incident) return answers;

  // Answers that were still in the clipper's buffer are lost when it dies, so the first case
  // without an answer need not be the one at fault. The cases are sent again one at a time to
  // find it.
  const std::size_t suspect = answers.size() - 1;
  Answer original = std::move(answers.back());
  answers.pop_back();
  const std::size_t batch = cases_in_hand();
  const bool timed_out = has_timed_out();
  std::string doubt =
      batch > 1 ? fmt::format("; that was on a batch of {} cases, and on none of them alone", batch)
                : "; it did not do so again, so earlier cases or chance play a part";
  try {
    restart_if_ended();
    const Clock::time_point began = Clock::now();
    for (std::size_t i = suspect; i < cases.size(); ++i) {
      answers.push_back(std::move(exchange(cases.subspan(i, 1)).front()));
      if (answers.back().incident) return answers;
    }
    // The time limit is for one case. A slow clipper may exceed it on a batch, though it answers
    // each case in time, and that is not a hang.
    const bool may_be_slow = batch > 1 && timed_out && is_timed_by_batch();
    if (may_be_slow && Clock::now() - began > timeout() / 2) return answers;
  } catch (const NotStarted&) {
    // It cannot be started again, so the first incident is the one that is reported.
  } catch (OutOfTime& late) {
    doubt = "; the time limit came before the case could be tried alone";
    if (batch > 1 && timed_out) {
      late.answers = std::move(answers);
      late.stuck = true;
      throw;
    }
  }
  original.incident->alone = false;
  original.incident->message += doubt;
  answers.resize(suspect);
  answers.push_back(std::move(original));
  return answers;
}

}  // namespace clipcheck::detail
