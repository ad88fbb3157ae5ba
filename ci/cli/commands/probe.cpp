// The command probe, which works out a clipper's profile from its answers.
#include "run/probe/probe.hpp"

#include "cli/commands/commands.hpp"
#include "clippers/start.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {

int probe(const ClipperSpec& spec) {
  if (spec.target.empty()) throw InputError("probe needs a clipper: --impl, --plugin or --exec");
  const std::unique_ptr<ClipperUnderTest> clipper = start(spec);
  if (is_summary(clipper->profile().output))
    throw InputError("probe reads vertices or images, and this clipper's output is \"{}\"",
                     name_of(clipper->profile().output));
  // The probe measures where the clipper's planes are, so what the profile claims about them is
  // cleared.
  Profile bare = clipper->profile();
  bare.guard_band = 1;
  bare.min_w = bare.slack = bare.relative_slack = 0;
  bare.unclipped.clear();
  bare.assumed.clear();  // it is for a report, and does not belong in --profile
  try {
    const ProbedProfile fit = probe(*clipper, bare, Leeway::measured, Deadline(Seconds(HUGE_VAL)));
    fmt::print("{}\n", dump(profile_json(fit.profile)));
    if (fit.coarse)
      fmt::print(stderr, "clipcheck: warning: this profile allows errors that may be visible\n");
    if (fit.failures > 0)
      fmt::print(stderr,
                 "clipcheck: warning: a fault remains: {} of {} cases fail under this profile\n",
                 fit.failures, fit.cases);
    return 0;
  } catch (const ProbeFailure& failure) {
    fmt::print(stderr, "clipcheck: no profile fits this clipper: {}\n", failure.what());
    return 1;
  }
}

}  // namespace clipcheck::detail
