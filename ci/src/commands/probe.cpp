#include "clipcheck/properties/detail/probe.hpp"

#include "clipcheck/corpus/detail/profile_json.hpp"
#include "commands/commands.hpp"
#include "subjects/start.hpp"

namespace clipcheck::detail {

int probe(const SubjectSpec& spec) {
  if (spec.target.empty()) throw InputError("probe needs a subject: --impl, --plugin or --exec");
  const std::unique_ptr<Subject> subject = start(spec);
  if (!can_probe(subject->profile()))
    throw InputError("probe needs a subject that takes lines or triangles in clip space");
  try {
    fmt::print("{}\n", dump(profile_json(probe(*subject))));
    return 0;
  } catch (const ProbeFailure& failure) {
    fmt::print(stderr, "clipcheck: the subject has no profile: {}\n", failure.what());
    return 1;
  }
}

}  // namespace clipcheck::detail
