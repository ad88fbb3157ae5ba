#include "run.hpp"

#include "clipcheck/corpus/detail/in_order.hpp"
#include "clipcheck/properties/detail/shrink.hpp"
#include "subjects/start.hpp"

namespace clipcheck::detail {

Tally run(Subject& subject, const SubjectSpec& spec, const WorkSource& source,
          const RunOptions& options) {
  std::vector<std::unique_ptr<Subject>> others(options.jobs);
  std::vector<std::optional<Examiner>> examiners(options.jobs);
  Tally total;
  InOrder<Tally> blocks;
  blocks.next = [&]() -> InOrder<Tally>::Task {
    Work work = source();
    if (!work) return {};
    return [&, work = std::move(work)](unsigned job) {
      if (!examiners[job])
        examiners[job].emplace(job == 0 ? subject : *(others[job] = start(spec)), options.patience);
      return work(*examiners[job]);
    };
  };
  blocks.is_last = [](const Tally& tally) { return tally.stopped; };
  blocks.deliver = [&](Tally&& tally) {
    total.add(std::move(tally));
    total.stopped |= total.trouble > options.patience;
    if (options.progress) options.progress(total);
    return !total.stopped;
  };
  blocks.run(options.jobs);
  return total;
}

std::vector<Shrunk> shrink_failures(Subject& subject, const Tally& tally, Seconds time) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  std::vector<Shrunk> shrunk;
  for (const auto* list : {&tally.failures, &tally.warnings}) {
    for (const auto& [property, failure] : *list) shrunk.push_back({failure, failure.finding});
  }
  for (Shrunk& entry : shrunk) {
    const Seconds left = time - (Clock::now() - start);
    try {
      if (left > Seconds(0)) entry.smallest = shrink(subject, entry.found.finding, left / 2);
    } catch (const InputError&) {
      // The subject will not run again, so the finding stands as it was found.
    }
  }
  return shrunk;
}

void confirm_alone(std::vector<Shrunk>& failures, const SubjectSpec& spec) try {
  for (auto& [found, smallest, alone] : failures) {
    if (smallest.first.answer.incident ||
        (smallest.property->needs_both && smallest.cause == nullptr))
      continue;
    alone = reproduce(*start(spec), smallest, smallest.first.input).has_value();
    if (!alone) smallest = found.finding;
  }
} catch (const InputError&) {
  // The subject will not start again, so the findings stand as they are.
}

}  // namespace clipcheck::detail
