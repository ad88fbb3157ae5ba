#include "clipcheck/properties/detail/property_test.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "bridges/in_process.hpp"
#include "clipcheck/properties/detail/examine.hpp"
#include "clipcheck/properties/generators.hpp"

namespace clipcheck::detail {
namespace {

// RapidCheck's own hundred cases would miss most faults, and its random seed would make a gate
// flaky.
rc::detail::Configuration test_configuration() {
  rc::detail::Configuration defaults;
  defaults.testParams.seed = 1;
  defaults.testParams.maxSuccess = 5000;
  const char* given = std::getenv("RC_PARAMS");
  return rc::detail::configFromString(given == nullptr ? "" : given, defaults);
}

std::optional<std::string> test_scenes(Subject& subject, const rc::detail::TestParams& parameters) {
  Profile profile = subject.profile();
  profile.demands.families = {"scenes"};
  const Tally tally = Examiner(subject).examine_generated(
      profile, parameters.seed, 0, static_cast<std::size_t>(parameters.maxSuccess));
  const std::optional<Excess> excess = judge_scenes(tally.scenes, profile, parameters.seed).excess;
  if (!excess) return std::nullopt;
  return describe(Finding{&scene_reach, *tally.scenes.at(excess->farthest).example}) + '\n' +
         excess->words;
}

}  // namespace

std::vector<std::string> testable_properties(const Profile& profile) {
  std::vector<std::string> names;
  for (const Property* property : properties()) {
    const bool needs_a_process =
        property->incident && property->incident != Incident::Kind::crash &&
        (property->incident != Incident::Kind::protocol || profile.output == Output::polygon);
    if (applies(*property, profile) && !needs_a_process) names.emplace_back(property->name);
  }
  return names;
}

std::optional<std::string> test_property(const std::string& name, const Profile& profile,
                                         const Clipper& clipper) {
  InProcess subject(profile, clipper);
  const Property& tested = property(name);
  const rc::detail::Configuration configuration = test_configuration();
  if (tested.by_counts) return test_scenes(subject, configuration.testParams);
  const rc::Gen<Case> generator = &tested == &pixel_error && profile.demands.scene
                                      ? cases(profile, "your-scene")
                                      : cases(profile);
  const auto holds = [&] {
    const Case input = *generator;
    for (std::size_t variant = 0; variant < std::max<std::size_t>(tested.variants, 1); ++variant) {
      if (const auto finding = reproduce(subject, {&tested, {}, std::nullopt, variant}, input))
        RC_FAIL(describe(*finding));
    }
  };
  rc::detail::TestListenerAdapter quiet;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(holds, rc::detail::TestMetadata{name, name},
                                configuration.testParams, quiet, configuration.reproduce);
  if (result.is<rc::detail::SuccessResult>()) return std::nullopt;
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  report << "\nRC_PARAMS=\"seed=" << configuration.testParams.seed << "\" gives this run again.";
  return report.str();
}

}  // namespace clipcheck::detail
