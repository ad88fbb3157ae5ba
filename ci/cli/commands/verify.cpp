// The commands verify and merge.
#include "cli/commands/commands.hpp"
#include "gate/verification.hpp"
#include "render/json/report_json.hpp"

namespace clipcheck::detail {

int verify(const RunRequest& request) {
  const Deadline deadline(Seconds(request.seconds.value_or(HUGE_VAL)));
  Publisher publisher(request.to);
  const Verification verification(request, publisher.baseline());
  return exit_status(publisher.publish(verification.run_all(deadline)));
}

int merge(const std::vector<std::string>& files, const Destinations& to) {
  Publisher publisher(to);
  std::vector<std::pair<std::string, Report>> shards;
  shards.reserve(files.size());
  for (const std::string& file : files) shards.emplace_back(file, read_report(file));
  Report report = merged(std::move(shards));
  const Baseline* baseline = publisher.baseline();
  // A shard that ran without the baseline did not keep the cases that got worse, so they are
  // generated again here.
  for (ClipperReport& clipper : report.clippers) {
    const ClipperBaseline* before =
        baseline != nullptr ? baseline->entry_for(clipper.profile, has_one_clipper(report))
                            : nullptr;
    if (before == nullptr || clipper.rerun.empty()) continue;
    const Replay whole_run = [&](std::span<const Case> /*cases*/, std::uint64_t /*index*/) {
      return clipper.rerun + " --baseline " + shell_quoted(from_here(to.baseline));
    };
    show_regressions(
        clipper, *before, baseline->records(clipper.plan, runs_in(report)),
        {.cases = generated_cases(clipper.profile, clipper.plan), .replay = whole_run});
  }
  return exit_status(publisher.publish(report));
}

}  // namespace clipcheck::detail
