#include "gate/run.hpp"

#include <atomic>

#include "clippers/start.hpp"
#include "formats/in_order.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::uint64_t largest_block = 1024;

// Tries the shrunk case on a fresh process. If it passes there, the fault depends on earlier calls,
// so the shrunk case and its cause are misleading and the original case is reported instead.
void confirm_alone(Fault& fault, const ClipperSpec& spec, Deadline deadline) {
  const Failure& smallest = fault.smallest;
  if (const auto& incident = smallest.first.answer.incident) fault.alone = incident->alone;
  if (smallest.first.answer.incident || smallest.property->needs_both || deadline.has_passed())
    return;
  const std::unique_ptr<ClipperUnderTest> fresh = start(spec);
  fresh->stop_at(deadline);
  fault.alone = reproduce(*fresh, smallest, smallest.first.input).has_value();
  if (fault.alone) return;
  fault.smallest = fault.as_found.value_or(smallest);
  fault.condition.reset();
  fault.camera.reset();
}

}  // namespace

Tally run(ClipperUnderTest& clipper, const ClipperSpec& spec, const WorkSource& source,
          const RunOptions& options) {
  std::vector<std::unique_ptr<ClipperUnderTest>> others(options.jobs);
  std::vector<std::optional<Examiner>> examiners(options.jobs);
  std::vector<std::mutex> turns(2 + options.jobs / 16);
  Tally total;
  InOrder<Tally> blocks;
  total.log.limit = options.log_limit;
  // A clipper may answer only a whole block at a time. So when there is a deadline, blocks start
  // small and grow only while they are quick. The least is 2, because neighbours in a mesh come in
  // pairs.
  const bool adapts = options.deadline && !options.whole_blocks;
  std::atomic<std::uint64_t> most = adapts ? 2 : largest_block;
  blocks.next = [&]() -> InOrder<Tally>::Task {
    Work work = source(most);
    if (!work) return {};
    total.out_of_time |= options.deadline && options.deadline->has_passed();
    if (total.out_of_time) return {};
    return [&, size = most.load(), work = std::move(work)](unsigned job) {
      std::optional<Examiner>& examiner = examiners[job];
      if (!examiner) {
        examiner.emplace(job == 0 ? clipper : *(others[job] = start(spec)), options.patience,
                         &turns.at(job % turns.size()));
        if (options.deadline) examiner->stop_at(*options.deadline);
      }
      const Deadline soon(Seconds(0.05));
      Tally tally = work(*examiner);
      if (adapts)
        most = std::clamp<std::uint64_t>(soon.has_passed() ? size / 2 : 2 * size, 2, largest_block);
      return tally;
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

Diagnosis findings_of(ClipperUnderTest* clipper, const ClipperSpec& spec, const Profile& profile,
                      const Tally& tally, const Opening& opening, Deadline deadline) {
  Diagnosis findings;
  for (const auto& [property, warning] : tally.warnings) findings.warnings.push_back(warning);
  if (clipper != nullptr) clipper->stop_at(deadline);
  try {
    findings.faults = diagnose(clipper, profile, tally, opening, deadline);
    if (clipper == nullptr) return findings;
    for (FailureGroup& warning : findings.warnings) {
      if (!warning.smallest.second) continue;
      warning.smallest = shrink(*clipper, warning.smallest, deadline.share(0.5),
                                [](const Failure& /*any*/) { return true; });
    }
    for (Fault& fault : findings.faults) confirm_alone(fault, spec, deadline);
  } catch (const OutOfTime&) {
    // The remaining faults are reported without the check on a fresh process.
  } catch (const InputError&) {
    // The clipper will not run again, so the failures stand as they were found.
  }
  if (findings.faults.empty())
    findings.faults = diagnose(nullptr, profile, tally, opening, deadline);
  return findings;
}

}  // namespace clipcheck::detail
